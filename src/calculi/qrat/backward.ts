// Checks a refutation from its end, and only the lines that the conflict turns out to need.
//
// That is sound because the needed lines are a valid proof by themselves. Every clause that one of their tests used is
// needed too, so each propagation still succeeds; and leaving the other clauses out only removes candidates and paths.
// Each thread walks the whole proof, and checks the needed lines that it claims first. It passes the line of every
// clause that it marks, so none is left out, and `countChecked` makes sure of that whatever the timing.
import type { Meter, Pausable } from '../../core/pulse.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import { HotClauses } from '../propagation/hot-clauses.js';
import { ReasonWalk } from '../propagation/reason-walk.js';
import { findConflict } from './conflict.js';
import type { NeededClauses } from './needed-clauses.js';
import { QratRules } from './rules.js';
import { QratState } from './state.js';
import { addedBy, removedBy, type Timeline } from './timeline.js';

/** A lemma nearly always rests on some of those just before it, which nothing has marked yet. */
const LIKELY_PREMISES = 4;

export interface Walked {
  readonly timeline: Timeline;
  readonly variant: string;
  /** Any conflict will do. Looking for one from this line on first may save a pass. */
  readonly likelyFrom: number;
  /** Try all needed clauses before any other. That is slower, and finds fewer of them needed. */
  readonly isFrugal: boolean;
}

export class BackwardCheck {
  /** The lines before this one are still to be walked. */
  line = 0;
  private readonly state: QratState;
  private readonly rules: QratRules;
  private readonly walk: ReasonWalk;
  private readonly hot: HotClauses;
  private readonly isFrugal: boolean;
  /** The clauses from this one on have been taken for likely premises. */
  private expected: ClauseId;
  private isValid = false;

  private constructor(
    { timeline, variant, isFrugal }: Walked,
    private readonly needed: NeededClauses,
    meter: Meter,
  ) {
    this.state = new QratState(timeline, meter);
    this.hot = new HotClauses(this.state.live);
    this.isFrugal = isFrugal;
    this.expected = timeline.clauses.count;
    this.rules = new QratRules(this.state, variant);
    this.walk = new ReasonWalk(this.state.live);
    this.state.live.onRefuted = (conflict, literal) => this.walk.from(conflict, literal);
  }

  /** A check that stands at a conflict, and has marked the clauses that it rests on. Undefined if there is none. */
  static *fromConflict(walked: Walked, needed: NeededClauses, meter: Meter): Pausable<BackwardCheck | undefined> {
    for (const from of new Set([walked.likelyFrom, 0])) {
      const check = new BackwardCheck(walked, needed, meter);
      const { state } = check;
      const end = yield* findConflict(state, from);
      // A conflict among the skipped lines would be in force while later ones are judged.
      if (end === undefined || (from > 0 && end < from)) continue;
      const [falsified = 0] = state.live.falsified;
      check.walk.from(falsified, state.forcedUniversal);
      check.markUsed();
      check.line = end + 1;
      state.live.occurrences.forget();
      return check;
    }
    return undefined;
  }

  /** Walks back over this many lines. Returns false at a needed one that is invalid. */
  advance(lines: number): boolean {
    const { state, needed } = this;
    for (const last = Math.max(0, this.line - lines); this.line > last; ) {
      const added = addedBy(state.timeline, --this.line);
      if (!needed.claim(added)) continue;
      this.isValid = false;
      try {
        state.skipTo(this.line + 1);
        state.undo(this.judge);
      } finally {
        needed.endClaim(added, this.isValid);
      }
      if (!this.isValid) return false;
    }
    return true;
  }

  private readonly judge = (line: number): void => {
    const { live, timeline } = this.state;
    if (!this.isFrugal) this.prepareFor(addedBy(timeline, line));
    // A conflict that needs no assumption would pass any line, and no walk would explain it.
    if (live.falsified.size > 0 || this.rules.objectionTo(line, 'refutation')) return;
    if (removedBy(timeline, line) !== 0) this.needed.add(removedBy(timeline, line));
    this.markUsed();
    this.isValid = true;
  };

  /** A clause is marked as soon as it is USED, so one that still has that flag needs no second mark. */
  private markUsed(): void {
    const { propagator } = this.state.live;
    for (let id = propagator.takeUsed(); id !== 0; id = propagator.takeUsed()) {
      this.needed.add(id);
      this.hot.warm(id);
    }
  }

  private prepareFor(lemma: ClauseId): void {
    const { hot } = this;
    const first = Math.max(1, lemma - LIKELY_PREMISES);
    hot.endLine();
    for (let id = first; id < Math.min(lemma, this.expected); id++) if (this.state.live.has(id)) hot.warm(id);
    this.expected = first;
  }
}
