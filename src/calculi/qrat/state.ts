// The quantified formula at one line of a QRAT proof.

import { type Literal, variableOf } from '../../core/logic/literals.js';
import { isPauseDue, Meter, type Pausable } from '../../core/pulse.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import { NO_MEMBER, SuccessorSet } from '../../core/storage/successor-set.js';
import { COLD } from '../propagation/layout.js';
import { LiveFormula, type Observer } from '../propagation/live-formula.js';
import { Propagator } from '../propagation/propagator.js';
import { hasUniversals, isUniversalPosition } from './placement.js';
import { addedBy, removedBy, TAUTOLOGY, type Timeline } from './timeline.js';

export class QratState implements Observer {
  readonly live: LiveFormula;
  /** The first universal literal that the unit clauses ever forced, or 0. */
  forcedUniversal: Literal = 0;
  /** The next line to apply; -1 while not even the formula is loaded. */
  private line = -1;
  private readonly quantified: boolean;
  /** By position: how often its variables occur. The sets hold the positions that do, by kind. */
  private readonly occurrences: Int32Array;
  private readonly occurring: [existential: SuccessorSet, universal: SuccessorSet];

  constructor(
    readonly timeline: Timeline,
    readonly meter = new Meter(),
  ) {
    const { positions, clauses } = timeline;
    const { length } = positions.blockEnds;
    this.live = new LiveFormula(new Propagator(positions.variableCount, clauses, meter), true);
    this.quantified = hasUniversals(positions);
    this.occurrences = new Int32Array(length);
    this.occurring = [new SuccessorSet(length), new SuccessorSet(length)];
    if (this.quantified) this.live.observers.push(this);
  }

  onForced(literal: Literal): void {
    if (this.isUniversal(literal)) this.forcedUniversal ||= literal;
  }

  /** A refutation ends here: the universal player wins by breaking what the unit clauses force. */
  get isRefuted(): boolean {
    return this.live.falsified.size > 0 || this.forcedUniversal !== 0;
  }

  positionOf(literal: Literal): number {
    return this.timeline.positions.byVariable[variableOf(literal)];
  }

  isUniversal(literal: Literal): boolean {
    return isUniversalPosition(this.positionOf(literal));
  }

  /**
   * Literals left of this position are outer to the pivot: it is that of the first variable of the other kind
   * right of it that still occurs. That is sound because a winning strategy for the present clauses need not read a
   * variable that none of them holds, so the outer literals' values are still known when the pivot is played.
   */
  outerLimit(pivot: Literal): number {
    const position = this.positionOf(pivot);
    return this.quantified ? this.occurring[1 - (position & 1)].after(position) : NO_MEMBER;
  }

  occurs(universal: Literal): boolean {
    return this.occurrences[this.positionOf(universal)] > 0;
  }

  /** Does nothing for clause 0 or a tautology. */
  add(id: ClauseId, heat = COLD): void {
    if (this.timeline.fates[id] === TAUTOLOGY) return;
    this.live.add(id, heat);
    if (this.quantified) this.count(id, 1);
  }

  remove(id: ClauseId): void {
    if (this.timeline.fates[id] === TAUTOLOGY) return;
    this.live.remove(id);
    if (this.quantified) this.count(id, -1);
  }

  /** As `skipTo(0)` on a new state. */
  *load(): Pausable<void> {
    for (let id = 1; id <= this.timeline.initialCount; id++) {
      this.add(id);
      if (isPauseDue(id)) yield;
    }
    this.line = 0;
  }

  /** Moves to just before `target`, without checking. Clauses that come and go on the way are never touched. */
  skipTo(target: number): void {
    if (target < this.line) this.rewindTo(target);
    const { timeline } = this;
    const { fates } = timeline;
    const from = Math.max(this.line, 0);
    for (let line = from; this.line >= 0 && line < target; line++) {
      if (this.live.has(removedBy(timeline, line))) this.remove(removedBy(timeline, line));
    }
    if (this.line < 0) for (let id = 1; id <= timeline.initialCount; id++) if (fates[id] >= target) this.add(id);
    for (let line = from; line < target; line++) {
      if (fates[addedBy(timeline, line)] >= target) this.add(addedBy(timeline, line));
    }
    this.line = target;
  }

  /** Applies the next line. `judge` sees the formula without the clause that it removes and the one that it adds. */
  apply(judge?: (line: number) => void, heat = COLD): void {
    const line = this.line++;
    this.remove(removedBy(this.timeline, line));
    judge?.(line);
    this.add(addedBy(this.timeline, line), heat);
  }

  /** Takes the last line back. `judge` sees what it would in `apply`. */
  undo(judge: (line: number) => void): void {
    const line = --this.line;
    this.remove(addedBy(this.timeline, line));
    judge(line);
    this.add(removedBy(this.timeline, line));
  }

  private rewindTo(target: number): void {
    const { timeline } = this;
    let firstAdded = timeline.clauses.count + 1;
    for (let line = this.line - 1; line >= target; line--) {
      const added = addedBy(timeline, line);
      firstAdded = added || firstAdded;
      if (this.live.has(added)) this.remove(added);
    }
    for (let line = this.line - 1; line >= target; line--) {
      if (removedBy(timeline, line) < firstAdded) this.add(removedBy(timeline, line));
    }
    this.line = target;
  }

  private count(id: ClauseId, change: 1 | -1): void {
    const { occurrences } = this;
    const { ends, literals } = this.timeline.clauses;
    const { byVariable } = this.timeline.positions;
    for (let at = ends[id - 1], end = ends[id]; at < end; at++) {
      const position = byVariable[variableOf(literals[at])];
      const before = occurrences[position];
      occurrences[position] = before + change;
      if (before === 0) this.occurring[position & 1].add(position);
      else if (before + change === 0) this.occurring[position & 1].delete(position);
    }
  }
}
