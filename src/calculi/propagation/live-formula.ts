// The clauses that are present at one line of a clausal proof, with all that their unit clauses force.
// Adding or removing a clause costs time only for what depends on it.
import { type Literal, literalOf, negate, variableOf } from '../../core/logic/literals.js';
import type { ClauseId } from '../../core/storage/clause-list.js';
import { ForcingOrder } from './forcing-order.js';
import { FALSE, TRUE, UNSET } from './layout.js';
import { Occurrences } from './occurrences.js';
import type { Propagator } from './propagator.js';

const LIKELY_REASONS = 4;
/** Restarts may take about what making occurrence lists would, and a share of all work. */
const RESTART_WORK_PER_WORD = 32;
const RESTART_SHARE = 1 / 8;
/** With fewer words of clauses than this for each variable and false clause, one restart costs more than the lists. */
const RESTART_DENSITY = 12;

/** For whatever keeps knowledge about the formula from line to line. */
export interface Observer {
  onAdded?(id: ClauseId): void;
  onForced?(literal: Literal): void;
  onWithdrawn?(literal: Literal): void;
  /** The literal stays forced, but by another clause. */
  onAdopted?(literal: Literal): void;
}

export class LiveFormula {
  readonly occurrences: Occurrences;
  readonly observers: Observer[] = [];
  /** The clauses that the unit clauses make false. Propagation goes on past them, so removing one is no special case. */
  readonly falsified = new Set<ClauseId>();
  /** Told of the clause or the true literal that each successful refutation ends in. */
  onRefuted?: (conflict: ClauseId, literal: Literal) => void;
  private readonly order: ForcingOrder;
  /** By literal: its latest unit clause, which may be gone. */
  private readonly units: Int32Array;
  private readonly presentUnits = new Set<ClauseId>();
  private restartWork = 0;

  /** No tautology may be added. With `restarts`, a removal may withdraw literals that do not rest on it, and force them again. */
  constructor(
    readonly propagator: Propagator,
    private readonly restarts = false,
  ) {
    this.occurrences = new Occurrences(propagator);
    this.order = new ForcingOrder(propagator);
    this.units = new Int32Array(propagator.values.length);
  }

  has(id: ClauseId): boolean {
    return this.propagator.refs[id] !== 0;
  }

  /** A removed clause may come back only after `occurrences.forget`. */
  add(id: ClauseId, heat: number): void {
    const { ends, literals } = this.propagator.clauses;
    if (ends[id] - ends[id - 1] === 1) {
      this.units[literals[ends[id - 1]]] = id;
      this.presentUnits.add(id);
    }
    if (!this.propagator.attach(id, heat)) this.falsified.add(id);
    this.occurrences.add(id);
    for (const observer of this.observers) observer.onAdded?.(id);
    this.settle();
  }

  remove(id: ClauseId): void {
    const forced = this.forcedBy(id);
    if (this.propagator.watched(id, 1) === 0) this.presentUnits.delete(id);
    this.propagator.detach(id);
    if (this.falsified.size > 0) this.falsified.delete(id);
    if (forced === 0) return;
    if (!this.has(this.units[forced]) && this.isRestartCheap()) this.restart();
    else if (!this.adopt(forced)) this.withdraw(forced);
  }

  /** Watches a clause anew. No assumption may be in force. */
  reattach(id: ClauseId, heat = this.propagator.heatOf(id)): void {
    if (!this.propagator.reattach(id, heat)) this.falsified.add(id);
    else if (this.falsified.size > 0) this.falsified.delete(id);
  }

  /** The one literal of a present clause that is not false, if it is true; else 0. */
  soleTrueLiteral(id: ClauseId): Literal {
    const { ends, literals } = this.propagator.clauses;
    const { values, meter } = this.propagator;
    if (!this.mayBeUnit(id)) return 0;
    meter.spend(ends[id] - ends[id - 1]);
    let found = 0;
    for (let at = ends[id - 1]; at < ends[id]; at++) {
      if (values[literals[at]] === FALSE) continue;
      if (found !== 0 || values[literals[at]] !== TRUE) return 0;
      found = literals[at];
    }
    return found;
  }

  /** Assumes a literal false. Returns true if it is true already, which refutes the assumptions. */
  refutesFalse(literal: Literal): boolean {
    const value = this.propagator.values[literal];
    if (value === TRUE) this.onRefuted?.(0, literal);
    else if (value !== FALSE) this.propagator.assign(negate(literal), 0);
    return value === TRUE;
  }

