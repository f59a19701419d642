// The standard scheme, for all universals at once. An existential depends on a universal if clauses that share
// existentials right of that universal connect the two.
//
// Going through the prefix from right to left, components of existentials only ever join. A forest that notes
// where each join happened gives the components as any universal sees them. Its depth is logarithmic.

import { type Formula, isUniversal } from '../../core/logic/formula.js';
import { literalOf, type Variable } from '../../core/logic/literals.js';
import { isPauseDue, type Pulse } from '../../core/pulse.js';
import { holdsSorted, IntList } from '../../core/storage/int-list.js';
import type { ClauseGraph } from './clause-graph.js';

export class Connections {
  /** By existential: its parent, or 0; the variable that joined it to that parent; the size of its tree. */
  private readonly parents: Int32Array;
  private readonly joinedAt: Int32Array;
  private readonly sizes: Int32Array;
  /** Summed from an existential up to its root, these count the universals that it depends on. */
  private readonly counts: Int32Array;
  /** The roots of the components that variable v's clauses touch lie from `ends[v + 1]` to `ends[v]`, sorted. */
  private readonly touched = new IntList();
  private readonly ends: Int32Array;

  constructor(formula: Formula, graph: ClauseGraph, pulse: Pulse) {
    const slots = formula.variables.count + 2;
    [this.parents, this.joinedAt, this.counts, this.ends] = [0, 1, 2, 3].map(() => new Int32Array(slots));
    this.sizes = new Int32Array(slots).fill(1);
    /** By clause: its rightmost existential, once that is passed. It stands for the others. */
    const members = new Int32Array(formula.matrix.count + 1);
    for (let variable = formula.variables.count; variable > 0; variable--) {
      if (isPauseDue(variable)) pulse();
      // The lists of a variable's two literals are neighbours.
      const clauses = graph.clauses.subarray(graph.starts[literalOf(variable)], graph.starts[literalOf(variable + 1)]);
      if (isUniversal(formula, variable)) {
        const roots = new Set(
          clauses.filter((id) => members[id] !== 0).map((id) => this.rootOf(members[id], variable)),
        );
        for (const root of Int32Array.from(roots).sort()) {
          this.touched.push(root);
          this.counts[root]++;
        }
      } else {
        for (const id of clauses) {
          members[id] ||= variable;
          this.join(variable, members[id]);
        }
      }
      this.ends[variable] = this.touched.length;
    }
  }

  /** The existential stands right of the universal. */
  connects(existential: Variable, universal: Variable): boolean {
    const { touched, ends } = this;
    return holdsSorted(touched.items, ends[universal + 1], ends[universal], this.rootOf(existential, universal));
  }

  connectsAny(universal: Variable): boolean {
    return this.ends[universal] > this.ends[universal + 1];
  }

  countUniversals(existential: Variable): number {
    let count = 0;
    for (let node = existential; node !== 0; node = this.parents[node]) count += this.counts[node];
    return count;
  }

  /** The root of the existential's tree, as far as variables right of `bound` have built it. */
  private rootOf(existential: Variable, bound: Variable): Variable {
    let root = existential;
    while (this.joinedAt[root] > bound) root = this.parents[root];
    return root;
  }

  private join(variable: Variable, other: Variable): void {
    const [a, b] = [this.rootOf(variable, 0), this.rootOf(other, 0)];
    if (a === b) return;
    const [child, parent] = this.sizes[a] > this.sizes[b] ? [b, a] : [a, b];
    this.parents[child] = parent;
    this.joinedAt[child] = variable;
    this.sizes[parent] += this.sizes[child];
    this.counts[child] -= this.counts[parent];
  }
}
