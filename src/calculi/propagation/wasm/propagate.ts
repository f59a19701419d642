// Unit propagation with two watched literals.
//
// Hot and cold clauses have separate watch lists, and a cold one is looked at only when the hot ones force nothing
// more. That changes which conflict is found and how soon, but never whether there is one.
import {
  ASSIGNED,
  COLD,
  COLD_SEEN,
  FALSIFIED_COUNT,
  FULL_BATCH,
  HOT,
  HOT_SEEN,
  LONG_LIST,
  NO_ROOM,
  ROW_BYTES,
  TRAIL,
  WORK,
} from '../layout';
import { compact } from './clauses';
import { entry, setWord, word } from './memory';
import { ITEM_BYTES, listDoubtful, visit } from './visit';
import { END, FIRST, rowOf, WATCH_BYTES } from './watches';

const FULL_BYTES: u32 = FULL_BATCH * ITEM_BYTES;
const LONG_BYTES: u32 = LONG_LIST * WATCH_BYTES;

/**
 * Visits one tier's watches for the next literals of the trail. Most lists are short, so several share a batch. A long
 * one takes many, the newest watches first. Returns a false clause, 0 or NO_ROOM.
 */
function advance(tier: u32, seenWord: i32, goesOn: bool): i32 {
  const rows = rowOf(0, tier);
  const assigned = word(ASSIGNED);
  let seen = word(seenWord);
  let batchEnd: u32 = 0;
  let work: u32 = 0;
  while (seen < assigned && batchEnd < FULL_BYTES) {
    const literal = entry(TRAIL, seen++) ^ 1;
    const row = rows + 2 * ROW_BYTES * literal;
    const first = load<u32>(row, FIRST);
    let end = load<u32>(row, END);
    for (; end - first > LONG_BYTES; end -= LONG_BYTES) {
      setWord(WORK, word(WORK) + (LONG_BYTES >> 2));
      const result = visit(listDoubtful(literal, end - LONG_BYTES, end, batchEnd), rows, goesOn);
      if (result !== 0) return result;
      batchEnd = 0;
    }
    work += 1 + ((end - first) >> 2);
    batchEnd = listDoubtful(literal, first, end, batchEnd);
  }
  setWord(WORK, word(WORK) + work);
  const result = visit(batchEnd, rows, goesOn);
  if (result === 0) setWord(seenWord, seen);
  return result;
}

/** Returns a clause that has become false, 0, or NO_ROOM. With `goesOn`, it lists such clauses and does not stop. */
export function propagate(goesOn: bool): i32 {
  setWord(WORK, 0);
  while (word(COLD_SEEN) < word(ASSIGNED)) {
    const listed = word(FALSIFIED_COUNT);
    const isHot = word(HOT_SEEN) < word(ASSIGNED);
    const result = advance(isHot ? HOT : COLD, isHot ? HOT_SEEN : COLD_SEEN, goesOn);
    if (result === 0) continue;
    if (result !== NO_ROOM || !compact()) return result;
    // The lists are new, so those of the same literals are visited again.
    setWord(FALSIFIED_COUNT, listed);
  }
  return 0;
}
