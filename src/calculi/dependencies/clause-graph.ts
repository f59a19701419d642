// What the searches for dependencies walk on.
//
// A path of a universal starts in a clause that holds one of its literals. It *leaves* a clause on a literal of an
// existential that may depend on the universal, and *enters* the next by the negation of that. It never leaves a clause
// on the literal that it entered by. These are the resolution paths of rrs. Under upure, a path enters no clause with
// the universal's other literal. Under the standard scheme, signs do not matter.
//
// An existential depends on the universal if paths lead from the universal to one of its literals, and from the
// universal's negation to the other.

import type { Formula } from '../../core/logic/formula.js';
import { type Literal, literalSlots } from '../../core/logic/literals.js';
import type { ClauseId } from '../../core/storage/clause-list.js';

/** The clauses that hold literal l, tautologies aside, are `clauses` from `starts[l]` up to `starts[l + 1]`. */
export interface ClauseGraph {
  readonly starts: Int32Array;
  readonly clauses: Int32Array;
}

export function graphOf({ matrix, tautological, variables }: Formula): ClauseGraph {
  const forEachOccurrence = (visit: (literal: Literal, id: ClauseId) => void) => {
    for (let id = 1; id <= matrix.count; id++) {
      if (tautological[id] === 1) continue;
      for (let at = matrix.ends[id - 1]; at < matrix.ends[id]; at++) visit(matrix.literals[at], id);
    }
  };
  const starts = new Int32Array(literalSlots(variables.count) + 1);
  forEachOccurrence((literal) => starts[literal]++);
  for (let slot = 1; slot < starts.length; slot++) starts[slot] += starts[slot - 1];
  const clauses = new Int32Array(matrix.literals.length);
  forEachOccurrence((literal, id) => {
    clauses[--starts[literal]] = id;
  });
  return { starts, clauses };
}

export const occurs = ({ starts }: ClauseGraph, literal: Literal): boolean => starts[literal + 1] > starts[literal];
