// The literals of one line, as a hash set. A slot is a literal and the count of lines when it was put there, so
// nothing is ever cleared.
import { SET_AT } from '../batch-layout';

let tables: usize = 0;
let stamp: u32 = 0;
/** Leaves enough bits of a hash that at most a quarter of the slots are taken. */
let shift: u32 = 0;

export function startSet(tablesAt: usize, size: u32): void {
  tables = tablesAt;
  stamp = load<u32>(tablesAt) + 1;
  store<u32>(tablesAt, stamp);
  shift = clz<u32>(size | 255) - 2;
}

export function hashOf(literal: u32): u32 {
  const mixed = literal * 0x9e3779b1;
  return (mixed ^ (mixed >> 15)) * 0x85ebca6b;
}

/** The slot that holds the literal, or else the free one where it belongs. */
function slotOf(literal: u32): usize {
  let index = (literal * 0x9e3779b1) >> shift;
  while (load<u32>(tables + 8 * index, SET_AT) === stamp && load<u32>(tables + 8 * index, SET_AT + 4) !== literal)
    index = (index + 1) & (u32(-1) >> shift);
  return tables + 8 * index;
}

export function holds(literal: u32): bool {
  return load<u32>(slotOf(literal), SET_AT) === stamp;
}

/** Whether the literal is new to the set. */
export function insert(literal: u32): bool {
  const slot = slotOf(literal);
  if (load<u32>(slot, SET_AT) === stamp) return false;
  store<u32>(slot, stamp, SET_AT);
  store<u32>(slot, literal, SET_AT + 4);
  return true;
}
