// Questions for a SAT solver, and its answers once they are confirmed.
import type { ClauseList } from '../core/clause-list.js';
import { variableOf } from '../core/literals.js';

/** No clause repeats a variable. */
export interface Cnf {
  readonly variableCount: number;
  readonly clauses: ClauseList;
}

/** By variable: 1 if it is true. */
export type Model = Uint8Array;

export const UNSATISFIABLE = 'unsatisfiable';

export type Answer = Model | typeof UNSATISFIABLE;

export function satisfies(model: Model, { clauses }: Cnf): boolean {
  const { count, ends, literals } = clauses;
  for (let id = 1; id <= count; id++) {
    let at = ends[id - 1];
    while (at < ends[id] && model[variableOf(literals[at])] === (literals[at] & 1)) at++;
    if (at === ends[id]) return false;
  }
  return true;
}
