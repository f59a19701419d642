// The commands that write a file: `convert`, `encode` and `generate`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { extname } from 'node:path';
import { writeEncoding } from '../../formats/qcir/index.js';
import { writeDimacs } from '../../formats/qdimacs.js';
import { validationFormula } from '../calculi/certificate/validation-formula.js';
import { fault } from '../core/failure.js';
import { undoLater } from '../core/io/cleanup.js';
import type { Sink } from '../core/io/sink.js';
import type { Source } from '../core/io/source.js';
import { CONVERSION_TARGETS, type ConversionTarget } from '../core/plugin.js';
import type { Pausable } from '../core/pulse.js';
import { COMPRESSION_SUFFIX, plainName } from '../engine/detect.js';
import { Inputs } from '../engine/inputs.js';
import type { CheckOptions } from '../engine/options.js';
import { OutputFile, requireDistinct, writeWhole } from '../engine/output-file.js';
import { type ReadFormula, readFormula } from '../engine/read-formula.js';
import { Watch } from '../engine/watch.js';
import { readWrittenStrategy } from '../plugins/aiger/receipt.js';
import { generate } from '../tools/generate/index.js';
import { HELP_HINT, runCheck } from './check.js';
import type { Terminal } from './terminal.js';

const wrongCall = (expected: string) => fault('usage', `expected ${expected}`, { hint: HELP_HINT });

/** Of three files, the last is the output unless this says that it is the proof. */
const isCircuitFile = (path: string): boolean => /\.qcir$/i.test(plainName(path));

export function runConvert(
  terminal: Terminal,
  files: string[],
  options: CheckOptions,
  flags: { to?: ConversionTarget; output?: string },
): Promise<number> {
  const inputCount = files.length === (flags.output ? 3 : 4) || (files.length === 3 && isCircuitFile(files[1])) ? 3 : 2;
  const path = flags.output ?? files[inputCount] ?? '-';
  if (path === '-') terminal.reserveStdout();
  if (files.length < 2 || files.length > inputCount + (flags.output ? 0 : 1))
    throw wrongCall('convert FORMULA [CIRCUIT.qcir] PROOF [OUTPUT]');
  const to = flags.to ?? CONVERSION_TARGETS.find((target) => extname(plainName(path)).toLowerCase() === `.${target}`);
  if (!to) throw wrongCall(`--to, or an output that ends in .${CONVERSION_TARGETS.join(', .')}`);
  return runCheck(terminal, files.slice(0, inputCount), { ...options, convert: { to, path } });
}

const interrupted = () => fault('aborted', 'the writing was interrupted');

/** A proof can take hours to write. Another process writes it to this one, which stays free to answer signals. */
async function generateInto(sink: Sink, args: string[], signal: AbortSignal): Promise<void> {
  const child = spawn(process.execPath, [...process.execArgv, process.argv[1], 'generate', ...args], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const stop = undoLater(() => child.kill('SIGKILL'));
  const closed = once(child, 'close');
  signal.addEventListener('abort', stop);
  try {
    for await (const chunk of child.stdout) sink.bytes(chunk);
    const [code] = await closed;
    if (code !== 0) throw signal.aborted ? interrupted() : new Error('the generator ended early');
  } finally {
    stop();
  }
}

type Writer = (sink: Sink) => Pausable<void>;

function circuitEncoding({ formula, source }: ReadFormula): Writer {
  if (!formula.circuit)
    throw fault('usage', 'this is a formula in QDIMACS, where a circuit was expected', { file: source.name });
  return (sink) => writeEncoding(sink, formula);
}

async function strategyEncoding({ formula }: ReadFormula, functions: Source, watch: Watch): Promise<Writer> {
  const strategy = await watch.pace(readWrittenStrategy(formula, functions, watch.pulse));
  const validation = await watch.pace(validationFormula(formula, strategy));
  return (sink) => writeDimacs(sink, validation);
}

export async function runEncode(terminal: Terminal, files: string[], output = '-'): Promise<number> {
  if (files.length < 1 || files.length > 2) throw wrongCall('encode FORMULA.qcir, or encode FORMULA STRATEGY.aig');
  if (files[0] === '-' && files[1] === '-') throw fault('usage', 'only one input can be standard input');
  requireDistinct([output], files);
  const watch = new Watch({ signal: terminal.interruptible(), onBlocking: terminal.whileBlocking });
  const file = new OutputFile(output, watch);
  const inputs = new Inputs(watch);
  const warnings: string[] = [];
  const read = await readFormula(files[0], 'formula', { inputs, watch, warnings });
  const write =
    files.length === 1
      ? circuitEncoding(read)
      : await strategyEncoding(read, await inputs.open(files[1], 'strategy'), watch);
  terminal.comment(warnings.map((warning) => `warning: ${warning}`));
  await writeWhole(file, (sink) => watch.pace(write(sink)));
  return 0;
}

export async function runGenerate(
  terminal: Terminal,
  words: string[],
  flags: { proof?: string; output?: string },
): Promise<number> {
  if (words.length !== 2) throw wrongCall('generate FAMILY N');
  const { formula, proof } = generate(words[0], Number(words[1]), flags.proof);
  const stem = flags.output && plainName(flags.output).replace(/\.d?qdimacs$/, '');
  if (stem === undefined) {
    await writeWhole(new OutputFile('-'), (proof ?? formula).write);
    return 0;
  }
  if (/(^|[/\\])$/.test(stem)) throw wrongCall('--output to name the files, and not only their folder');
  const fileFor = (extension: string) =>
    new OutputFile(stem + extension + (COMPRESSION_SUFFIX.exec(flags.output ?? '')?.[0] ?? ''));
  const wanted = [{ file: fileFor(formula.extension), args: words }];
  if (proof) wanted.push({ file: fileFor(proof.extension), args: [...words, `--proof=${flags.proof}`] });
  const signal = terminal.interruptible();
  // If one of them fails, the other's draft is removed when the process exits.
  for (const { file, args } of wanted) await file.write((sink) => generateInto(sink, args, signal));
  for (const { file } of wanted) file.commit();
  return 0;
}
