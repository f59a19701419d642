// Which existentials depend on which universals: by the formula, or by the standard, the reflexive resolution-path
// or the pure-path scheme. The schemes are known to be sound for refutations only. In a DQBF they take away from the
// formula's own dependencies, and their paths lead only through existentials that depend on the universal.

import { sizeOfSet } from '../../core/logic/dependency-sets.js';
import { type Formula, mayDependOn } from '../../core/logic/formula.js';
import type { Variable } from '../../core/logic/literals.js';
import type { DependencyScheme } from '../../core/plugin.js';
import { NO_PULSE, type Pulse } from '../../core/pulse.js';
import { type ClauseGraph, graphOf } from './clause-graph.js';
import { Connections } from './connections.js';
import { type LookUp, Paths } from './paths.js';

export class Dependencies {
  /** Whether an existential depends on every universal left of it. */
  readonly byPrefix: boolean;
  /** Whether `Connections` has the last word. It knows only the order of the variables. */
  private readonly byConnections: boolean;
  private analysed?: { readonly graph: ClauseGraph; readonly connections: Connections };
  private searched?: Paths;
  /** By existential: how many universals it depends on. */
  private counts?: Int32Array;

  constructor(
    private readonly formula: Formula,
    readonly scheme: DependencyScheme,
    private readonly pulse: Pulse = NO_PULSE,
    /** Called whenever the searches for paths have done the work of one through the whole matrix. */
    private readonly onSearch: Pulse = pulse,
  ) {
    this.byPrefix = scheme === 'trivial' && !formula.dqbf;
    this.byConnections = scheme === 'standard' && !formula.dqbf;
  }

  /** Existentials of one class depend on the same universals. A class is at most the number of variables. */
  classOf(existential: Variable): number {
    if (this.scheme !== 'trivial') return existential;
    return (this.formula.dqbf?.setOf ?? this.formula.blocks)[existential];
  }

  /** Whether `variable` depends on `on`. By the prefix, the two may be of any kind. */
  dependsOn(variable: Variable, on: Variable): boolean {
    if (variable < on) return false;
    if (this.byPrefix) return true;
    if (this.formula.dqbf && !mayDependOn(this.formula, variable, on)) return false;
    if (this.scheme === 'trivial') return true;
    // A resolution path is a connection too, so a search only takes dependencies away.
    const connected = this.analysis.connections.connects(variable, on);
    return connected && (this.byConnections || this.paths.dependsOn(variable, on));
  }

  /** False only if no existential depends on the universal. It takes no search. */
  mayHaveDependents(universal: Variable): boolean {
    if (this.scheme === 'trivial') return true;
    return (
      this.analysis.connections.connectsAny(universal) &&
      (this.byConnections || this.paths.mayHaveDependents(universal))
    );
  }

  /** A quick way to hold many universals against these existential literals, once paths have been searched. */
  lookUpAmong(existentials: Int32Array): LookUp | undefined {
    return this.searched?.lookUpAmong(existentials);
  }

  /** Whether the existential depends on more than `count` universals. */
  dependsOnMoreThan(existential: Variable, count: number): boolean {
    if (this.scheme !== 'trivial') {
      const connectedToMore = this.analysis.connections.countUniversals(existential) > count;
      if (!connectedToMore || this.byConnections) return connectedToMore;
    } else if (this.formula.dqbf) {
      return sizeOfSet(this.formula.dqbf.sets, this.formula.dqbf.setOf[existential]) > count;
    }
    this.counts ??= this.scheme === 'trivial' ? this.countByPrefix() : this.paths.countAll();
    return this.counts[existential] > count;
  }

  private get analysis() {
    if (!this.analysed) {
      const graph = graphOf(this.formula);
      this.analysed = { graph, connections: new Connections(this.formula, graph, this.pulse) };
    }
    return this.analysed;
  }

  private get paths(): Paths {
    this.searched ??= new Paths(this.formula, this.analysis.graph, this.scheme, this.pulse, this.onSearch);
    return this.searched;
  }

  private countByPrefix(): Int32Array {
    const { universal } = this.formula;
    const counts = new Int32Array(this.formula.variables.count + 1);
    for (let variable = 1; variable < counts.length; variable++)
      counts[variable] = counts[variable - 1] + universal[variable];
    return counts;
  }
}
