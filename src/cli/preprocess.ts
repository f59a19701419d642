// `qbf-check preprocess`.
import { fault } from '../core/failure.js';
import type { Sink } from '../core/io/sink.js';
import type { Formula } from '../core/logic/formula.js';
import { dqbfRefusal } from '../core/logic/notation.js';
import { Inputs } from '../engine/inputs.js';
import { validateOptions } from '../engine/options.js';
import { OutputFile, requireDistinct } from '../engine/output-file.js';
import { readFormula } from '../engine/read-formula.js';
import { Watch } from '../engine/watch.js';
import { type Plan, type Preprocessed, preprocess, TECHNIQUES, type Technique } from '../tools/preprocess/index.js';
import { evidentValue, sizeOf, writeReduced } from '../tools/preprocess/reduced.js';
import { HELP_HINT } from './check.js';
import type { Terminal } from './terminal.js';

/** Without the formula there is nothing to write, so reading it may take this long whatever the time limit is. */
const SECONDS_TO_READ = 1;

type Flags = Partial<Record<Technique, boolean>> & { proof?: string; calculus: Plan['calculus']; timeout?: number };

async function read(path: string, warnings: string[], signal: AbortSignal, timeout?: number): Promise<Formula> {
  const watch = new Watch({ signal, timeout: timeout && Math.max(timeout, SECONDS_TO_READ) });
  const inputs = new Inputs(watch);
  try {
    const { formula, source } = await readFormula(path, 'formula', { inputs, watch, warnings });
    if (formula.dqbf) throw dqbfRefusal('QRAT needs a linear prefix', { file: source.name });
    return formula;
  } finally {
    inputs.close();
    watch.close();
  }
}

function printSummary(terminal: Terminal, { matrix, isComplete }: Preprocessed, warnings: string[]): void {
  const before = { clauses: matrix.count, literals: matrix.literals.length };
  const [after, value] = [sizeOf(matrix), evidentValue(matrix)];
  if (terminal.json) {
    terminal.print([JSON.stringify({ before, after, complete: isComplete, warnings })]);
    return;
  }
  terminal.comment([
    ...warnings.map((warning) => `warning: ${warning}`),
    ...(isComplete ? [] : ['stopped at the time limit']),
    `left ${after.clauses} of ${before.clauses} clauses, and ${after.literals} of ${before.literals} literals`,
    ...(value === undefined ? [] : [`the reduced formula is ${value}`]),
  ]);
}

export async function runPreprocess(terminal: Terminal, files: string[], flags: Flags): Promise<number> {
  const [input, output = '-'] = files;
  const { proof, calculus, timeout } = flags;
  if (output === '-' || proof === '-') terminal.reserveStdout();
  if (files.length < 1 || files.length > 2) {
    throw fault('usage', 'expected preprocess FORMULA [REDUCED] --proof STEPS.qrat', { hint: HELP_HINT });
  }
  if (output === '-' && proof === '-') throw fault('usage', 'only one output can be standard output');
  validateOptions({ timeout });
  requireDistinct(proof ? [output, proof] : [output], [input]);
  const techniques = TECHNIQUES.filter((technique) => flags[technique] !== false);
  const plan = { techniques, calculus, deadline: timeout && Date.now() + 1000 * timeout };

  const signal = terminal.interruptible();
  const watch = new Watch({ signal, onBlocking: terminal.whileBlocking });
  const [reduced, steps] = [new OutputFile(output, watch), proof ? new OutputFile(proof, watch) : undefined];
  const warnings: string[] = [];
  const formula = await read(input, warnings, signal, timeout);
  // If either file fails, the other's draft is removed when the process exits.
  const search = (sink?: Sink) => watch.pace(preprocess(formula, plan, sink));
  const result = await (steps ? steps.write(search) : search());
  await reduced.write((sink) => watch.pace(writeReduced(sink, result.matrix)));
  steps?.commit();
  reduced.commit();
  printSummary(terminal, result, warnings);
  return 0;
}
