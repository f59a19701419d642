// `qbf-check extract`.
import { fault } from '../core/failure.js';
import { requirePcnf } from '../engine/circuit.js';
import { Inputs } from '../engine/inputs.js';
import { validateOptions } from '../engine/options.js';
import { OutputFile, requireDistinct, writeWhole } from '../engine/output-file.js';
import { readFormula } from '../engine/read-formula.js';
import { Watch } from '../engine/watch.js';
import { extractCircuit } from '../tools/circuit/extract.js';
import { HELP_HINT } from './check.js';
import type { Terminal } from './terminal.js';

export async function runExtract(
  terminal: Terminal,
  files: string[],
  { output, timeout }: { output?: string; timeout?: number },
): Promise<number> {
  if (files.length < 1 || files.length > (output ? 1 : 2))
    throw fault('usage', 'expected extract FORMULA [OUTPUT]', { hint: HELP_HINT });
  validateOptions({ timeout });
  const path = output ?? files[1] ?? '-';
  requireDistinct([path], [files[0]]);
  const watch = new Watch({ timeout, signal: terminal.interruptible(), onBlocking: terminal.whileBlocking });
  const inputs = new Inputs(watch);
  try {
    const file = new OutputFile(path, watch);
    const warnings: string[] = [];
    const { formula, source } = await readFormula(files[0], 'formula', { inputs, watch, warnings });
    requirePcnf({ formula, source });
    terminal.comment(warnings.map((warning) => `warning: ${warning}`));
    await writeWhole(file, (sink) => watch.pace(extractCircuit(sink, formula)));
    return 0;
  } finally {
    watch.close();
    inputs.close();
  }
}
