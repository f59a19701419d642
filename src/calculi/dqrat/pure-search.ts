// A breadth-first search along the pure paths of one universal literal, a literal at a time. A path runs through
// existentials that depend on the universal, never leaves a clause on the literal that it entered by, and enters no
// clause with the universal's other literal. Paths can be walked from either end.
import { type Literal, literalSlots, negate, variableOf } from '../../core/logic/literals.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import { LiteralSet } from '../../core/storage/literal-set.js';
import type { LiveFormula } from '../propagation/live-formula.js';
import type { Rank } from './history.js';
import type { Prefix } from './prefix.js';

const CLOSED = 0;
/** To read a clause up to this length for each of its entries costs less than to remember them. */
const SHORT = 4;

export abstract class PureSearch {
  /** The literals read so far. */
  work = 0;
  /** Entries are the literals by which clauses are entered. These have not been followed yet, from `next` on. */
  protected queue: Literal[] = [];
  protected next = 0;
  /** A first entry opens every exit but one, and a second opens that. So time is linear. */
  protected readonly enteredBy = new Map<ClauseId, Literal>();
  private readonly rank: Rank;

  constructor(
    protected readonly live: LiveFormula,
    private readonly prefix: Prefix,
    protected readonly universal: Literal,
  ) {
    this.rank = prefix.rankOf(variableOf(universal));
  }

  /** Records an entry, which a path comes to by leaving `clause`. False if it is known. */
  protected abstract addEntry(entry: Literal, clause: ClauseId, before: Literal): boolean;

  /** Enters the clauses with the next entry. With `stops`, returns the first that holds the universal; else 0. */
  protected followEntry(stops: boolean): ClauseId {
    const entry = this.queue[this.next++];
    const { occurrences } = this.live;
    const count = occurrences.countUpTo(entry, Number.MAX_SAFE_INTEGER);
    occurrences.noteUse();
    this.work++;
    this.prefix.meter.spend(1 + count);
    for (let back = count - 1; back >= 0; back--) {
      const clause = occurrences.fromEnd(entry, back);
      if (this.enter(clause, entry) && stops) return clause;
    }
    return 0;
  }

  /** Returns whether the clause was read, and holds the universal. */
  protected enter(clause: ClauseId, entry: Literal): boolean {
    const { prefix, universal } = this;
    const { ends, literals } = this.live.propagator.clauses;
    const start = ends[clause - 1];
    const end = ends[clause];
    const isLong = end - start > SHORT;
    const earlier = isLong ? this.enteredBy.get(clause) : undefined;
    this.work++;
    if (earlier === CLOSED || earlier === entry) return false;
    this.work += end - start;
    prefix.meter.spend(end - start);
    let own = 0;
    for (let at = start; at < end; at++) if (variableOf(literals[at]) === variableOf(universal)) own = literals[at];
    const isAvoided = own === negate(universal);
    if (isLong) this.enteredBy.set(clause, earlier === undefined && !isAvoided ? entry : CLOSED);
    for (let at = start; at < end && !isAvoided; at++) {
      const exit = literals[at];
      if (exit === entry || !prefix.dependsOn(variableOf(exit), this.rank)) continue;
      if (this.addEntry(negate(exit), clause, entry)) this.queue.push(negate(exit));
    }
    return own === universal;
  }
}

/** A clause of a path, and the literal on which the path leaves it. */
export interface Hop {
  readonly clause: ClauseId;
  readonly exit: Literal;
}

/** Where a backward search has been. The searches of all lines take turns with the same few. */
export class Trail {
  readonly entries: LiteralSet;
  /** By entry: the next hop towards the existential. */
  readonly clauses: Int32Array;
  readonly exits: Int32Array;

  constructor(variableCount: number) {
    this.entries = new LiteralSet(variableCount);
    [this.clauses, this.exits] = [0, 1].map(() => new Int32Array(literalSlots(variableCount)));
  }
}

/** Looks for a path from the universal to one existential literal, starting from the latter. */
export class BackwardSearch extends PureSearch {
  /** A shortest path, once one is found. */
  path?: Hop[];

  constructor(
    live: LiveFormula,
    prefix: Prefix,
    universal: Literal,
    readonly target: Literal,
    private readonly trail: Trail,
  ) {
    super(live, prefix, universal);
    trail.entries.clear();
    trail.entries.add(target);
    this.queue.push(target);
  }

  get findsNone(): boolean {
    return !this.path && this.next === this.queue.length;
  }

  step(): void {
    const exit = this.queue[this.next];
    const clause = this.followEntry(true);
    if (clause === 0) return;
    const { clauses, exits } = this.trail;
    this.path = [{ clause, exit }];
    for (let at = exit; at !== this.target; at = exits[at]) this.path.push({ clause: clauses[at], exit: exits[at] });
  }

  protected addEntry(entry: Literal, clause: ClauseId, before: Literal): boolean {
    const { entries, clauses, exits } = this.trail;
    if (!entries.add(entry)) return false;
    clauses[entry] = clause;
    exits[entry] = before;
    return true;
  }
}
