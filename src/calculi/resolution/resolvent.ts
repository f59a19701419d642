// One derivation step of Q-Res, QU-Res, LD-Q-Res or LQU+-Res: a first premise, any number of resolutions,
// and a stated conclusion. The comments speak of clauses; for cubes, exchange "existential" and "universal".
import type { Span } from '../../core/clause-list.js';
import { IntList, withRoom } from '../../core/int-list.js';
import { type Literal, literalSlots, negate, variableOf } from '../../core/literals.js';
import { type Liberties, MERGES, UNIVERSAL_PIVOTS } from './calculi.js';
import type { Complaints } from './complaints.js';
import type { Constraint, Reduction } from './reduction.js';

/**
 * A literal's mark, counted from `base`: it occurred in a premise but was reduced; the resolvent holds it;
 * the conclusion states it. Raising `base` clears all marks at once.
 */
const OFFERED = 0;
const HELD = 1;
const STATED = 2;
const MARKS_PER_STEP = 3;
const LAST_BASE = 2 ** 30 - MARKS_PER_STEP;

export class Resolvent {
  /** The liberties that the steps so far have taken or tried to take. */
  taken: Liberties = 0;
  private literals: Int32Array = new Int32Array(64);
  private size = 0;
  private readonly marks: Int32Array;
  private base = 1;
  /** The last conclusion's id, if it stated exactly the literals that are held; else 0. */
  private concluded = 0;
  /** The next premise's literals whose negations the resolvent holds. */
  private readonly clashes = new IntList();
  /** What reduction dropped from the first premise, until the first resolution. */
  private readonly droppedFromFirst = new IntList();

  constructor(
    private readonly reduction: Reduction,
    private readonly allowed: Liberties,
    private readonly complain: Complaints,
  ) {
    this.marks = new Int32Array(literalSlots(reduction.formula.variables.count));
  }

  /** The clause built so far. Valid until the next call of another method. */
  held(): Int32Array {
    return this.literals.subarray(0, this.size);
  }

  /** Starts a step from its first premise, reduced. */
  begin(premise: Constraint): void {
    const carriesOn = premise.id === this.concluded && premise.keptEnd === premise.end && this.base < LAST_BASE;
    this.concluded = 0;
    this.droppedFromFirst.clear();
    // If the premise is what was just concluded, its literals are in place, and stated ones only have to become held.
    this.base += carriesOn ? STATED - HELD : MARKS_PER_STEP;
    if (carriesOn) return;
    if (this.base > LAST_BASE) {
      this.marks.fill(0);
      this.base = 1;
    }
    this.size = 0;
    this.hold(premise.literals, premise.start, premise.keptEnd);
    this.offer(premise.literals, premise.keptEnd, premise.end);
    for (let at = premise.keptEnd; at < premise.end; at++) this.droppedFromFirst.push(premise.literals[at]);
  }

  /** Resolves with the next premise, and returns the pivot as that premise holds it. */
  resolve(premise: Constraint): Literal {
    let end = premise.keptEnd;
    this.findClashes(premise.literals, premise.start, end);
    let pivot = this.existentialPivot();
    if (pivot === 0) {
      // A universal pivot may be one that reduction would drop, so this takes the premises unreduced.
      end = premise.end;
      this.hold(this.droppedFromFirst.items, 0, this.droppedFromFirst.length);
      this.findClashes(premise.literals, premise.start, end);
      pivot = this.universalPivot(premise);
    }
    for (let at = 0; at < this.clashes.length; at++) {
      if (this.clashes.items[at] !== pivot) this.merge(this.clashes.items[at], pivot);
    }
    this.hold(premise.literals, premise.start, end);
    this.offer(premise.literals, end, premise.end);
    this.remove(pivot);
    this.remove(negate(pivot));
    this.droppedFromFirst.clear();
    return pivot;
  }

  /** Reduces the clause built so far, and says how many literals that dropped. They follow `held()` in its buffer. */
  reduce(): number {
    const before = this.size;
    this.size = this.reduction.partition(this.literals, 0, before);
    for (let at = this.size; at < before; at++) this.marks[this.literals[at]] = this.base + OFFERED;
    return before - this.size;
  }

