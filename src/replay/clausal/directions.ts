// Checks a clausal proof in one direction.
import { findConflict, withUnitsKept } from '../../calculi/qrat/conflict.js';
import { newMarks } from '../../calculi/qrat/needed-clauses.js';
import { hasUniversals } from '../../calculi/qrat/placement.js';
import type { Ending } from '../../calculi/qrat/replay.js';
import type { Direction } from '../../calculi/qrat/rules.js';
import { QratState } from '../../calculi/qrat/state.js';
import { isEmptied, type Timeline } from '../../calculi/qrat/timeline.js';
import { withHint } from '../../core/failure.js';
import type { Run } from '../../core/plugin.js';
import { Meter } from '../../core/pulse.js';
import { type BackwardPlan, type CheckedBackward, checkBackward } from './backward.js';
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
  readonly backward?: CheckedBackward;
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
  (await run.pace(findConflict(new QratState(timeline, new Meter(run.pulse))))) !== undefined;

function planBackward(run: Run, { addsEmptyClause }: Lines, timeline: Timeline, isFrugal: boolean): BackwardPlan {
  // A SAT solver's conflict stands near the end.
  const isLate = addsEmptyClause && !hasUniversals(timeline.positions);
  const likelyFrom = isLate ? Math.max(0, timeline.lineCount - LAST_LINES) : 0;
  return { timeline, variant: variantOf(run), likelyFrom, isFrugal, marks: newMarks(timeline.clauses.count) };
}

/** The lines before `from` are known to be valid, and to lead to no conflict. */
export async function refute(run: Run, proof: Lines, from = 0): Promise<Attempt> {
  const direction = 'refutation';
  const timeline = await refutationTimeline(run, proof);
  const trims = (run.outputs.trim ?? run.outputs.convert) !== undefined;
  const backward =
    (run.settings.backward || trims) && (await checkBackward(run, planBackward(run, proof, timeline, trims)));
  if (backward) {
    return {
      direction,
      holds: true,
      timeline,
      ending: { line: backward.end },
      checked: backward.neededLines,
      backward,
    };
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
