// A cube axiom is consistent and satisfies every clause, if need be after adding existential literals that
// stand right of all its universals. Those are exactly the literals that reduction would drop again.
import { type ClauseId, clauseAt, type Span } from '../../core/clause-list.js';
import { type Fault, fault } from '../../core/failure.js';
import { type Formula, isUniversal } from '../../core/formula.js';
import { LiteralSet } from '../../core/literal-set.js';
import { type Literal, negate, variableOf } from '../../core/literals.js';
import { showLiterals } from '../../core/notation.js';

export class CubeAxioms {
  private readonly cube: LiteralSet;
  private rightmostUniversal: Literal = 0;
  /** By clause: the literal that satisfied it last time. Successive cubes are much alike. */
  private readonly witnesses: Int32Array;

  constructor(readonly formula: Formula) {
    this.cube = new LiteralSet(formula.variables.count);
    this.witnesses = new Int32Array(formula.matrix.count + 1);
  }

  /** Takes up a cube, and returns the clauses that it leaves unsatisfied. With none, it is an axiom. */
  begin({ literals, start, end }: Span): ClauseId[] {
    this.cube.clear();
    this.rightmostUniversal = 0;
    for (let at = start; at < end; at++) {
      const literal = literals[at];
      if (this.cube.has(negate(literal))) {
        const number = this.formula.variables.numbers[variableOf(literal)];
        throw fault('contradictory-cube', `it holds variable ${number} in both signs`);
      }
      this.cube.add(literal);
      if (literal > this.rightmostUniversal && isUniversal(this.formula, variableOf(literal))) {
        this.rightmostUniversal = literal;
      }
    }
    return this.unsatisfied();
  }

  mayAdd(literal: Literal): boolean {
    const rightOfUniversals = literal > this.rightmostUniversal;
    return rightOfUniversals && !isUniversal(this.formula, variableOf(literal)) && !this.cube.has(negate(literal));
  }

  /** Whether the cube is an axiom thanks to `completion`. Whoever found that is not trusted. */
  isCompletedBy(completion: Iterable<Literal>): boolean {
    for (const literal of completion) {
      if (!this.mayAdd(literal)) return false;
      this.cube.add(literal);
    }
    return this.unsatisfied().length === 0;
  }

  /** The fault for a cube that has no completion, given the clauses that it leaves unsatisfied. */
  incomplete(open: ClauseId[]): Fault {
    const { matrix, variables } = this.formula;
    const hopeless = open.find((id) => !clauseAt(matrix, id).some((literal) => this.mayAdd(literal)));
    const shown = (hopeless ? [hopeless] : open.slice(0, 5)).map((id) => ({
      label: `clause ${id}`,
      text: showLiterals(variables, clauseAt(matrix, id)),
    }));
    const left = hopeless ? `clause ${hopeless} of the formula` : `${open.length} clauses of the formula`;
    const reason = `it leaves ${left} unsatisfied, and no existentials right of its universals can make up for that`;
    return fault('cube-does-not-satisfy', reason, { shown });
  }

  private unsatisfied(): ClauseId[] {
    const { cube, witnesses } = this;
    const { matrix, tautological } = this.formula;
    const { ends, literals, count } = matrix;
    const open: ClauseId[] = [];
    for (let id = 1; id <= count; id++) {
      if (cube.has(witnesses[id])) continue;
      let at = ends[id - 1];
      while (at < ends[id] && !cube.has(literals[at])) at++;
      if (at < ends[id]) witnesses[id] = literals[at];
      else if (tautological[id] === 0) open.push(id);
    }
    return open;
  }
}
