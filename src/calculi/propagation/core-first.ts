// Propagation that prefers the clauses already known to be needed, so that a backward check marks few new ones.
import type { ClauseId } from '../../core/clause-list.js';
import { literalSlots, negate } from '../../core/literals.js';
import { Propagator } from './propagator.js';

export class CoreFirstPropagator extends Propagator {
  /** How much of the trail the clauses outside the core have seen. */
  private propagatedFully = 0;

  /** `core` is read whenever a clause is attached. */
  constructor(
    variableCount: number,
    private readonly core: Uint8Array,
  ) {
    super(variableCount, core.length, 2);
  }

  override propagate(): ClauseId {
    const outside = literalSlots(this.variableCount);
    for (;;) {
      const conflict = super.propagate();
      if (conflict !== 0 || this.propagatedFully === this.assigned) return conflict;
      const late = this.visitWatches(negate(this.trail[this.propagatedFully++]), outside);
      if (late !== 0) return late;
    }
  }

  override backtrack(length: number): void {
    super.backtrack(length);
    this.propagatedFully = length;
  }

  override commitTrail(): void {
    super.commitTrail();
    this.propagatedFully = 0;
  }

  protected override tierOf(id: ClauseId): number {
    return this.core[id] === 1 ? 0 : literalSlots(this.variableCount);
  }
}
