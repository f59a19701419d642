// Tells a model without a letter before it, as in Glucose's result file, from a proof of one line.
import { isListOfNumbers } from '../../../formats/answer.js';
import type { Source } from '../../core/io/source.js';
import type { Formula } from '../../core/logic/formula.js';
import { literalSlots, negate } from '../../core/logic/literals.js';
import { literalNumbered } from '../../core/logic/numbering.js';
import { clauseAt } from '../../core/storage/clause-list.js';

/** No model is longer, so a large proof is not read for this. */
const BYTES_PER_VARIABLE = 64;
const BYTES_FOR_COMMENTS = 2 ** 16;

/** The list must satisfy a CNF and give one value to each variable in it. A refutation cut short hardly does. */
export function isBareModel(source: Source, { matrix, variables, universal, tautological }: Formula): boolean {
  if (source.size > BYTES_FOR_COMMENTS + BYTES_PER_VARIABLE * variables.count) return false;
  const isTrue = new Uint8Array(literalSlots(variables.count));
  let size = 0;
  const take = (signed: number) => {
    isTrue[literalNumbered(variables, signed)] = 1;
    size++;
  };
  if (!isListOfNumbers(source, undefined, take) || size === 0 || universal.includes(1)) return false;
  for (let id = 1; id <= matrix.count; id++) {
    if (tautological[id] === 1) continue;
    const clause = clauseAt(matrix, id);
    if (clause.some((literal) => isTrue[literal] === isTrue[negate(literal)])) return false;
    if (!clause.some((literal) => isTrue[literal] === 1)) return false;
  }
  return true;
}
