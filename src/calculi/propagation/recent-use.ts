// For a forward check, keeps hot the clauses that are new or that recent refutations used: a solver derives most
// lemmas from these.
import type { ClauseId } from '../../core/storage/clause-list.js';
import { HotClauses } from './hot-clauses.js';
import type { LiveFormula } from './live-formula.js';
import { ReasonWalk } from './reason-walk.js';

/** A refutation that was found with less work is not worth learning from. */
const WORK_WORTH_A_WALK = 256;

export class RecentUse {
  private readonly hot: HotClauses;
  /** The meter's reading when the line began. */
  private lineStart = 0;

  constructor(private readonly live: LiveFormula) {
    const walk = new ReasonWalk(live);
    this.hot = new HotClauses(live);
    live.onRefuted = (conflict, literal) => {
      if (live.propagator.meter.spent - this.lineStart > WORK_WORTH_A_WALK) walk.from(conflict, literal);
    };
  }

  /** Called after each line that was tested or added a clause. */
  afterLine(added: ClauseId): void {
    const { live, hot } = this;
    for (let id = live.propagator.takeUsed(); id !== 0; id = live.propagator.takeUsed()) hot.warm(id);
    if (live.has(added)) hot.enrol(added);
    hot.endLine();
    this.lineStart = live.propagator.meter.spent;
  }
}
