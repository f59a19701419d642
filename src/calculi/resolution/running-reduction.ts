// Reduces a clause again and again while a chain resolves it, without reading all of it after each link.
// The comments speak of clauses; for cubes, exchange "existential" and "universal".

import { type Literal, variableOf } from '../../core/logic/literals.js';
import { IntList } from '../../core/storage/int-list.js';
import { MaxHeap } from '../../core/storage/max-heap.js';
import type { Reduction } from './reduction.js';
import type { ListedSet } from './sets.js';

export class RunningReduction {
  /** These hold every literal of the clause that `reduce` has seen, and some that have left it since. */
  private readonly existentials = new MaxHeap();
  private readonly universals = new MaxHeap();
  /** Under a scheme: the universals again, by the existential that last held them back, or by 0. */
  private readonly blockers = new Map<Literal, Literal[]>();
  private readonly dropped = new IntList();

  constructor(
    private readonly reduction: Reduction,
    private readonly clause: ListedSet,
  ) {}

  /** As of the last reduction; 0 if there is none. */
  get rightmostExistential(): Literal {
    return this.existentials.largest;
  }

  /** The clause's first `seen` literals were there at the last call. Returns what it drops, until the next call. */
  reduce(seen: number): IntList {
    const { reduction, clause, existentials, universals } = this;
    this.takeInFrom(seen);
    this.dropped.clear();
    while (existentials.largest !== 0 && !clause.has(existentials.largest)) existentials.pop();
    if (reduction.onlyAtTheEnd && existentials.largest !== 0) return this.dropped;
    while (universals.largest > existentials.largest) this.drop(universals.pop());
    if (this.blockers.size > 0) this.dropIndependent();
    return this.dropped;
  }

  private takeInFrom(seen: number): void {
    const { reduction, clause, existentials, universals, blockers } = this;
    if (seen === 0) {
      existentials.clear();
      universals.clear();
      if (blockers.size > 0) blockers.clear();
    }
    for (let place = seen; place < clause.size; place++) {
      const literal = clause.at(place);
      const isUniversal = reduction.isReducibleKind(literal);
      (isUniversal ? universals : existentials).push(literal);
      if (isUniversal && !reduction.byPrefix) this.holdBack(literal, 0);
    }
  }

  private dropIndependent(): void {
    const { reduction, clause, blockers } = this;
    const rightmost = this.rightmostExistential;
    let amongAll: ((universal: Literal) => Literal) | undefined;
    const blockerOf = (universal: Literal) => {
      if (reduction.blocks(rightmost, universal)) return rightmost;
      if (!reduction.dependencies.mayHaveDependents(variableOf(universal))) return 0;
      amongAll ??= reduction.blockersAmong(clause.view());
      return amongAll(universal);
    };
    for (const [last, held] of blockers) {
      if (clause.has(last)) continue;
      blockers.delete(last);
      for (const universal of held) {
        const blocker = clause.has(universal) ? blockerOf(universal) : 0;
        if (blocker === 0) this.drop(universal);
        else this.holdBack(universal, blocker);
      }
    }
  }

  private holdBack(universal: Literal, blocker: Literal): void {
    const held = this.blockers.get(blocker);
    if (held) held.push(universal);
    else this.blockers.set(blocker, [universal]);
  }

  private drop(universal: Literal): void {
    if (this.clause.delete(universal)) this.dropped.push(universal);
  }
}
