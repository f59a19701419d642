// Unit propagation, blind to quantifiers. Each thread has its own. The inner loops are in wasm/.
import { type Literal, literalSlots, negate, variableOf } from '../../core/logic/literals.js';
import { Meter } from '../../core/pulse.js';
import type { ClauseId, ClauseList } from '../../core/storage/clause-list.js';
import {
  ARENA,
  ARENA_END,
  ASSIGNED,
  COLD_SEEN,
  FALSE,
  FALSIFIED,
  FALSIFIED_COUNT,
  HEAT,
  HOT_SEEN,
  ID,
  LITERALS,
  MARKS,
  NEWLY_USED,
  NEWLY_USED_COUNT,
  NO_ROOM,
  REASONS,
  REFS,
  SCRATCH,
  SIZE,
  TRAIL,
  TRUE,
  UNSET,
  USED,
  VALUES,
  WORK,
} from './layout.js';
import { type Calls, newMemory, noRoom } from './memory.js';

export class Propagator {
  /** By literal. */
  readonly values: Int8Array;
  /** By variable: the clause that forced it, or 0 for an assumption. */
  readonly reasons: Int32Array;
  readonly trail: Int32Array;
  /** By variable: the flags of a walk over reasons. */
  readonly marks: Uint8Array;
  /** By clause id: 0 if it is not attached. */
  readonly refs: Int32Array;
  /** Where a walk takes its first variables from. */
  readonly scratch: Int32Array;
  private readonly words: Int32Array;
  private readonly calls: Calls;

  constructor(
    readonly variableCount: number,
    readonly clauses: ClauseList,
    readonly meter = new Meter(),
  ) {
    const { calls, buffer } = newMemory(variableCount, clauses);
    this.calls = calls;
    this.words = new Int32Array(buffer);
    const table = (word: number, length: number) => new Int32Array(buffer, this.words[word] >>> 0, length);
    this.values = new Int8Array(buffer, VALUES, literalSlots(variableCount));
    this.marks = new Uint8Array(buffer, this.words[MARKS], variableCount + 1);
    this.reasons = table(REASONS, variableCount + 1);
    this.trail = table(TRAIL, variableCount + 1);
    this.scratch = table(SCRATCH, variableCount + 1);
    this.refs = table(REFS, clauses.count + 1);
  }

  /** The length of the trail. */
  get assigned(): number {
    return this.words[ASSIGNED];
  }

  /** About how many words a pass over all clauses and variables touches. */
  get footprint(): number {
    return ((this.words[ARENA_END] - this.words[ARENA]) >>> 2) + this.variableCount;
  }

  /** In rising order. */
  attachedClauses(): Int32Array {
    const { words } = this;
    const ids: ClauseId[] = [];
    for (let at = words[ARENA] >>> 2; at < words[ARENA_END] >>> 2; at += LITERALS + words[at + SIZE]) {
      if (words[at + ID] !== 0) ids.push(words[at + ID]);
    }
    return Int32Array.from(ids).sort();
  }

  /** The first or second literal that an attached clause watches, or 0. A reason watches its true literal. */
  watched(id: ClauseId, which: 0 | 1): Literal {
    const at = this.refs[id] >>> 2;
    return which < this.words[at + SIZE] ? this.words[at + LITERALS + which] : 0;
  }

  heatOf(id: ClauseId): number {
    return this.words[(this.refs[id] >>> 2) + HEAT];
  }

  forgetUse(id: ClauseId): void {
    this.words[(this.refs[id] >>> 2) + HEAT] &= ~USED;
  }

  /** Adds a clause of distinct variables, and assigns its last open literal if all others are false. False if all are. */
  attach(id: ClauseId, heat: number): boolean {
    const { scratch } = this;
    const { ends, literals } = this.clauses;
    const start = ends[id - 1];
    const size = ends[id] - start;
    for (let at = 0; at < size; at++) scratch[at] = literals[start + at];
    return this.outcome(this.calls.attach(id, size, heat), LITERALS + size) > 0;
  }

  /** As `attach`, for a clause that is attached. */
  reattach(id: ClauseId, heat: number): boolean {
    const { ends } = this.clauses;
    return this.outcome(this.calls.reattach(id, heat), LITERALS + ends[id] - ends[id - 1]) > 0;
  }

  detach(id: ClauseId): void {
    this.calls.detach(id);
  }

  assign(literal: Literal, reason: ClauseId): void {
    this.values[literal] = TRUE;
    this.values[negate(literal)] = FALSE;
    this.reasons[variableOf(literal)] = reason;
    this.trail[this.words[ASSIGNED]++] = literal;
  }

  unassign(literal: Literal): void {
    this.values[literal] = UNSET;
    this.values[negate(literal)] = UNSET;
  }

  /** Undoes all but the first `length` assignments of the trail, which must be fully propagated. */
  backtrack(length: number): void {
    this.calls.backtrack(length);
  }

  /** Empties the trail but keeps its assignments, so that no backtracking undoes them. */
  commitTrail(): void {
    this.words[ASSIGNED] = this.words[HOT_SEEN] = this.words[COLD_SEEN] = 0;
  }

  /** Returns a clause that has become false, or 0. */
  propagate(): ClauseId {
    return this.outcome(this.calls.propagate(0), this.words[WORK]);
  }

  /** Goes on past the clauses that become false, and puts them into `falsified`. */
  propagateAll(falsified: Set<ClauseId>): void {
    this.outcome(this.calls.propagate(1), this.words[WORK]);
    while (this.words[FALSIFIED_COUNT] > 0) falsified.add(this.pop(FALSIFIED));
  }

  /** Makes USED the clauses that a false clause, if any, and the first `starts` variables in `scratch` rest on. */
  walkReasons(conflict: ClauseId, starts: number): void {
    this.calls.walkReasons(conflict, starts);
    this.meter.spend(this.words[WORK]);
  }

  /** The next clause that a walk has made USED, or 0. */
  takeUsed(): ClauseId {
    return this.words[NEWLY_USED_COUNT] > 0 ? this.pop(NEWLY_USED) : 0;
  }

  private pop(list: number): ClauseId {
    const { words } = this;
    const at = (words[list] >>> 2) + words[list + 1] - 1;
    if (at >= words[list + 2] >>> 2) throw noRoom();
    words[list + 1]--;
    return words[at];
  }

  private outcome(result: number, work: number): number {
    if (result === NO_ROOM) throw noRoom();
    this.meter.spend(work);
    return result;
  }
}
