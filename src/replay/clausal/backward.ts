// Spreads the backward check of a refutation over threads. Each stretch is one walk over the whole proof.
import { BackwardCheck, type Walked } from '../../calculi/qrat/backward.js';
import { NeededClauses, type SharedMarks } from '../../calculi/qrat/needed-clauses.js';
import type { PausableTask, Run } from '../../core/plugin.js';
import { Meter } from '../../core/pulse.js';
import { sharedInts } from '../../core/storage/int-list.js';
import { LINES_PER_PAUSE, worthThreads } from './forward.js';

export interface BackwardPlan extends Walked {
  /** They hold what the conflict needs. */
  readonly marks: SharedMarks;
}

/** The words that the walks share: whether one has met an invalid line, and how many lines the first has passed. */
const HAS_FAILED = 0;
const PASSED = 1;

export const backwardTask: PausableTask<BackwardPlan & { status: Int32Array }, void> = {
  name: 'qrat-backward',
  prepare: (plan, pulse) =>
    function* () {
      const { end, marks, status } = plan;
      const check = new BackwardCheck(plan, new NeededClauses(marks), new Meter(pulse));
      while (check.line > 0 && status[HAS_FAILED] === 0) {
        if (!check.advance(LINES_PER_PAUSE)) status[HAS_FAILED] = 1;
        status[PASSED] = Math.max(status[PASSED], end + 1 - check.line);
        yield;
      }
    },
};

/**
 * How many lines are needed; undefined if one of them is invalid. A frugal check stays on one thread, where the
 * needed lines do not depend on timing.
 */
export async function checkBackward(run: Run, plan: BackwardPlan): Promise<number | undefined> {
  const { timeline, end, marks, isFrugal } = plan;
  const isShared = !isFrugal && (worthThreads(timeline) || run.settings.stretchBytes !== undefined);
  const status = sharedInts(2);
  const progress = (): [number, number] => [status[PASSED], end + 1];
  await run.spread(
    backwardTask,
    { ...plan, status },
    { phase: 'checking', stretches: isShared ? run.threads() : 1, progress },
  );
  return new NeededClauses(marks).countChecked(timeline.initialCount + 1);
}