  /** The conclusion holds all of the fully reduced result, and otherwise only literals of the premises. */
  conclude({ literals, start, end, id }: Omit<Constraint, 'keptEnd'>): void {
    const { marks, base } = this;
    let heldAndStated = 0;
    for (let at = start; at < end; at++) {
      const literal = literals[at];
      const mark = marks[literal];
      if (mark === base + HELD) heldAndStated++;
      else if (mark < base) throw this.complain.extraLiteral(literal);
      marks[literal] = base + STATED;
    }
    if (heldAndStated < end - start) this.checkSigns(literals, start, end);
    else if (heldAndStated === this.size) this.concluded = id;
    if (heldAndStated === this.size) return;
    this.size = this.reduction.partition(this.literals, 0, this.size);
    for (let at = 0; at < this.size; at++) {
      if (marks[this.literals[at]] !== base + STATED)
        throw this.complain.missingLiteral(this.literals[at], this.held());
    }
  }

  /** Two held signs were merged by a step that answered for it. A reduced literal that is stated again may be a new merge. */
  private checkSigns(literals: Int32Array, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const isMerged = this.marks[negate(literals[at])] === this.base + STATED;
      if (isMerged && !this.take(MERGES)) throw this.complain.bothSigns(literals[at]);
    }
  }

  private take(liberty: Liberties): boolean {
    this.taken |= liberty;
    return (this.allowed & liberty) !== 0;
  }

  private findClashes(literals: Int32Array, start: number, end: number): void {
    const { marks, clashes } = this;
    const held = this.base + HELD;
    clashes.clear();
    for (let at = start; at < end; at++) if (marks[negate(literals[at])] === held) clashes.push(literals[at]);
  }

  private existentialPivot(): Literal {
    let pivot = 0;
    for (let at = 0; at < this.clashes.length; at++) {
      const clash = this.clashes.items[at];
      if (this.reduction.isReducibleKind(clash) || clash === pivot) continue;
      if (pivot !== 0) throw this.complain.twoPivots(pivot, clash);
      pivot = clash;
    }
    return pivot;
  }

  /** The leftmost clash on a variable that neither side holds in both signs. */
  private universalPivot({ literals, start, end }: Span): Literal {
    const inPremise = new Set(literals.subarray(start, end));
    const isUnmerged = (clash: Literal) => this.marks[clash] !== this.base + HELD && !inPremise.has(negate(clash));
    const pivot = this.clashes.view().sort().find(isUnmerged);
    if (pivot === undefined) throw this.complain.noPivot(this.clashes.view());
    if (!this.take(UNIVERSAL_PIVOTS)) throw this.complain.forbiddenPivot(pivot);
    return pivot;
  }

  /** A merged universal stands for a function of the pivot, so its player must know the pivot by then. */
  private merge(clash: Literal, pivot: Literal): void {
    if (!this.take(MERGES)) throw this.complain.forbiddenMerge(clash);
    // The schemes say nothing about two universals, so there the prefix decides.
    const pivotComesLater = this.reduction.isReducibleKind(pivot)
      ? pivot > clash
      : this.reduction.dependencies.dependsOn(variableOf(pivot), variableOf(clash));
    if (pivotComesLater) throw this.complain.illegalMerge(clash, pivot);
  }

  private hold(from: Int32Array, start: number, end: number): void {
    this.literals = withRoom(this.literals, this.size + end - start);
    const { marks, literals } = this;
    const held = this.base + HELD;
    let { size } = this;
    for (let at = start; at < end; at++) {
      const literal = from[at];
      if (marks[literal] === held) continue;
      marks[literal] = held;
      literals[size++] = literal;
    }
    this.size = size;
  }

  private offer(from: Int32Array, start: number, end: number): void {
    for (let at = start; at < end; at++)
      if (this.marks[from[at]] < this.base) this.marks[from[at]] = this.base + OFFERED;
  }

  private remove(literal: Literal): void {
    const { literals } = this;
    let at = this.size - 1;
    while (literals[at] !== literal) at--;
    literals[at] = literals[--this.size];
    this.marks[literal] = 0;
  }
}
