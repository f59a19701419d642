// The watch lists, all in one pool. A watch is a literal that would satisfy its clause, and the clause's address.
import { POOL_END, POOL_LIMIT, ROW_BYTES, ROWS } from '../layout';
import { setWord, word } from './memory';

/** The offsets within a row. */
export const FIRST: u32 = 0;
export const END: u32 = 4;
export const LIMIT: u32 = 8;

export const WATCH_BYTES: u32 = 8;

export function rowOf(literal: u32, tier: u32): u32 {
  return word(ROWS) + (2 * literal + tier) * ROW_BYTES;
}

/** Moves a full list to the pool's end, with twice the room. Returns false if the pool has none. */
function enlarge(row: u32): bool {
  const first = load<u32>(row, FIRST);
  const bytes = load<u32>(row, END) - first;
  const moved = word(POOL_END);
  const room = max<u32>(2 * bytes, 2 * WATCH_BYTES);
  if (room > word(POOL_LIMIT) - moved) return false;
  for (let at: u32 = 0; at < bytes; at += WATCH_BYTES) store<u64>(moved + at, load<u64>(first + at));
  store<u32>(row, moved, FIRST);
  store<u32>(row, moved + bytes, END);
  store<u32>(row, moved + room, LIMIT);
  setWord(POOL_END, moved + room);
  return true;
}

export function pushWatch(row: u32, blocker: u32, clause: u32): bool {
  if (load<u32>(row, END) === load<u32>(row, LIMIT) && !enlarge(row)) return false;
  const end = load<u32>(row, END);
  store<u32>(end, blocker);
  store<u32>(end, clause, 4);
  store<u32>(row, end + WATCH_BYTES, END);
  return true;
}

/** The last watch of the list takes the place of this one. */
export function dropWatch(row: u32, at: u32): void {
  const last = load<u32>(row, END) - WATCH_BYTES;
  store<u32>(at, load<u32>(last));
  store<u32>(at, load<u32>(last, 4), 4);
  store<u32>(row, last, END);
}
