// Checks a circuit that was made from a PCNF, and with it a proof for the circuit.
import { readReconstruction } from '../../formats/qcir/reconstruction.js';
import { correspond } from '../calculi/circuit/correspondence.js';
import { fault } from '../core/failure.js';
import type { Source } from '../core/io/source.js';
import { dqbfRefusal } from '../core/logic/notation.js';
import * as circuits from '../plugins/circuit/check.js';
import { derivationOf } from '../tools/convert/circuit.js';
import { sampleOf } from './detect.js';
import type { Input } from './inputs.js';
import { type CheckOptions, expectedValue } from './options.js';
import type { ReadFormula } from './read-formula.js';
import type { Session } from './session.js';

/** Throws unless a circuit can be made from the formula, or checked against it. */
export function requirePcnf({ formula, source }: ReadFormula): void {
  const file = source.name;
  if (formula.dqbf) throw dqbfRefusal("a circuit's prefix cannot state its dependencies", { file });
  if (formula.circuit) throw fault('usage', 'this is a circuit, where a formula in QDIMACS was expected', { file });
}

function requireCircuitOptions(options: CheckOptions, hasProof: boolean): void {
  const { strategy, receipt, convert, trim, graph, show, calculus, format } = options;
  if (strategy || receipt) throw fault('unsupported', 'no strategy is extracted through a circuit');
  if (!hasProof && (convert || trim || graph || show || calculus || format))
    throw fault('usage', 'convert, --trim, --graph, --show, --calculus and --format need a proof for the circuit');
  if (convert && convert.to !== 'qrat')
    throw fault('unsupported', 'through a circuit, a Q-Res or QU-Res refutation converts only to QRAT');
}

const declaredVariables = (source: Source): number =>
  Number(/^p\s+cnf\s+(\d+)/.exec(sampleOf(source).firstLine)?.[1] ?? 0);

/** Without a proof, it gives null once both values carry over, or the expected one. */
export async function followCircuit(session: Session, original: ReadFormula, source: Source, proof?: Input) {
  const { options, report, watch } = session;
  requirePcnf(original);
  requireCircuitOptions(options, proof !== undefined);
  if (/^p\s+cnf\b/.test(sampleOf(source).firstLine))
    throw fault('usage', 'this is a formula in QDIMACS, where a circuit was expected', { file: source.name });
  report.format = 'qcir';
  const circuit = await watch.pace(readReconstruction(source, report.warnings, watch.pulse));
  const correspondence = await watch.pace(correspond(original.formula, circuit));
  const run = session.runOf('a circuit', circuits, original.formula, source);
  const carry = (value: boolean) => (value ? circuits.carryTruth : circuits.carryFalsity)(run, correspondence);

  if (proof === undefined) {
    const expect = expectedValue(options);
    const values = expect === undefined ? [false, true] : [expect];
    report.steps.total = circuit.namedGates.length;
    for (const value of values) await carry(value);
    report.steps.checked = report.steps.total;
    report.carriesOver = values;
    return null;
  }
  // A converted proof starts with why the matrix implies the output, and may go straight to a pipe.
  const known = options.convert && (await circuits.carryFalsity(run, correspondence));
  session.derivation = known && derivationOf(correspondence, known, declaredVariables(original.source), watch.pulse);
  report.format = null;
  const formulaIs = await session.checkProof(circuit.encoding, proof, options.calculus);
  if (formulaIs || !known) await session.outputsOnFailure(async () => void (await carry(formulaIs)));
  return formulaIs;
}
