// The arena: this thread's copy of the present clauses, laid end to end.
import {
  ARENA,
  ARENA_END,
  ARENA_LIMIT,
  FALSE,
  GARBAGE,
  HEAT,
  HOT,
  ID,
  LITERAL_COUNT,
  LITERALS,
  NO_ROOM,
  POOL,
  POOL_END,
  POOL_LIMIT,
  REFS,
  ROW_BYTES,
  SCRATCH,
  SEARCH,
  SIZE,
  UNSET,
} from '../layout';
import { entry, setEntry, setWord, word } from './memory';
import { assign, valueOfLiteral } from './trail';
import { END, FIRST, LIMIT, pushWatch, rowOf, WATCH_BYTES } from './watches';

export function bytesOf(clause: u32): u32 {
  return 4 * (LITERALS + load<u32>(clause, 4 * SIZE));
}

function rowOfWatch(clause: u32, which: u32): u32 {
  return rowOf(load<u32>(clause + 4 * which, 4 * LITERALS), load<u32>(clause, 4 * HEAT) & HOT);
}

function watch(clause: u32): bool {
  if (load<u32>(clause, 4 * SIZE) < 2) return true;
  const first = load<u32>(clause, 4 * LITERALS);
  const second = load<u32>(clause, 4 * LITERALS + 4);
  return pushWatch(rowOfWatch(clause, 0), second, clause) && pushWatch(rowOfWatch(clause, 1), first, clause);
}

/** Closes the gaps between the clauses, and leaves in each row's END the bytes that its watches need. */
function closeGaps(): void {
  let next: u32 = word(ARENA);
  for (let clause = next, end: u32 = word(ARENA_END), bytes: u32 = 0; clause < end; clause += bytes) {
    bytes = bytesOf(clause);
    const id = load<u32>(clause, 4 * ID);
    if (id === 0) continue;
    if (next < clause) for (let at: u32 = 0; at < bytes; at += 4) store<u32>(next + at, load<u32>(clause + at));
    setEntry(REFS, id, next);
    for (let which = 0; which < 2 && load<u32>(next, 4 * SIZE) >= 2; which++) {
      const row = rowOfWatch(next, which);
      store<u32>(row, load<u32>(row, END) + WATCH_BYTES, END);
    }
    next += bytes;
  }
  setWord(ARENA_END, next);
  setWord(GARBAGE, 0);
}

/** Drops detached clauses, and lays the watch lists out anew. Returns false if the pool is too small to go on. */
export function compact(): bool {
  const rowsEnd = rowOf(word(LITERAL_COUNT), 0);
  for (let row = rowOf(0, 0); row < rowsEnd; row += ROW_BYTES) store<u32>(row, 0, END);
  closeGaps();
  let used: u64 = 0;
  for (let row = rowOf(0, 0); row < rowsEnd; row += ROW_BYTES) {
    const bytes = load<u32>(row, END);
    store<u32>(row, word(POOL) + u32(used), FIRST);
    store<u32>(row, word(POOL) + u32(used), END);
    used += (bytes + (bytes >> 1) + WATCH_BYTES - 1) & ~(WATCH_BYTES - 1);
    store<u32>(row, word(POOL) + u32(used), LIMIT);
  }
  if (3 * used > u64(word(POOL_LIMIT) - word(POOL))) return false;
  setWord(POOL_END, word(POOL) + u32(used));
  for (let clause: u32 = word(ARENA); clause < word(ARENA_END); clause += bytesOf(clause)) watch(clause);
  return true;
}

/** Compacts so rarely that each detached word pays a constant for it. */
function makeRoom(bytes: u32): bool {
  const used = word(ARENA_END) - word(ARENA);
  const isWasteful = word(GARBAGE) > (used >> 1) + 8 * word(LITERAL_COUNT);
  if (!isWasteful && bytes <= word(ARENA_LIMIT) - word(ARENA_END)) return true;
  return compact() && bytes + ((word(ARENA_END) - word(ARENA)) >> 3) <= word(ARENA_LIMIT) - word(ARENA_END);
}

/**
 * Adds the clause in the scratch table, and assigns its last open literal if all others are false.
 * Returns how many of its literals are not false, or NO_ROOM.
 */
export function attach(id: u32, size: u32, heat: u32): i32 {
  if (!makeRoom(4 * (LITERALS + size))) return NO_ROOM;
  const clause: u32 = word(ARENA_END);
  store<u32>(clause, size, 4 * SIZE);
  store<u32>(clause, id, 4 * ID);
  store<u32>(clause, heat, 4 * HEAT);
  store<u32>(clause, 4 * (LITERALS + 2), 4 * SEARCH);
  setWord(ARENA_END, clause + bytesOf(clause));
  setEntry(REFS, id, clause);
  let open: u32 = 0;
  for (let at: u32 = 0, closed = size; at < size; at++) {
    const literal = entry(SCRATCH, at);
    store<u32>(clause + 4 * (valueOfLiteral(literal) === FALSE ? --closed : open++), literal, 4 * LITERALS);
  }
  if (!watch(clause) && !compact()) return NO_ROOM;
  const first = open === 1 ? load<u32>(entry(REFS, id), 4 * LITERALS) : 0;
  if (first !== 0 && valueOfLiteral(first) === UNSET) assign(first, id);
  return open;
}

/** Takes constant time: its watches are dropped when they are next met. */
export function detach(id: u32): void {
  const clause = entry(REFS, id);
  store<u32>(clause, 0, 4 * ID);
  setWord(GARBAGE, word(GARBAGE) + bytesOf(clause));
  setEntry(REFS, id, 0);
}

/** As `attach`, for a clause that is here. */
export function reattach(id: u32, heat: u32): i32 {
  const clause = entry(REFS, id);
  const size = load<u32>(clause, 4 * SIZE);
  for (let at: u32 = 0; at < size; at++) setEntry(SCRATCH, at, load<u32>(clause + 4 * at, 4 * LITERALS));
  detach(id);
  return attach(id, size, heat);
}
