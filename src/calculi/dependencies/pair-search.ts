// Whether one existential depends on one universal. A path reads the same from either end, so it is sought from both,
// each time with a larger allowance. That ends as soon as the two sides meet, or one has nowhere left to go.

import { type Formula, isUniversal, mayDependOn } from '../../core/logic/formula.js';
import { type Literal, literalOf, negate, type Variable, variableOf } from '../../core/logic/literals.js';
import type { DependencyScheme } from '../../core/plugin.js';
import type { Meter } from '../../core/pulse.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import { IntList } from '../../core/storage/int-list.js';
import { LiteralSet } from '../../core/storage/literal-set.js';
import type { ClauseGraph } from './clause-graph.js';

/** Undefined if the allowance did not suffice. */
type Answer = boolean | undefined;

const FIRST_ALLOWANCE = 16;

function both(first: Answer, second: () => Answer): Answer {
  if (first === false) return false;
  const other = second();
  return other === false ? false : first && other;
}

export class PairSearch {
  /** The literals by which the paths from each end enter clauses. */
  private readonly forward: LiteralSet;
  private readonly backward: LiteralSet;
  private readonly queue = new IntList();
  /** A first entry opens every exit of a clause but one, and a second opens that. So no clause is read more often. */
  private readonly readings: Uint8Array;
  private readonly read = new IntList();

  constructor(
    private readonly formula: Formula,
    private readonly graph: ClauseGraph,
    private readonly scheme: DependencyScheme,
    private readonly meter: Meter,
  ) {
    this.forward = new LiteralSet(formula.variables.count);
    this.backward = new LiteralSet(formula.variables.count);
    this.readings = new Uint8Array(formula.matrix.count + 1);
  }

  /** The formula lets the existential depend on the universal. Gives up after about `most` work. */
  dependsOn(existential: Variable, universal: Variable, most: number): Answer {
    const [start, end] = [literalOf(universal), literalOf(existential)];
    const stop = this.meter.spent + most;
    const open = new Set([end, negate(end)]);
    for (let allowance = FIRST_ALLOWANCE; this.meter.spent < stop; allowance *= 2) {
      for (const target of open) {
        const first = this.leads(start, target, allowance);
        const isPair = both(first, () => this.leads(negate(start), negate(target), allowance));
        if (isPair) return true;
        if (isPair === false) open.delete(target);
      }
      if (open.size === 0) return false;
    }
    return undefined;
  }

  private leads(start: Literal, target: Literal, allowance: number): Answer {
    const { forward, backward } = this;
    forward.clear();
    backward.clear();
    this.addEntry(forward, start);
    return (
      this.walk(target, backward, forward, start, allowance) ?? this.walk(start, forward, backward, start, allowance)
    );
  }

  /**
   * Follows the paths of `start` from one end. If one leaves a clause on a literal that the other side enters by, the two
   * make a whole path. `other` holds at least the other end, so a walk that is over has missed none.
   */
  private walk(from: Literal, own: LiteralSet, other: LiteralSet, start: Literal, allowance: number): Answer {
    const { queue, readings, read, meter } = this;
    const { starts, clauses } = this.graph;
    const { ends } = this.formula.matrix;
    while (read.length > 0) readings[read.pop()] = 0;
    queue.clear();
    own.clear();
    this.addEntry(own, from);
    let left = allowance;
    for (let next = 0; next < queue.length; next++) {
      const entry = queue.items[next];
      for (let at = starts[entry]; at < starts[entry + 1]; at++) {
        const id = clauses[at];
        const work = readings[id] === 2 ? 1 : ends[id] - ends[id - 1];
        left -= work;
        if (left < 0) return undefined;
        meter.spend(work);
        if (readings[id] === 2) continue;
        if (readings[id]++ === 0) read.push(id);
        if (this.leave(id, entry, own, other, start)) return true;
      }
    }
    return false;
  }

  /** Returns whether that meets the other side. */
  private leave(id: ClauseId, entry: Literal, own: LiteralSet, other: LiteralSet, start: Literal): boolean {
    const { formula } = this;
    const { ends, literals } = formula.matrix;
    const [first, end] = [ends[id - 1], ends[id]];
    if (this.scheme === 'upure') for (let at = first; at < end; at++) if (literals[at] === negate(start)) return false;
    for (let at = first; at < end; at++) {
      const exit = literals[at];
      if (exit === entry) continue;
      if (other.has(exit)) return true;
      const variable = variableOf(exit);
      if (!isUniversal(formula, variable) && mayDependOn(formula, variable, variableOf(start)))
        this.addEntry(own, negate(exit));
    }
    return false;
  }

  private addEntry(entries: LiteralSet, entry: Literal): void {
    if (entries.add(entry)) this.queue.push(entry);
    if (this.scheme === 'standard' && entries.add(negate(entry))) this.queue.push(negate(entry));
  }
}
