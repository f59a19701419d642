// Visits a batch of watches whose literal has become false.
import { DOUBTFUL, FALSE, FALSIFIED, ID, LITERALS, NO_ROOM, ROW_BYTES, SEARCH, TRUE, UNSET } from '../layout';
import { bytesOf } from './clauses';
import { append } from './memory';
import { assign, valueOfLiteral } from './trail';
import { dropWatch, pushWatch, WATCH_BYTES } from './watches';

/** An item of the batch is the address of a watch, and the literal whose list holds it. */
export const ITEM_BYTES: u32 = 8;

/**
 * Adds to the batch the watches between two addresses whose blocker is not true, the last first, and returns its new
 * end. Which those are is unpredictable, so no branch asks.
 */
export function listDoubtful(literal: u32, from: u32, to: u32, batchEnd: u32): u32 {
  let item = batchEnd;
  for (let at = to; at > from; ) {
    at -= WATCH_BYTES;
    store<u32>(item, at, DOUBTFUL);
    store<u32>(item, literal, DOUBTFUL + 4);
    item += ITEM_BYTES * u32(valueOfLiteral(load<u32>(at)) !== TRUE);
  }
  return item;
}

/** The address of an unwatched literal that is not false, or 0. */
function findOpen(clause: u32): u32 {
  const resumed = clause + load<u32>(clause, 4 * SEARCH);
  for (let at = resumed, end = clause + bytesOf(clause); at < end; at += 4) {
    if (valueOfLiteral(load<u32>(at)) !== FALSE) return at;
  }
  for (let at = clause + 4 * (LITERALS + 2); at < resumed; at += 4) {
    if (valueOfLiteral(load<u32>(at)) !== FALSE) return at;
  }
  return 0;
}

/**
 * Returns a false clause, 0 or NO_ROOM. The batch's addresses stay valid: only the list of a literal that is not false
 * grows, and a dropped watch gives its place to a later one, which is dealt with.
 */
export function visit(batchEnd: u32, rows: u32, goesOn: bool): i32 {
  for (let item: u32 = 0; item < batchEnd; item += ITEM_BYTES) {
    const at = load<u32>(item, DOUBTFUL);
    const literal = load<u32>(item, DOUBTFUL + 4);
    const clause = load<u32>(at, 4);
    if (load<u32>(clause, 4 * ID) !== 0) {
      const other = load<u32>(clause, 4 * LITERALS) ^ load<u32>(clause, 4 * LITERALS + 4) ^ literal;
      if (valueOfLiteral(other) === TRUE) {
        store<u32>(at, other);
        continue;
      }
      const open = findOpen(clause);
      if (open === 0) {
        const id = load<u32>(clause, 4 * ID);
        if (valueOfLiteral(other) === UNSET) assign(other, id);
        else if (goesOn) append(FALSIFIED, id);
        else return id;
        continue;
      }
      const replacement = load<u32>(open);
      if (!pushWatch(rows + 2 * ROW_BYTES * replacement, other, clause)) return NO_ROOM;
      store<u32>(clause, open - clause, 4 * SEARCH);
      store<u32>(clause, other, 4 * LITERALS);
      store<u32>(clause, replacement, 4 * LITERALS + 4);
      store<u32>(open, literal);
    }
    // The watch has moved, or its clause is gone.
    dropWatch(rows + 2 * ROW_BYTES * literal, at);
  }
  return 0;
}
