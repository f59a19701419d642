// The commands that write a file: `convert`, `encode` and `generate`.
import { extname } from 'node:path';
import { fault } from '../core/failure.js';
import { CONVERSION_TARGETS, type ConversionTarget } from '../core/plugin.js';
import type { Sink } from '../core/sink.js';
import { Inputs } from '../engine/inputs.js';
import type { CheckOptions } from '../engine/options.js';
import { OutputFile, requireDistinct, writeWhole } from '../engine/output-file.js';
import { Watch } from '../engine/watch.js';
import { readQcir, writeEncoding } from '../formats/qcir/index.js';
import { generate } from '../generate/index.js';
import { HELP_HINT, runCheck } from './check.js';
import type { Terminal } from './terminal.js';

const wrongCall = (expected: string) => fault('usage', `expected ${expected}`, { hint: HELP_HINT });

export function runConvert(
  terminal: Terminal,
  files: string[],
  options: CheckOptions,
  flags: { to?: ConversionTarget; output?: string },
): Promise<number> {
  const path = flags.output ?? files[2] ?? '-';
  if (path === '-') terminal.reserveStdout();
  if (files.length < 2 || files.length > (flags.output ? 2 : 3)) throw wrongCall('convert FORMULA PROOF [OUTPUT]');
  const to = flags.to ?? CONVERSION_TARGETS.find((target) => extname(path).toLowerCase() === `.${target}`);
  if (!to) throw wrongCall(`--to, or an output that ends in .${CONVERSION_TARGETS.join(', .')}`);
  return runCheck(terminal, files.slice(0, 2), { ...options, convert: { to, path } });
}

/** A signal has to wait for the writer, which never pauses. So it is caught only where a draft must be removed. */
async function writeOutput(terminal: Terminal, file: OutputFile, writer: (sink: Sink) => void): Promise<void> {
  const signal = file.path === '-' ? undefined : terminal.interruptible();
  await writeWhole(file, async (sink) => {
    writer(sink);
    await new Promise((resolve) => setTimeout(resolve));
    if (signal?.aborted) throw fault('aborted', 'the writing was interrupted');
  });
}

export async function runEncode(terminal: Terminal, files: string[], output = '-'): Promise<number> {
  if (files.length !== 1) throw wrongCall('encode FORMULA.qcir');
  requireDistinct([output], files);
  const file = new OutputFile(output);
  const watch = new Watch({});
  const warnings: string[] = [];
  const formula = readQcir(await new Inputs(watch).open(files[0], 'formula'), warnings, watch.pulse);
  terminal.comment(warnings.map((warning) => `warning: ${warning}`));
  await writeOutput(terminal, file, (sink) => writeEncoding(sink, formula));
  return 0;
}

export async function runGenerate(
  terminal: Terminal,
  words: string[],
  flags: { proof?: string; output?: string },
): Promise<number> {
  if (words.length !== 2) throw wrongCall('generate FAMILY N');
  const { formula, proof } = generate(words[0], Number(words[1]), flags.proof);
  const stem = flags.output?.replace(/\.qdimacs$/, '');
  const wanted = stem === undefined ? [proof ?? formula] : [formula, ...(proof ? [proof] : [])];
  const files = wanted.map(({ extension }) => new OutputFile(stem === undefined ? '-' : stem + extension));
  for (const [at, file] of files.entries()) await writeOutput(terminal, file, wanted[at].write);
  return 0;
}
