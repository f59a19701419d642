// Dependencies by paths, which have to be searched for. Most questions are settled near the two variables, so each gets
// a search of its own. Once those about a group of universals have cost as much as a table for all of it, that is made.
// Both searches are exact, so an answer never depends on what was asked before.

import { type Formula, variablesOfKind } from '../../core/logic/formula.js';
import { type Literal, literalOf, type Variable, variableOf } from '../../core/logic/literals.js';
import type { DependencyScheme } from '../../core/plugin.js';
import { Meter, type Pulse } from '../../core/pulse.js';
import { type ClauseGraph, occurs } from './clause-graph.js';
import { GROUP_SIZE, GroupSearch } from './group-search.js';
import { PairSearch } from './pair-search.js';

const MOST_TABLE_BYTES = 2 ** 26;
/** About how often a search that gets everywhere touches each literal. */
const TOUCHES = 4;

/** A word has bit k set for the group's universal k. */
interface Table {
  /** By variable: the universals that it depends on. */
  readonly rows: Uint16Array;
  readonly withDependents: number;
}

/** Gives the last of a clause's existential literals that depends on the universal, or 0. Undefined if it cannot tell. */
export type LookUp = (universal: Variable) => Literal | undefined;

export class Paths {
  private readonly universals: Variable[];
  /** By universal: its place among `universals`. */
  private readonly places: Int32Array;
  private readonly pairSearch: PairSearch;
  private groupSearch?: GroupSearch;
  private readonly tables = new Map<number, Table>();
  /** By group: what its single questions have cost since its last table. */
  private readonly costs: Float64Array;
  private readonly tableCost: number;
  private readonly meter: Meter;
  private nextNotice = 0;

  /** `onSearch` is called for each search through the whole matrix, or as much work. */
  constructor(
    private readonly formula: Formula,
    private readonly graph: ClauseGraph,
    private readonly scheme: DependencyScheme,
    pulse: Pulse,
    private readonly onSearch: Pulse,
  ) {
    this.meter = new Meter(pulse);
    this.universals = variablesOfKind(formula, true);
    this.places = new Int32Array(formula.variables.count + 1);
    for (const [place, universal] of this.universals.entries()) this.places[universal] = place;
    this.pairSearch = new PairSearch(formula, graph, scheme, this.meter);
    this.costs = new Float64Array(Math.ceil(this.universals.length / GROUP_SIZE));
    this.tableCost = TOUCHES * formula.matrix.literals.length;
  }

  /** The formula lets the existential depend on the universal. */
  dependsOn(existential: Variable, universal: Variable): boolean {
    const group = this.groupOf(universal);
    let table = this.tables.get(group);
    if (!table) {
      if (!this.mayHaveDependents(universal)) return false;
      const answer = this.searchPair(existential, universal);
      if (answer !== undefined) return answer;
      table = this.tabulate(group);
    }
    return (table.rows[existential] & this.bitOf(universal)) !== 0;
  }

  /** False only if no existential depends on the universal. It takes no search. */
  mayHaveDependents(universal: Variable): boolean {
    const table = this.tables.get(this.groupOf(universal));
    if (table) return (table.withDependents & this.bitOf(universal)) !== 0;
    const { graph } = this;
    return (
      this.scheme === 'standard' || (occurs(graph, literalOf(universal)) && occurs(graph, literalOf(universal, true)))
    );
  }

  /** Answers from the tables that there are. One pass over the literals serves all universals of a group. */
  lookUpAmong(existentials: Int32Array): LookUp {
    const heldBack = new Map<Table, number>();
    return (universal) => {
      const table = this.tables.get(this.groupOf(universal));
      if (!table) return undefined;
      const [{ rows }, bit] = [table, this.bitOf(universal)];
      const members = heldBack.get(table) ?? existentials.reduce((all, literal) => all | rows[variableOf(literal)], 0);
      heldBack.set(table, members);
      return (members & bit) === 0 ? 0 : existentials.findLast((literal) => (rows[variableOf(literal)] & bit) !== 0);
    };
  }

  /** By existential: how many universals it depends on. */
  countAll(): Int32Array {
    const counts = new Int32Array(this.places.length);
    const candidates = this.universals.filter((universal) => this.mayHaveDependents(universal));
    for (let first = 0; first < candidates.length; first += GROUP_SIZE) {
      this.searchGroup(candidates, first, (existential, members) => {
        for (let rest = members; rest !== 0; rest &= rest - 1) counts[existential]++;
      });
    }
    return counts;
  }

  private groupOf(universal: Variable): number {
    return Math.floor(this.places[universal] / GROUP_SIZE);
  }

  private bitOf(universal: Variable): number {
    return 1 << (this.places[universal] % GROUP_SIZE);
  }

  private searchPair(existential: Variable, universal: Variable): boolean | undefined {
    const [group, before] = [this.groupOf(universal), this.meter.spent];
    const answer = this.pairSearch.dependsOn(existential, universal, this.tableCost - this.costs[group]);
    this.costs[group] += 1 + this.meter.spent - before;
    this.notify();
    return answer;
  }

  private tabulate(group: number): Table {
    const rows = new Uint16Array(this.places.length);
    let withDependents = 0;
    this.searchGroup(this.universals, group * GROUP_SIZE, (existential, members) => {
      rows[existential] = members;
      withDependents |= members;
    });
    if (this.tables.size * rows.byteLength > MOST_TABLE_BYTES) this.tables.clear();
    const table = { rows, withDependents };
    this.tables.set(group, table);
    this.costs[group] = 0;
    return table;
  }

  private searchGroup(among: Variable[], first: number, visit: (existential: Variable, members: number) => void): void {
    this.groupSearch ??= new GroupSearch(this.formula, this.graph, this.scheme, this.meter);
    this.groupSearch.forEachDependent(among.slice(first, first + GROUP_SIZE), visit);
    this.notify();
  }

  private notify(): void {
    if (this.meter.spent < this.nextNotice) return;
    this.nextNotice = this.meter.spent + this.tableCost;
    this.onSearch();
  }
}
