// A set of literals that is emptied in constant time.
import { withRoom } from './int-list.js';
import { type Literal, literalSlots } from './literals.js';

const LAST_STAMP = 2 ** 30;

export class LiteralSet {
  private stamps: Int32Array;
  private stamp = 1;

  constructor(variableCount: number) {
    this.stamps = new Int32Array(literalSlots(variableCount));
  }

  /** Makes room for variables that came later. */
  cover(variableCount: number): void {
    this.stamps = withRoom(this.stamps, literalSlots(variableCount));
  }

  clear(): void {
    if (++this.stamp < LAST_STAMP) return;
    this.stamps.fill(0);
    this.stamp = 1;
  }

  has(literal: Literal): boolean {
    return this.stamps[literal] === this.stamp;
  }

  /** Whether the literal is new to the set. */
  add(literal: Literal): boolean {
    if (this.stamps[literal] === this.stamp) return false;
    this.stamps[literal] = this.stamp;
    return true;
  }

  hasAll(literals: Int32Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (!this.has(literals[at])) return false;
    return true;
  }
}