  /** Whether propagation refutes the assumptions. `onRefuted` is not told of a conflict that needs none. */
  propagationRefutes(): boolean {
    if (this.falsified.size > 0) return true;
    const conflict = this.propagator.propagate();
    if (conflict !== 0) this.onRefuted?.(conflict, 0);
    return conflict !== 0;
  }

  private settle(): void {
    const { propagator } = this;
    if (propagator.assigned === 0) return;
    propagator.propagateAll(this.falsified);
    for (let at = 0; at < propagator.assigned; at++) {
      this.order.append(propagator.trail[at]);
      for (const observer of this.observers) observer.onForced?.(propagator.trail[at]);
    }
    propagator.commitTrail();
  }

  /** False if the clause watches two literals that are not false, however long it is. */
  private mayBeUnit(id: ClauseId): boolean {
    const { propagator } = this;
    const second = propagator.watched(id, 1);
    return (
      second === 0 || propagator.values[second] === FALSE || propagator.values[propagator.watched(id, 0)] === FALSE
    );
  }

  /** The literal whose reason the clause is, or 0. */
  private forcedBy(id: ClauseId): Literal {
    const { propagator } = this;
    const first = propagator.watched(id, 0);
    const literal = propagator.values[first] === TRUE ? first : propagator.watched(id, 1);
    return propagator.values[literal] === TRUE && propagator.reasons[variableOf(literal)] === id ? literal : 0;
  }

  private isRestartCheap(): boolean {
    if (!this.restarts || this.occurrences.areKept) return false;
    const { footprint, variableCount, meter } = this.propagator;
    if (footprint < RESTART_DENSITY * (variableCount + this.falsified.size)) return false;
    return this.restartWork < RESTART_WORK_PER_WORD * footprint + RESTART_SHARE * meter.spent;
  }

  /** Forces everything anew. That needs no occurrence lists, since any watches will do while nothing is assigned. */
  private restart(): void {
    const { propagator } = this;
    const { values, variableCount, meter } = propagator;
    const before = meter.spent;
    meter.spend(variableCount);
    for (let variable = 1; variable <= variableCount; variable++) {
      if (values[literalOf(variable)] === UNSET) continue;
      const literal = literalOf(variable, values[literalOf(variable)] === FALSE);
      propagator.unassign(literal);
      for (const observer of this.observers) observer.onWithdrawn?.(literal);
    }
    for (const id of [...this.falsified, ...this.presentUnits]) this.reattach(id);
    this.settle();
    this.restartWork += meter.spent - before;
  }

  /** Gives a literal another reason, if it has one that does not rest on itself. */
  private adopt(orphan: Literal): boolean {
    const reason = this.has(this.units[orphan]) ? this.units[orphan] : this.longerReasonFor(orphan);
    if (reason === undefined) return false;
    this.reattach(reason);
    this.propagator.reasons[variableOf(orphan)] = reason;
    for (const observer of this.observers) observer.onAdopted?.(orphan);
    return true;
  }

  private longerReasonFor(orphan: Literal): ClauseId | undefined {
    const { occurrences } = this;
    const isReason = (id: ClauseId) => this.soleTrueLiteral(id) === orphan && this.order.admits(id, orphan);
    const likely = occurrences.countUpTo(orphan, LIKELY_REASONS);
    for (let back = 0; back < likely; back++) {
      if (isReason(occurrences.fromEnd(orphan, back))) return occurrences.fromEnd(orphan, back);
    }
    return occurrences.of(orphan).findLast(isReason);
  }

  /** Unassigns a literal that has lost its reason, with all that rests on it, and then forces again what still follows. */
  private withdraw(orphan: Literal): void {
    const { propagator, occurrences } = this;
    const withdrawn = [orphan];
    const revived = new Set<ClauseId>();
    propagator.unassign(orphan);
    for (const literal of withdrawn) {
      for (const observer of this.observers) observer.onWithdrawn?.(literal);
      for (const id of occurrences.of(negate(literal))) {
        if (this.falsified.has(id)) revived.add(id);
        const dependent = this.forcedBy(id);
        if (dependent === 0) continue;
        propagator.unassign(dependent);
        withdrawn.push(dependent);
      }
    }
    // A false or satisfied clause may watch false literals. One that is neither any more must not.
    for (const literal of withdrawn) for (const id of occurrences.of(literal)) if (this.mayBeUnit(id)) revived.add(id);
    for (const id of revived) this.reattach(id);
    this.settle();
  }
}
