// miniQU's traces. The input clauses that they leave out are put before them, and checked like any other step.

import { scannerAtProof } from '../../../formats/log.js';
import { inputSteps } from '../../../formats/miniqu.js';
import { QUTE } from '../../../formats/qute.js';
import { REDUCTIONLESS } from '../../calculi/resolution/calculi.js';
import { type Shortening, shortenedByUnits } from '../../calculi/resolution/matrix-forms.js';
import { type Fault, fault, isFault, withHint } from '../../core/failure.js';
import type { Checker, Findings, Run } from '../../core/plugin.js';
import { fallBackToPrefix } from '../../replay/steps/dependencies.js';
import { StepIndex } from '../../replay/steps/step-index.js';
import { EarlyScans } from '../../replay/trace/early-scans.js';
import { type IndexedTrace, indexTrace } from '../../replay/trace/indexing.js';
import { checkChains, indexChains } from './chains.js';
import { PrefixComparison } from './hints.js';

export { tasks } from './check.js';

export const readAhead: Checker['readAhead'] = (growing, stretchBytes) => new EarlyScans(growing, QUTE, stretchBytes);

const ENCODING_HINT = 'run miniQU on the output of "qbf-check encode"';
const OTHER_FORMULA_HINT = 'this proof seems to be for another formula: its first step has the id of a clause';

const isRejection = (error: unknown): error is Fault => isFault(error) && error.status === 'rejected';

/** Checks the file's own steps after the formula's clauses: as they are written, or as `shortening` has them. */
async function checkAfterInputs(given: Run, own: IndexedTrace, shortening?: Shortening): Promise<boolean> {
  const run = shortening ? { ...given, formula: { ...given.formula, matrix: shortening.matrix } } : given;
  const { proof, formula } = run;
  if (shortening) fallBackToPrefix(run.findings, 'the clauses that miniQU shortens', formula);
  // miniQU writes nothing if it finds a conflict while it reads the formula.
  const conflict = own.index.count === 0 ? shortening?.conflict : undefined;
  const lastId = own.index.count > 0 ? own.index.idOf(0) - 1 : conflict ? formula.matrix.count : 0;
  const preamble = await run.pace(inputSteps(formula, lastId, conflict));
  const head = { name: proof.name, size: preamble.length, store: { bytes: preamble } };
  const inputs = (await indexTrace(run, { source: head, dialect: QUTE, offset: 0, line: 1 })).index;
  const source = { ...proof, size: preamble.length + proof.size, preamble };
  const moved = own.index.segments.map((segment) => ({ ...segment, offset: segment.offset + preamble.length }));
  const index = new StepIndex(source, [...inputs.segments, ...moved]);
  run.findings.steps.total = index.count;
  return checkChains(run, {
    trace: { ...own, layout: { ...own.layout, source }, index },
    prefix: new PrefixComparison(formula),
    shortened: shortening && { from: given.formula.matrix, units: shortening.units.map((id) => index.find(id)) },
    writeHead: (_, kept) => void kept.fill(0, 0, inputs.count),
  });
}

interface Trial {
  readonly shortening?: Shortening;
  readonly findings: Findings;
  readonly result: boolean | Fault;
}

/** A check that writes nothing, and keeps what it finds to itself. */
async function trial(run: Run, own: IndexedTrace, shortening?: Shortening): Promise<Trial> {
  const { calculus, dependencies, steps } = run.findings;
  const findings = { calculus, dependencies, steps: { ...steps }, warnings: [] };
  const result = await checkAfterInputs({ ...run, findings, outputs: {} }, own, shortening).catch((error: unknown) => {
    if (isRejection(error)) return error;
    throw error;
  });
  return { shortening, findings, result };
}

const reach = ({ result }: Trial): number => (isFault(result) ? (result.failure.line ?? 0) : Number.POSITIVE_INFINITY);

/** miniQU shortens its input clauses, but another writer of this format need not. The reading that gets further counts. */
async function checkEitherWay(run: Run, own: IndexedTrace, shortening: Shortening): Promise<boolean> {
  const asWritten = await trial(run, own);
  const other = isFault(asWritten.result) ? await trial(run, own, shortening) : asWritten;
  const chosen = reach(other) > reach(asWritten) ? other : asWritten;
  if (Object.values(run.outputs).some(Boolean)) return checkAfterInputs(run, own, chosen.shortening);
  const { warnings, ...rest } = chosen.findings;
  Object.assign(run.findings, rest).warnings.push(...warnings);
  if (isFault(chosen.result)) throw chosen.result;
  return chosen.result;
}

export async function check(run: Run): Promise<boolean> {
  const { proof, formula, settings } = run;
  const scanner = scannerAtProof(proof, 'miniqu', run.findings.warnings, run.pulse);
  const layout = { source: proof, dialect: QUTE, offset: scanner.offset, line: scanner.line };
  scanner.skipToContent();
  const firstId = Number(scanner.word()) || Number.POSITIVE_INFINITY;
  const followsClauses = firstId > formula.matrix.count;
  try {
    const own = await indexChains(run, layout);
    const mayShorten = followsClauses && settings.calculus !== REDUCTIONLESS;
    const shortening = mayShorten ? await run.pace(shortenedByUnits(formula)) : undefined;
    const differs = shortening && (shortening.units.length > 0 || shortening.conflict !== 0);
    return await (differs ? checkEitherWay(run, own, shortening) : checkAfterInputs(run, own));
  } catch (error) {
    const isMisfit = isRejection(error) || (isFault(error) && error.failure.code === 'syntax');
    // An encoding of miniQU's own has other clauses than ours, and numbers none of them.
    if (isMisfit && formula.circuit && Number.isFinite(firstId) && firstId !== formula.matrix.count + 1) {
      const message = "this seems to be miniQU's trace of a QCIR file, whose steps rest on an encoding of its own";
      throw fault('unsupported', message, { file: proof.name, line: error.failure.line, hint: ENCODING_HINT });
    }
    throw isRejection(error) && !followsClauses ? withHint(error, OTHER_FORMULA_HINT) : error;
  }
}
