// Checks a clausal proof in one direction.
import { markConflict } from '../../calculi/qrat/backward.js';
import { type Conflict, findConflict, withUnitsKept } from '../../calculi/qrat/conflict.js';
import { NeededClauses, newMarks } from '../../calculi/qrat/needed-clauses.js';
import { hasUniversals } from '../../calculi/qrat/placement.js';
import type { Ending } from '../../calculi/qrat/replay.js';
import type { Direction } from '../../calculi/qrat/rules.js';
import { isEmptied, type Timeline } from '../../calculi/qrat/timeline.js';
import { withHint } from '../../core/failure.js';
import type { Run } from '../../core/plugin.js';
import { type BackwardPlan, checkBackward } from './backward.js';
import { clausesRemain, explainLine, noConflict } from './explain.js';
import { checkForward } from './forward.js';
import type { ClausalProof } from './proof.js';

const LAST_LINES = 2 ** 12;
const KEEP_UNITS_HINT =
  'this passes if deletions of unit clauses are ignored, as some SAT solvers expect: try --keep-units';

export interface Attempt {
  readonly direction: Direction;
  readonly holds: boolean;
  readonly timeline: Timeline;
  readonly ending?: Ending;
  readonly checked: number;
  /** After a backward check, which clauses are needed. */
  readonly backward?: BackwardPlan;
}

/** All that a refutation is judged by. */
type Lines = Pick<ClausalProof, 'timeline' | 'addsEmptyClause'>;

export const variantOf = ({ settings: { calculus } }: Run): string =>
  calculus?.startsWith('qrat') || calculus === 'rup' ? calculus : 'qrat';

/** The timeline that a refutation is judged on. */
export async function refutationTimeline(run: Run, { timeline }: Pick<Lines, 'timeline'>): Promise<Timeline> {
  return run.settings.keepUnits ? run.pace(withUnitsKept(timeline, run.pulse)) : timeline;
}

export const hasConflict = async (run: Run, timeline: Timeline): Promise<boolean> =>
  (await run.pace(findConflict(timeline, run.pulse))) !== undefined;

/** Any conflict will do to start from. A SAT solver's stands near the end, and looking there first saves a pass. */
async function conflictOf(run: Run, { addsEmptyClause }: Lines, timeline: Timeline): Promise<Conflict | undefined> {
  const from = addsEmptyClause && !hasUniversals(timeline.positions) ? timeline.lineCount - LAST_LINES : 0;
  const late = from > 0 ? await run.pace(findConflict(timeline, run.pulse, from)) : undefined;
  return late && late.line >= from ? late : run.pace(findConflict(timeline, run.pulse));
}

async function planBackward(
  run: Run,
  proof: Lines,
  timeline: Timeline,
  isFrugal: boolean,
): Promise<BackwardPlan | undefined> {
  const conflict = await conflictOf(run, proof, timeline);
  if (!conflict) return undefined;
  const marks = newMarks(timeline.clauses.count);
  markConflict(conflict, new NeededClauses(marks));
  return { timeline, variant: variantOf(run), end: conflict.line, isFrugal, marks };
}

/** The lines before `from` are known to be valid, and to lead to no conflict. */
export async function refute(run: Run, proof: Lines, from = 0): Promise<Attempt> {
  const direction = 'refutation';
  const timeline = await refutationTimeline(run, proof);
  const trims = (run.outputs.trim ?? run.outputs.convert) !== undefined;
  const backward = run.settings.backward || trims ? await planBackward(run, proof, timeline, trims) : undefined;
  const needed = backward && (await checkBackward(run, backward));
  if (backward && needed !== undefined) {
    return { direction, holds: true, timeline, ending: { line: backward.end }, checked: needed, backward };
  }
  // Whatever a backward check trips over, the forward check names the first failing line.
  const ending = await checkForward(run, { timeline, direction, variant: variantOf(run) }, from);
  const checked = ending ? ending.line + 1 : timeline.lineCount;
  return { direction, holds: ending !== undefined && !ending.objection, timeline, ending, checked };
}

export async function satisfy(
  run: Run,
  { timeline }: ClausalProof,
  usedPivot?: Uint8Array,
  from = 0,
): Promise<Attempt> {
  const direction = 'satisfaction';
  const ending = await checkForward(run, { timeline, direction, variant: variantOf(run), usedPivot }, from);
  const checked = ending ? ending.line + 1 : timeline.lineCount;
  return { direction, holds: !ending && isEmptied(timeline), timeline, ending, checked };
}

async function keepingUnitsHelps(run: Run, proof: ClausalProof, ending?: Ending): Promise<boolean> {
  const timeline = await run.pace(withUnitsKept(proof.timeline, run.pulse));
  if (!ending) return hasConflict(run, timeline);
  const plan = { timeline, direction: 'refutation', variant: variantOf(run) } as const;
  return !(await checkForward(run, plan, ending.line, ending.line + 1))?.objection;
}

/** Why an attempt does not hold. */
export function plainFailureOf(run: Run, proof: ClausalProof, { direction, ending }: Attempt): unknown {
  if (ending?.objection) return explainLine(proof, ending.line, ending.objection, variantOf(run));
  return direction === 'refutation' ? noConflict(proof) : clausesRemain(proof);
}

/** As `plainFailureOf`, with a hint where `--keep-units` would help. */
export async function failureOf(run: Run, proof: ClausalProof, attempt: Attempt): Promise<unknown> {
  const error = plainFailureOf(run, proof, attempt);
  const mayHelp = attempt.direction === 'refutation' && !run.settings.keepUnits;
  return mayHelp && (await keepingUnitsHelps(run, proof, attempt.ending)) ? withHint(error, KEEP_UNITS_HINT) : error;
}
