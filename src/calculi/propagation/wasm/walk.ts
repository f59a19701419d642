// Finds the clauses that a refutation uses, by following reasons back from where it ends.
import { FALSE, HEAT, LITERALS, MARKS, NEWLY_USED, REASONS, REFS, SCRATCH, SEEN, USED, WORK } from '../layout';
import { bytesOf } from './clauses';
import { append, entry, setWord, word } from './memory';
import { valueOfLiteral } from './trail';

/** Marks a clause as used, and adds its unseen false variables to the `count` in the scratch table. */
function use(id: u32, count: u32): u32 {
  const clause = entry(REFS, id);
  const marks = word(MARKS);
  const scratch = word(SCRATCH);
  const heat = load<i32>(clause, 4 * HEAT);
  if ((heat & USED) === 0) append(NEWLY_USED, id);
  store<i32>(clause, heat | USED, 4 * HEAT);
  let met = count;
  for (let at = clause + 4 * LITERALS, end = clause + bytesOf(clause); at < end; at += 4) {
    const literal = load<u32>(at);
    const mark: u32 = load<u8>(marks + (literal >> 1));
    const isNew = u32(mark < u32(SEEN)) & u32(valueOfLiteral(literal) === FALSE);
    store<u8>(marks + (literal >> 1), mark | (SEEN * isNew));
    store<u32>(scratch + 4 * met, literal >> 1);
    met += isNew;
  }
  return met;
}

/** Starts from a false clause, if `conflict` is not 0, and from the first `starts` variables in the scratch table. */
export function walkReasons(conflict: u32, starts: u32): void {
  let count = conflict === 0 ? starts : use(conflict, starts);
  for (let at: u32 = 0; at < count; at++) {
    const reason = entry(REASONS, entry(SCRATCH, at));
    if (reason !== 0) count = use(reason, count);
  }
  for (let at: u32 = 0; at < count; at++) {
    const mark = word(MARKS) + entry(SCRATCH, at);
    if (load<u8>(mark) === u8(SEEN)) store<u8>(mark, 0);
  }
  setWord(WORK, 4 * count);
}
