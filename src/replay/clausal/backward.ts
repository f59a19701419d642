// Spreads the backward check of a refutation over threads. Each stretch is one walk over the whole proof.
import { BackwardCheck, type Walked } from '../../calculi/qrat/backward.js';
import { NeededClauses, type SharedMarks } from '../../calculi/qrat/needed-clauses.js';
import type { PausableTask, Run } from '../../core/plugin.js';
import { Meter } from '../../core/pulse.js';
import { sharedInts } from '../../core/storage/int-list.js';
import { LINES_PER_PAUSE, worthThreads } from './forward.js';

export interface BackwardPlan extends Walked {
  readonly marks: SharedMarks;
}

/** A plan whose marks hold all that the conflict needs. */
export interface CheckedBackward extends BackwardPlan {
  /** The line of the conflict. */
  readonly end: number;
  readonly neededLines: number;
}

/**
 * The words that the walks share: whether one has met an invalid line or has ended, how far the first has got, and for
 * each whether it was begun.
 */
const HAS_FAILED = 0;
const HAS_ENDED = 1;
const PASSED = 2;
const BEGUN = 3;

/** A walk gives the line of the conflict that it has marked, if any. */
export const backwardTask: PausableTask<BackwardPlan & { status: Int32Array }, number | undefined> = {
  name: 'qrat-backward',
  prepare: (plan, pulse) =>
    function* (stretch) {
      const { timeline, marks, status } = plan;
      // A walk that starts late has nothing to do. One that is done again may have given a claim back.
      if (Atomics.exchange(status, BEGUN + stretch, 1) === 0 && status[HAS_ENDED] !== 0) return undefined;
      const check = yield* BackwardCheck.fromConflict(plan, new NeededClauses(marks), new Meter(pulse));
      const end = check && check.line - 1;
      while (check && check.line > 0 && status[HAS_FAILED] === 0) {
        if (!check.advance(LINES_PER_PAUSE)) status[HAS_FAILED] = 1;
        status[PASSED] = Math.max(status[PASSED], timeline.lineCount - check.line);
        yield;
      }
      status[HAS_ENDED] = 1;
      return end;
    },
};

/**
 * Undefined if there is no conflict, or a needed line is invalid. A frugal check stays on one thread, where the needed
 * lines do not depend on timing.
 */
export async function checkBackward(run: Run, plan: BackwardPlan): Promise<CheckedBackward | undefined> {
  const { timeline, marks, isFrugal } = plan;
  const isShared = !isFrugal && (worthThreads(timeline) || run.settings.stretchBytes !== undefined);
  const status = sharedInts(BEGUN + run.threads());
  const progress = (): [number, number] => [status[PASSED], timeline.lineCount];
  const stretches = isShared ? run.threads() : 1;
  const ends = await run.spread(backwardTask, { ...plan, status }, { phase: 'checking', stretches, progress });
  const end = ends.find((line) => line !== undefined);
  const neededLines = new NeededClauses(marks).countChecked(timeline.initialCount + 1);
  return end === undefined || neededLines === undefined ? undefined : { ...plan, end, neededLines };
}
