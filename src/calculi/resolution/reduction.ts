// Reduction. The comments speak of clauses; for cubes, exchange "existential" and "universal".

import type { Formula } from '../../core/logic/formula.js';
import { type Literal, literalOf, variableOf } from '../../core/logic/literals.js';
import type { Span } from '../../core/storage/clause-list.js';
import type { Dependencies } from '../dependencies/dependencies.js';

/** A clause or cube whose reducible literals stand last, from `keptEnd` on. Literals may repeat. */
export interface Constraint extends Span {
  keptEnd: number;
  /** Tells it from every other clause of the proof. */
  id: number;
}

/** Moves the literals up to `largest` to the front, and returns where they end. */
function moveToFront(literals: Int32Array, start: number, end: number, largest: Literal): number {
  let front = start;
  for (let at = start; at < end; at++) {
    const literal = literals[at];
    if (literal > largest) continue;
    literals[at] = literals[front];
    literals[front++] = literal;
  }
  return front;
}

export class Reduction {
  private readonly universal: Uint8Array;
  private readonly reducibleKind: number;
  readonly byPrefix: boolean;
  /** The largest existential literal of the formula. */
  private readonly lastExistential: Literal;

  /** With `onlyAtTheEnd`, nothing is reduced until no existential is left. */
  constructor(
    readonly formula: Formula,
    readonly ofCubes: boolean,
    readonly dependencies: Dependencies,
    readonly onlyAtTheEnd = false,
  ) {
    this.universal = formula.universal;
    this.reducibleKind = ofCubes ? 0 : 1;
    this.lastExistential = literalOf(formula.universal.lastIndexOf(1 - this.reducibleKind), true);
    this.byPrefix = dependencies.byPrefix;
  }

  /** Whether the literal is of the kind that can be reduced or merged. */
  isReducibleKind(literal: Literal): boolean {
    return this.universal[variableOf(literal)] === this.reducibleKind;
  }

  /** Whether a clause with this rightmost literal has nothing to reduce, which saves looking at the others. */
  keepsAllUpTo(rightmost: Literal): boolean {
    return this.byPrefix && !this.isReducibleKind(rightmost);
  }

  /** Moves the literals that reduction drops to the end, and returns where they start. */
  partition(literals: Int32Array, start: number, end: number): number {
    const { universal, reducibleKind } = this;
    // Most of an initial cube stands right of every variable that could hold it back, so that part goes first.
    const innerStart = moveToFront(literals, start, end, this.lastExistential);
    let rightmostExistential = 0;
    for (let at = start; at < innerStart; at++) {
      const literal = literals[at];
      if (literal > rightmostExistential && universal[variableOf(literal)] !== reducibleKind)
        rightmostExistential = literal;
    }
    if (this.onlyAtTheEnd) return rightmostExistential === 0 ? start : end;
    const prefixEnd = moveToFront(literals, start, innerStart, rightmostExistential);
    return this.byPrefix ? prefixEnd : this.partitionByScheme(literals, start, prefixEnd);
  }

  /** Whether the existential literal depends on the universal one. */
  blocks(existential: Literal, universal: Literal): boolean {
    return this.dependencies.dependsOn(variableOf(existential), variableOf(universal));
  }

  /** Returns a function that finds the rightmost existential of this clause that depends on a universal, or 0. */
  blockersAmong(clause: Int32Array): (universal: Literal) => Literal {
    const all = clause.filter((literal) => !this.isReducibleKind(literal)).sort();
    // Those with the same dependencies stand together, and the last speaks for them.
    const classAt = (at: number) => this.dependencies.classOf(variableOf(all[at]));
    const isLastOfClass = (_: Literal, at: number) => at === all.length - 1 || classAt(at) !== classAt(at + 1);
    const existentials = this.formula.dqbf ? all.filter(isLastOfClass) : all;
    const lookUp = this.dependencies.lookUpAmong(existentials);
    return (universal) => {
      for (let at = existentials.length - 1; at >= 0 && existentials[at] > universal; at--) {
        if (this.blocks(existentials[at], universal)) return existentials[at];
        if (at < existentials.length - 1) continue;
        // The rightmost settles most cases. Before trying all others, use what is known.
        const known = this.dependencies.mayHaveDependents(variableOf(universal)) ? lookUp?.(variableOf(universal)) : 0;
        if (known !== undefined) return known;
      }
      return 0;
    };
  }

  private partitionByScheme(literals: Int32Array, start: number, end: number): number {
    let blockerOf: ((universal: Literal) => Literal) | undefined;
    let keptEnd = end;
    for (let at = end - 1; at >= start; at--) {
      const literal = literals[at];
      if (!this.isReducibleKind(literal)) continue;
      blockerOf ??= this.blockersAmong(literals.subarray(start, end));
      if (blockerOf(literal) !== 0) continue;
      literals[at] = literals[--keptEnd];
      literals[keptEnd] = literal;
    }
    return keptEnd;
  }
}
