// The present clauses by literal. Most SAT proofs never ask, so the lists are kept only while they are in use.
import { type Literal, literalSlots } from '../../core/logic/literals.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import { END, ListPool, ROW_WORDS } from '../../core/storage/list-pool.js';
import type { Propagator } from './propagator.js';

export class Occurrences {
  /** Removed clauses linger in a list until it is next read or full. */
  private lists?: ListPool;
  /** The literals that were filed since a list was last of use. */
  private idle = 0;

  constructor(private readonly propagator: Propagator) {}

  get areKept(): boolean {
    return this.lists !== undefined;
  }

  /** Called for each clause that was attached. The lists go once their upkeep has cost more than making them would. */
  add(id: ClauseId): void {
    if (!this.lists) return;
    const { ends } = this.propagator.clauses;
    this.idle += ends[id] - ends[id - 1];
    if (this.idle > 2 * this.propagator.footprint) this.forget();
    else this.file(this.lists, id);
  }

  /** After this, a removed clause can be added again without standing twice in a list. */
  forget(): void {
    this.lists = undefined;
  }

  noteUse(): void {
    this.idle = 0;
  }

  /** The clauses that hold the literal; in rising order if they were added so. Valid until the next `add`. */
  of(literal: Literal): Int32Array {
    const lists = this.lists ?? this.build();
    this.noteUse();
    this.propagator.meter.spend(1 + lists.lengthOf(literal));
    lists.keepListedIn(literal, this.propagator.refs);
    return lists.view(literal);
  }

  /** How many clauses hold the literal, counted up to `most`. `fromEnd` then gives each of those. */
  countUpTo(literal: Literal, most: number): number {
    return (this.lists ?? this.build()).keepListedAtEnd(literal, this.propagator.refs, most);
  }

  fromEnd(literal: Literal, back: number): ClauseId {
    const { items, bounds } = this.lists ?? this.build();
    return items[bounds[ROW_WORDS * literal + END] - 1 - back];
  }

  private build(): ListPool {
    const { footprint, variableCount, meter } = this.propagator;
    const lists = new ListPool(literalSlots(variableCount));
    meter.spend(footprint);
    for (const id of this.propagator.attachedClauses()) this.file(lists, id);
    this.lists = lists;
    this.idle = 0;
    return lists;
  }

  private file(lists: ListPool, id: ClauseId): void {
    const { ends, literals } = this.propagator.clauses;
    for (let at = ends[id - 1], end = ends[id]; at < end; at++) {
      const literal = literals[at];
      if (lists.isFull(literal)) {
        lists.keepListedIn(literal, this.propagator.refs);
        lists.enlarge(literal);
      }
      lists.push(literal, id);
    }
  }
}
