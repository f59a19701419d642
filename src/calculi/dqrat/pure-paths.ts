// An existential may lose a dependency unless pure paths lead from the universal to one of its literals, and from
// the universal's negation to the other.
//
// Two kinds of search race, with equal work. One goes back from the existential: it is exact, and ends at once for a
// variable that a few clauses define. The other goes forward from the universal, and is kept. Once it is complete, it
// answers for every existential, and reads only what has been added since.
import { type Literal, literalOf, negate, type Variable } from '../../core/logic/literals.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import type { LiveFormula } from '../propagation/live-formula.js';
import type { Rank } from './history.js';
import { KeptSearch } from './kept-search.js';
import type { Prefix } from './prefix.js';
import { BackwardSearch, type Hop, Trail } from './pure-search.js';

const MOST_KEPT_BYTES = 2 ** 27;
/** A search that ends within this much work is not worth a race. It is also the length of a turn. */
const HEAD_START = 64;

export class PurePaths {
  /** By universal literal, the oldest first. */
  private readonly kept = new Map<Literal, KeptSearch>();
  private keptBytes = 0;
  private trails?: Trail[];

  constructor(
    private readonly live: LiveFormula,
    private readonly prefix: Prefix,
    private readonly headStart = HEAD_START,
  ) {
    prefix.onGained = (existential, rank) => {
      const universal = literalOf(prefix.history.universals[rank]);
      for (const start of [universal, negate(universal)]) this.kept.get(start)?.noteDependent(existential);
    };
  }

  /** The paths from the universal and from its negation that keep the dependency, if any. No clause is newer than `newest`. */
  keeping(existential: Variable, rank: Rank, newest: ClauseId): [Hop[], Hop[]] | undefined {
    if (!this.prefix.dependsOn(existential, rank)) return undefined;
    const [universal, target] = [literalOf(this.prefix.history.universals[rank]), literalOf(existential)];
    return this.pairTo(target, universal, newest) ?? this.pairTo(negate(target), universal, newest);
  }

  /** One missing path is enough, so the two are sought side by side. */
  private pairTo(target: Literal, universal: Literal, newest: ClauseId): [Hop[], Hop[]] | undefined {
    const { live, prefix } = this;
    // The kept searches are asked first, since a single step back may enter every clause.
    const isKnown = (start: Literal, end: Literal) =>
      this.kept.has(start) && this.rulesOut(start, end, this.headStart, newest);
    if (isKnown(universal, target) || isKnown(negate(universal), negate(target))) return undefined;
    this.trails ??= [0, 1].map(() => new Trail(prefix.history.declarations.length));
    const first = new BackwardSearch(live, prefix, universal, target, this.trails[0]);
    const second = new BackwardSearch(live, prefix, negate(universal), negate(target), this.trails[1]);
    for (let raced = 0; !first.path || !second.path; ) {
      const search = second.path || (!first.path && first.work <= second.work) ? first : second;
      search.step();
      const work = first.work + second.work - raced;
      if (work > this.headStart) {
        raced += work;
        const isRuledOut = this.rulesOut(universal, target, work, newest);
        if (this.rulesOut(negate(universal), negate(target), work, newest) || isRuledOut) return undefined;
      }
      if (!search.findsNone) continue;
      this.dropIfOutdated(search === first ? universal : negate(universal), search.target);
      return undefined;
    }
    return [first.path, second.path];
  }

  /** Gives the kept search from `start` this much work, and asks it. */
  private rulesOut(start: Literal, target: Literal, work: number, newest: ClauseId): boolean {
    const { kept } = this;
    let search = kept.get(start);
    this.keptBytes -= search?.bytes ?? 0;
    if (!search) {
      search = new KeptSearch(this.live, this.prefix, start, newest);
      kept.set(start, search);
    }
    const isComplete = search.advance(work, newest);
    this.keptBytes += search.bytes;
    if (this.keptBytes > MOST_KEPT_BYTES) this.dropOthersThan(start);
    return isComplete && !search.reaches(target);
  }

  /** No path leads from `start` to `target`. A search that knows one starts over. */
  private dropIfOutdated(start: Literal, target: Literal): void {
    if (this.kept.get(start)?.reaches(target)) this.drop(start);
  }

  private dropOthersThan(start: Literal): void {
    for (const other of this.kept.keys()) {
      if (2 * this.keptBytes < MOST_KEPT_BYTES) return;
      if (other !== start && other !== negate(start)) this.drop(other);
    }
  }

  private drop(start: Literal): void {
    this.keptBytes -= this.kept.get(start)?.bytes ?? 0;
    this.kept.delete(start);
  }
}
