// A clausal proof with every clause's lifetime known, so that any stretch of it can be checked alone.

import type { Literal } from '../../core/logic/literals.js';
import type { ClauseId, ClauseList } from '../../core/storage/clause-list.js';
import { ADD, DELETE, REDUCE } from './batch-layout.js';
import type { Positions } from './placement.js';

export { ADD, DELETE, REDUCE };

/**
 * A line is two words: the clause that it removes, and the one that it adds, each 0 if there is none. A deletion adds
 * none, and has the complement of its pivot there.
 */
export const LINE_WORDS = 2;
/** The first word of a reduction whose clause is not present. */
export const ABSENT = -1;

/** The fate of a clause that is never removed, and of one that takes no part at all. */
export const STAYS = 2 ** 31 - 1;
export const TAUTOLOGY = -1;

export interface Timeline {
  readonly positions: Positions;
  /** The formula's clauses, then those that the lines add. */
  readonly clauses: ClauseList;
  readonly initialCount: number;
  /** By clause: the line that removes it, counted from 0; or STAYS or TAUTOLOGY. */
  readonly fates: Int32Array;
  readonly lineCount: number;
  readonly lines: Int32Array;
}

export const removedBy = ({ lines }: Timeline, line: number): ClauseId => Math.max(0, lines[LINE_WORDS * line]);

export const addedBy = ({ lines }: Timeline, line: number): ClauseId => Math.max(0, lines[LINE_WORDS * line + 1]);

export const actionOf = ({ lines }: Timeline, line: number): number =>
  lines[LINE_WORDS * line + 1] < 0 ? DELETE : lines[LINE_WORDS * line] === 0 ? ADD : REDUCE;

/** The line's first literal, or 0. Not for the reduction of an absent clause. */
export function pivotOf(timeline: Timeline, line: number): Literal {
  const { ends, literals } = timeline.clauses;
  const removed = removedBy(timeline, line);
  const added = timeline.lines[LINE_WORDS * line + 1];
  if (added < 0) return ~added;
  if (removed === 0) return ends[added] > ends[added - 1] ? literals[ends[added - 1]] : 0;
  // The two clauses differ in just that literal.
  let pivot = 0;
  for (let at = ends[removed - 1]; at < ends[removed]; at++) pivot ^= literals[at];
  for (let at = ends[added - 1]; at < ends[added]; at++) pivot ^= literals[at];
  return pivot;
}

export function clausesLeft({ fates }: Timeline): ClauseId[] {
  const left: ClauseId[] = [];
  for (let id = fates.indexOf(STAYS); id >= 0; id = fates.indexOf(STAYS, id + 1)) left.push(id);
  return left;
}

export const isEmptied = ({ fates }: Timeline): boolean => !fates.includes(STAYS);
