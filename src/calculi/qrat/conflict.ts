// Passes over a timeline that check nothing, and only follow what the unit clauses force.
import { isPauseDue, Meter, type Pausable, type Pulse, WORK_PER_PULSE } from '../../core/pulse.js';
import { sharedInts } from '../../core/storage/int-list.js';
import { QratState } from './state.js';
import { actionOf, DELETE, LINE_WORDS, removedBy, STAYS, TAUTOLOGY, type Timeline } from './timeline.js';

/**
 * Applies the lines from `from` on to a new state until the formula is refuted, and gives the last of them.
 * `beforeLine` may change the line that it is told of.
 */
export function* findConflict(
  state: QratState,
  from = 0,
  beforeLine?: (line: number) => void,
): Pausable<number | undefined> {
  const { timeline, meter } = state;
  if (from === 0) yield* state.load();
  else state.skipTo(from);
  let line = from - 1;
  for (let paused = 0; !state.isRefuted && line + 1 < timeline.lineCount; line++) {
    beforeLine?.(line + 1);
    state.apply();
    if (!isPauseDue(line) && meter.spent - paused < WORK_PER_PULSE) continue;
    paused = meter.spent;
    yield;
  }
  return state.isRefuted ? line : undefined;
}

function sharedCopy(array: Int32Array): Int32Array {
  const copy = sharedInts(array.length);
  copy.set(array);
  return copy;
}

/**
 * The timeline without the deletions of clauses that are unit under what the unit clauses force. Such a clause
 * then stays present for every purpose, which is what keeps this sound.
 */
export function* withUnitsKept(original: Timeline, pulse: Pulse): Pausable<Timeline> {
  const timeline = { ...original, fates: sharedCopy(original.fates), lines: sharedCopy(original.lines) };
  const state = new QratState(timeline, new Meter(pulse));
  yield* findConflict(state, 0, (line) => {
    const id = removedBy(timeline, line);
    const deletes = actionOf(timeline, line) === DELETE && timeline.fates[id] !== TAUTOLOGY;
    if (!deletes || state.live.soleTrueLiteral(id) === 0) return;
    timeline.lines[LINE_WORDS * line] = 0;
    timeline.fates[id] = STAYS;
  });
  return timeline;
}
