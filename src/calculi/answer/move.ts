// What is left of a formula after the move of the player who is said to win.
//
// If that player wins what is left, the formula has the claimed value: fixing the player's own variables, or handing
// them to the opponent, only makes winning harder.
import { fault } from '../../core/failure.js';
import type { Cnf } from '../../core/logic/cnf.js';
import { type Formula, isUniversal } from '../../core/logic/formula.js';
import { FormulaBuilder } from '../../core/logic/formula-builder.js';
import { type Literal, literalOf, literalSlots, negate, type Variable, variableOf } from '../../core/logic/literals.js';
import { showVariable } from '../../core/logic/notation.js';
import { signedNumber } from '../../core/logic/numbering.js';
import { isPauseDue, type Pausable } from '../../core/pulse.js';
import { type ClauseId, ClauseListBuilder, clauseAt } from '../../core/storage/clause-list.js';

export type Remainder =
  /** The universal player can make this clause false. */
  | { kind: 'false'; clause: ClauseId }
  /** It is true exactly if this is satisfiable. */
  | { kind: 'propositional'; cnf: Cnf }
  /** Some clause still has this universal left of this existential. */
  | { kind: 'quantified'; outer: Variable; inner: Variable };

export class Move {
  size = 0;
  /** Whether the outermost block counts as played, so that a variable without a value is the opponent's. */
  isMade = false;
  private readonly isTrue: Uint8Array;
  private isOpeningIdle?: boolean;

  constructor(
    private readonly formula: Formula,
    private readonly claimsTruth: boolean,
  ) {
    this.isTrue = new Uint8Array(literalSlots(formula.variables.count));
  }

  play(literal: Literal): void {
    const variable = variableOf(literal);
    if (isUniversal(this.formula, variable) === this.claimsTruth) {
      // miniQU prints the outermost block's last values whoever wins. Without them, only the claim is left.
      if (this.formula.blocks[variable] === 1) return;
      this.isOpeningIdle ??= this.winnerOpensInVain();
      if (this.isOpeningIdle) return;
      const name = showVariable(this.formula, variable);
      throw fault('wrong-player', `${name} belongs to the player who loses if the formula is ${this.claimsTruth}`);
    }
    if (this.isTrue[negate(literal)] === 1) {
      throw fault('declared-twice', `the move gives both values to ${showVariable(this.formula, variable)}`);
    }
    if (this.isTrue[literal] === 0) this.size++;
    this.isTrue[literal] = 1;
    this.isMade = true;
  }

  /** Drops the clauses that the move satisfies and the literals that it falsifies, and then reduces universals. */
  *remainder(): Pausable<Remainder> {
    const { matrix, tautological, variables } = this.formula;
    const left = new ClauseListBuilder();
    let quantified: Remainder | undefined;
    for (let id = 1; id <= matrix.count; id++) {
      if (isPauseDue(id)) yield;
      const clause = clauseAt(matrix, id);
      if (tautological[id] === 1 || clause.some((literal) => this.isTrue[literal] === 1)) continue;
      let [outer, inner] = [variables.count + 1, 0];
      for (const literal of clause) {
        const variable = variableOf(literal);
        if (this.isTrue[negate(literal)] === 1) continue;
        if (this.playsUniversally(variable)) {
          outer = Math.min(outer, variable);
        } else {
          inner = Math.max(inner, variable);
          left.push(literal);
        }
      }
      if (inner === 0) return { kind: 'false', clause: id };
      if (outer < inner) quantified ??= { kind: 'quantified', outer, inner };
      left.close();
    }
    return quantified ?? { kind: 'propositional', cnf: { variableCount: variables.count, clauses: left.build() } };
  }

  /** The formula after the move, whatever its prefix. It has the claimed value exactly if the move wins. */
  *played(): Pausable<Formula> {
    const { matrix, variables } = this.formula;
    const left = new FormulaBuilder();
    for (let variable = 1; variable <= variables.count; variable++) {
      left.bind(variables.numbers[variable], this.playsUniversally(variable));
      if (isPauseDue(variable)) yield;
    }
    for (let id = 1; id <= matrix.count; id++) {
      if (isPauseDue(id)) yield;
      const clause = clauseAt(matrix, id);
      if (clause.some((literal) => this.isTrue[literal] === 1)) continue;
      for (const literal of clause)
        if (this.isTrue[negate(literal)] === 0) left.addLiteral(signedNumber(variables, literal));
      left.endClause();
    }
    return left.build();
  }

  /** In the order of the prefix. */
  literals(): Literal[] {
    return [...this.isTrue.keys()].filter((literal) => this.isTrue[literal] === 1);
  }

  /** A variable of the outermost block that the move gives no value, or 0. */
  leftOut(): Variable {
    for (let variable = 1; this.isAskedFor(variable); variable++) {
      if (this.isOpen(variable)) return variable;
    }
    return 0;
  }

  /** Whether the formula is a circuit in which the existential player has no input left to choose. */
  leavesCircuitToOpponent(): boolean {
    const { circuit } = this.formula;
    for (let variable = 1; variable <= (circuit?.inputCount ?? 0); variable++) {
      if (this.isOpen(variable) && !this.playsUniversally(variable)) return false;
    }
    return circuit !== undefined;
  }

  private isOpen(variable: Variable): boolean {
    return this.isTrue[literalOf(variable)] + this.isTrue[negate(literalOf(variable))] === 0;
  }

  /** DepQBF drops an outermost block that no clause needs, and then prints the loser's values. They are no move. */
  private winnerOpensInVain(): boolean {
    const { matrix, tautological, blocks } = this.formula;
    for (let id = 1; id <= matrix.count; id++) {
      for (let at = matrix.ends[id - 1]; at < matrix.ends[id] && tautological[id] === 0; at++) {
        if (blocks[variableOf(matrix.literals[at])] === 1) return false;
      }
    }
    return isUniversal(this.formula, 1) !== this.claimsTruth;
  }

  /** A move must win whatever values the rest of the outermost block takes. Without a move, only the claim counts. */
  private playsUniversally(variable: Variable): boolean {
    return this.isAskedFor(variable) ? this.claimsTruth : isUniversal(this.formula, variable);
  }

  /** A circuit without universals has its gates in the outermost block too, but nobody chooses their values. */
  private isAskedFor(variable: Variable): boolean {
    const { blocks, circuit } = this.formula;
    return this.isMade && blocks[variable] === 1 && (!circuit || variable <= circuit.inputCount);
  }
}
