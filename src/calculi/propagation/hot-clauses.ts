// Keeps hot the clauses that recent refutations used, or that the next ones are expected to. It only steers the order
// of propagation.
import type { ClauseId } from '../../core/storage/clause-list.js';
import { IntList } from '../../core/storage/int-list.js';
import { COLD, HOT } from './layout.js';
import type { LiveFormula } from './live-formula.js';

/** A clause turns cold after a round in which it was not used. A round lasts until it is worth its upkeep. */
const LINES_PER_ROUND = 1000;
const WORK_PER_HOT_CLAUSE = 64;

export class HotClauses {
  private readonly ids = new IntList();
  private lines = 0;
  /** The meter's reading when the round began. */
  private roundStart = 0;

  constructor(private readonly live: LiveFormula) {}

  /** For a clause that was attached as hot. */
  enrol(id: ClauseId): void {
    this.ids.push(id);
  }

  /** For a present clause. No assumption may be in force. */
  warm(id: ClauseId): void {
    const heat = this.live.propagator.heatOf(id);
    if (heat & HOT) return;
    this.live.reattach(id, heat | HOT);
    this.enrol(id);
  }

  /** Without these calls, no clause ever turns cold. */
  endLine(): void {
    if (++this.lines < LINES_PER_ROUND) return;
    const cools = this.live.propagator.meter.spent - this.roundStart > WORK_PER_HOT_CLAUSE * this.ids.length;
    if (cools || 2 * this.lines >= this.ids.length) this.endRound(cools);
  }

  private endRound(cools: boolean): void {
    const { live, ids } = this;
    const { propagator } = live;
    let kept = 0;
    for (let at = 0; at < ids.length; at++) {
      const id = ids.items[at];
      if (!live.has(id)) continue;
      if (cools && propagator.heatOf(id) === HOT) {
        live.reattach(id, COLD);
      } else {
        if (cools) propagator.forgetUse(id);
        ids.items[kept++] = id;
      }
    }
    ids.length = kept;
    this.lines = 0;
    if (cools) this.roundStart = propagator.meter.spent;
  }
}
