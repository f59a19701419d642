// All that depends on each of 16 universals, in one search. The paths from each of their 32 literals have a bit of a
// word to themselves, their *lane*, and no lane affects another. A lane is only ever added where its paths get to, and
// a clause is read again whenever a lane opens one of its exits. So the order of reading decides only the time.

import { type Formula, isUniversal, mayDependOn } from '../../core/logic/formula.js';
import { type Literal, literalOf, literalSlots, negate, type Variable, variableOf } from '../../core/logic/literals.js';
import type { DependencyScheme } from '../../core/plugin.js';
import type { Meter } from '../../core/pulse.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import { IntList } from '../../core/storage/int-list.js';
import type { ClauseGraph } from './clause-graph.js';

export const GROUP_SIZE = 16;

/** Bit k is for the group's universal k, and bit 16 + k for its negation. */
type Lanes = number;

const [LOW_HALF, BOTH_SIGNS] = [0xffff, 0x10001];

const opposite = (lanes: Lanes): Lanes => (lanes << GROUP_SIZE) | (lanes >>> GROUP_SIZE);

export class GroupSearch {
  private group: readonly Variable[] = [];
  /** By literal: the lanes that enter clauses by it. `entries` lists the literals that have some. */
  private readonly entering: Int32Array;
  private readonly entries = new IntList();
  /** By clause: the lanes that enter it by at least one literal; by at least two; and those that must avoid it. */
  private readonly once: Int32Array;
  private readonly twice: Int32Array;
  private readonly avoiding: Int32Array;
  /** By clause: 1 while it is to be read. */
  private readonly waiting: Uint8Array;
  /** The clauses in the order that they were first entered, and those that a lane has entered since their reading. */
  private readonly found = new IntList();
  private readonly again = new IntList();
  /** By class of existentials: the lanes that may pass through them, and the search that this holds for. */
  private readonly admitted: Int32Array;
  private readonly admittedFor: Int32Array;
  private searches = 0;

  constructor(
    private readonly formula: Formula,
    private readonly graph: ClauseGraph,
    private readonly scheme: DependencyScheme,
    private readonly meter: Meter,
  ) {
    const [variables, slots] = [formula.variables.count, formula.matrix.count + 1];
    this.entering = new Int32Array(literalSlots(variables));
    [this.once, this.twice, this.avoiding] = [0, 1, 2].map(() => new Int32Array(slots));
    this.waiting = new Uint8Array(slots);
    const classes = formula.dqbf?.sets.others.count ?? variables;
    [this.admitted, this.admittedFor] = [0, 1].map(() => new Int32Array(classes + 1));
  }

  /** Visits each existential that depends on any of the rising universals, with bit k set if it does on the kth. */
  forEachDependent(group: readonly Variable[], visit: (existential: Variable, members: number) => void): void {
    const { entering } = this;
    this.start(group);
    this.spread();
    for (const entry of this.entries.view()) {
      const variable = variableOf(entry);
      if (entry !== literalOf(variable) || isUniversal(this.formula, variable)) continue;
      const paired = entering[entry] & opposite(entering[negate(entry)]);
      if (paired !== 0) visit(variable, (paired | opposite(paired)) & LOW_HALF);
    }
  }

  private start(group: readonly Variable[]): void {
    const { entries, found } = this;
    while (entries.length > 0) this.entering[entries.pop()] = 0;
    while (found.length > 0) {
      const id = found.pop();
      this.once[id] = this.twice[id] = this.avoiding[id] = this.waiting[id] = 0;
    }
    this.again.clear();
    this.group = group;
    this.searches++;
    for (const [member, universal] of group.entries()) {
      this.addEntry(literalOf(universal), 1 << member);
      this.addEntry(literalOf(universal, true), opposite(1 << member));
    }
    // So far, lanes have entered just the clauses that hold their own literal.
    if (this.scheme === 'upure') for (const id of found.view()) this.avoiding[id] = opposite(this.once[id]);
  }

  /** Lanes that lag behind go first. They catch up with the others, and then share each reading with them. */
  private spread(): void {
    const { found, again } = this;
    for (let next = 0; next < found.length; next++) {
      this.leave(found.items[next]);
      for (let at = 0; at < again.length; at++) this.leave(again.items[at]);
      again.clear();
    }
  }

  private leave(id: ClauseId): void {
    const { entering } = this;
    const { ends, literals } = this.formula.matrix;
    const [once, twice] = [this.once[id] & ~this.avoiding[id], this.twice[id] & ~this.avoiding[id]];
    this.waiting[id] = 0;
    this.meter.spend(ends[id] - ends[id - 1]);
    for (let at = ends[id - 1]; at < ends[id]; at++) {
      const exit = literals[at];
      // A lane may leave on any literal but its only entry.
      const fresh = (twice | (once & ~entering[exit])) & ~entering[negate(exit)];
      if (fresh !== 0) this.addEntry(negate(exit), fresh & this.lanesThrough(variableOf(exit)));
    }
  }

  private addEntry(entry: Literal, lanes: Lanes): void {
    this.enterClauses(entry, lanes);
    if (this.scheme === 'standard') this.enterClauses(negate(entry), lanes);
  }

  private enterClauses(entry: Literal, lanes: Lanes): void {
    const { entering, once, twice, waiting } = this;
    const { starts, clauses } = this.graph;
    const fresh = lanes & ~entering[entry];
    if (fresh === 0) return;
    if (entering[entry] === 0) this.entries.push(entry);
    entering[entry] |= fresh;
    this.meter.spend(starts[entry + 1] - starts[entry]);
    for (let at = starts[entry]; at < starts[entry + 1]; at++) {
      const id = clauses[at];
      if ((fresh & ~twice[id]) === 0) continue;
      if (waiting[id] === 0) (once[id] === 0 ? this.found : this.again).push(id);
      waiting[id] = 1;
      twice[id] |= once[id] & fresh;
      once[id] |= fresh;
    }
  }

  private lanesThrough(variable: Variable): Lanes {
    const { formula, group, admitted, admittedFor } = this;
    if (isUniversal(formula, variable)) return 0;
    // In a QBF, all existentials right of the group are alike.
    const alike = formula.dqbf ? formula.dqbf.setOf[variable] : Math.min(variable, group[group.length - 1] + 1);
    if (admittedFor[alike] !== this.searches) {
      admittedFor[alike] = this.searches;
      admitted[alike] = 0;
      for (let member = 0; member < group.length; member++)
        if (mayDependOn(formula, variable, group[member])) admitted[alike] |= BOTH_SIGNS << member;
    }
    return admitted[alike];
  }
}
