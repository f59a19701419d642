// Checks a proof of a formula, and a chain through a preprocessor or a circuit.

import { QRAT_CALCULI } from '../calculi/qrat/variants.js';
import { fault } from '../core/failure.js';
import type { Source } from '../core/io/source.js';
import type { Formula } from '../core/logic/formula.js';
import { refuseDqbfInChain } from './dqbf.js';
import type { Input } from './inputs.js';
import type { CheckOptions } from './options.js';
import { isRefutation, isStrategy, misorderedReceipt, validateReceipt } from './receipt.js';
import { blankReport, type Report } from './report.js';
import { Session } from './session.js';

const followCircuit: typeof import('./circuit.js').followCircuit = async (...args) =>
  (await import('./circuit.js')).followCircuit(...args);

/**
 * Replays `proof` against `formula`, or holds a circuit in its place against it. Whatever goes wrong is in the report:
 * the promise is never rejected.
 */
export function check(formula: Input, proof: Input, options: CheckOptions = {}): Promise<Report> {
  return Session.run(options, [formula, proof], async (session) => {
    const read = await session.readFormula(formula, 'formula', { admitsDqbf: true });
    const isCircuit = (source: Source) => !read.formula.circuit && !options.format && session.isCircuit(source);
    const open = await session.openProof(proof, isCircuit);
    if (isCircuit(open.proof)) return followCircuit(session, read, open.proof);
    return session.checkOpenProof(read.formula, open, options.calculus);
  });
}

export interface Chain {
  /** The preprocessor's QRAT lines. */
  steps: Input;
  /** The formula that it wrote. */
  reduced: Input;
  /** A proof for the reduced formula. Without one, the steps must keep the truth value either way. */
  proof?: Input;
}

export interface CircuitChain {
  /** A circuit in QCIR that was made from the formula. */
  circuit: Input;
  /** A proof for its encoding. Without one, both values must carry over, or the one that `expect` names. */
  proof?: Input;
}

/** A chain whose steps are open. */
type OpenChain = Omit<Chain, 'steps'> & { steps: Source };

function requireChainOptions(
  { calculus, strategy, receipt, trim, graph, show, expect }: CheckOptions,
  proof?: Input,
): void {
  if (strategy || receipt) throw fault('unsupported', 'no strategy is extracted through a preprocessor');
  if (proof || !(trim || graph || show || expect !== undefined || (calculus && !QRAT_CALCULI.includes(calculus))))
    return;
  throw fault(
    'usage',
    '--trim, --graph, --show, --expect and a calculus other than QRAT need a proof of the reduced formula',
  );
}

async function followChain(session: Session, original: Formula, { steps, reduced, proof }: OpenChain) {
  const { report } = session;
  const { calculus } = session.options;
  const variant = calculus && QRAT_CALCULI.includes(calculus) ? calculus : undefined;
  const left = await session.readFormula(reduced, 'reduced formula');
  const findings = { ...blankReport(), warnings: report.warnings };
  const qrat = await import('../plugins/qrat/preprocessing.js');
  const run = { ...session.runOf('the steps of a chain', qrat, original, steps, variant), findings };
  const preprocessing = await qrat.readPreprocessing(run);

  const formulaIs = proof
    ? await session.checkProof(left.formula, proof, calculus === variant ? undefined : calculus)
    : null;
  try {
    await session.outputsOnFailure((trimmed) => preprocessing.check(left.formula, left.name, formulaIs, trimmed));
  } finally {
    report.format ??= 'qrat';
    report.calculus ??= findings.calculus;
    report.steps.total += findings.steps.total;
    report.steps.checked += findings.steps.checked;
  }
  return formulaIs;
}

function checkCircuit(formula: Input, { circuit, proof }: CircuitChain, options: CheckOptions): Promise<Report> {
  return Session.run(options, [formula, circuit, ...(proof ? [proof] : [])], async (session) => {
    const read = await session.readFormula(formula, 'formula', { admitsDqbf: true });
    return followCircuit(session, read, await session.inputs.open(circuit, 'circuit'), proof);
  });
}

/** Verifies a preprocessor's or a converter's work on `formula`, and with it a proof for what that left. */
export function checkChain(formula: Input, chain: Chain | CircuitChain, options: CheckOptions = {}): Promise<Report> {
  const { steps, reduced, circuit, proof } = { ...chain } as Chain & CircuitChain;
  if (circuit !== undefined && steps === undefined) return checkCircuit(formula, { circuit, proof }, options);
  return Session.run(options, [formula, steps, reduced, ...(proof ? [proof] : [])], async (session) => {
    requireChainOptions(options, proof);
    const original = await session.readFormula(formula, 'formula');
    return followChain(session, original.formula, { steps: await session.inputs.open(steps, 'steps'), reduced, proof });
  });
}

/** As `checkChain`, from a formula that is read already, and is no DQBF. */
export function checkChainFrom(original: Formula, chain: Required<Chain>, options: CheckOptions): Promise<Report> {
  return Session.run(options, Object.values(chain), async (session) =>
    followChain(session, original, { ...chain, steps: await session.inputs.open(chain.steps, 'steps') }),
  );
}

/** A formula and a proof, a chain, a circuit or a receipt, in the order of the command line. The second file tells which. */
export function checkFiles(files: readonly string[], options: CheckOptions): Promise<Report> {
  const [formula, second, third, proof] = files;
  if (files.length === 2) return check(formula, second, options);
  return Session.run(options, [...files], async (session) => {
    const read = await session.readFormula(formula, 'formula', { admitsDqbf: true });
    const source = await session.inputs.open(second, 'steps');
    const file = source.name;
    if (session.isCircuit(source)) {
      if (proof !== undefined) throw fault('usage', 'this is a circuit, which only one proof may follow', { file });
      return followCircuit(session, read, source, third);
    }
    if (options.convert)
      throw fault('usage', 'convert takes FORMULA [CIRCUIT.qcir] PROOF, and this is no circuit', { file });
    if (isStrategy(source)) {
      if (proof !== undefined) throw misorderedReceipt(source, 'a strategy, which only its refutation may follow');
      return validateReceipt(session, read.formula, source, third);
    }
    if (isRefutation(source))
      throw misorderedReceipt(source, "LRAT, where a strategy or a preprocessor's steps were expected");
    refuseDqbfInChain(read.formula, read.name);
    requireChainOptions(options, proof);
    return followChain(session, read.formula, { steps: source, reduced: third, proof });
  });
}
