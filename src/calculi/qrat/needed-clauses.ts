// The clauses that a refutation is known to need, as the threads of a backward check share them.
import type { ClauseId } from '../../core/storage/clause-list.js';
import { sharedBytes } from '../../core/storage/int-list.js';

/** A clause only moves down this list, but for a claim that is given back. */
const UNNEEDED = 0;
const NEEDED = 1;
const CLAIMED = 2;
const CHECKED = 3;

/** By clause: its state. */
export type SharedMarks = Uint8Array;

export const newMarks = (clauseCount: number): SharedMarks => sharedBytes(clauseCount + 1);

export class NeededClauses {
  constructor(private readonly states: SharedMarks) {}

  copy(): SharedMarks {
    const copy = sharedBytes(this.states.length);
    copy.set(this.states);
    return copy;
  }

  has(id: ClauseId): boolean {
    return this.states[id] !== UNNEEDED;
  }

  add(id: ClauseId): void {
    if (!this.has(id)) Atomics.compareExchange(this.states, id, UNNEEDED, NEEDED);
  }

  /** Whether the clause is needed, and this thread is the one to check it. */
  claim(id: ClauseId): boolean {
    const { states } = this;
    return states[id] === NEEDED && Atomics.compareExchange(states, id, NEEDED, CLAIMED) === NEEDED;
  }

  endClaim(id: ClauseId, isValid: boolean): void {
    Atomics.store(this.states, id, isValid ? CHECKED : NEEDED);
  }

  /** Once all threads are done: how many clauses from `first` on were checked; undefined if a needed one was not. */
  countChecked(first: ClauseId): number | undefined {
    const { states } = this;
    let checked = 0;
    for (let id = first; id < states.length; id++) {
      if (states[id] === CHECKED) checked++;
      else if (states[id] !== UNNEEDED) return undefined;
    }
    return checked;
  }
}
