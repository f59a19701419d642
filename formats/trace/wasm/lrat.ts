// Lines of LRAT as the words that ../../lrat/words.ts describes. A scan stops before the first line that is unusual
// or incomplete. Zero bytes must follow the data.
import { HEAD_WORDS, HINTS_AT, ID, NEXT_AT } from '../../lrat/words';
import { readVarint } from './binary';
import { copyBinaryList, copyTextList, listEnd } from './lists';
import { readNumber, skipBlanks } from './text';

const NEWLINE: u8 = 10;
const SPACE: u8 = 32;
const LETTER_A: u8 = 97;
const LETTER_C: u8 = 99;
const LETTER_D: u8 = 100;
const HEAD_BYTES: usize = 4 * HEAD_WORDS;

/** Where the words of the last complete line end, and how many line ends the scan has passed. */
export let lratWordsEnd: usize = 0;
export let lratLineEnds: u32 = 0;

function copyAfterSpace(from: usize, to: usize, isSigned: bool): usize {
  return load<u8>(from) === SPACE ? copyTextList(from + 1, to, isSigned) : 0;
}

function closeLine(id: u32, hints: usize): void {
  store<u32>(lratWordsEnd, id, 4 * ID);
  store<u32>(lratWordsEnd, (hints - lratWordsEnd) >> 2, 4 * HINTS_AT);
  store<u32>(lratWordsEnd, (listEnd - lratWordsEnd) >> 2, 4 * NEXT_AT);
  lratWordsEnd = listEnd;
}

/** Returns the address of the line's end, or 0. */
function scanTextLine(start: usize): usize {
  let at = skipBlanks(start);
  if (load<u8>(at) === LETTER_C) while (load<u8>(at) !== NEWLINE && load<u8>(at) !== 0) at++;
  if (load<u8>(at) === NEWLINE) return at;
  const number = readNumber(at);
  const id = i32(number >> 32);
  at = usize(number);
  if (id <= 0 || load<u8>(at) !== SPACE) return 0;
  const deletes = load<u8>(at, 1) === LETTER_D;
  at = deletes ? at + 2 : copyAfterSpace(at, lratWordsEnd + HEAD_BYTES, true);
  if (at === 0) return 0;
  const hints = deletes ? lratWordsEnd + HEAD_BYTES : listEnd;
  at = copyAfterSpace(at, hints, !deletes);
  if (at === 0 || load<u8>(skipBlanks(at)) !== NEWLINE) return 0;
  closeLine(deletes ? 0 : id, hints);
  return skipBlanks(at);
}

/** Scans the lines that start before `limit`. Returns where it stopped. */
export function scanLratText(from: usize, limit: usize, out: usize): usize {
  let at = from;
  lratWordsEnd = out;
  for (lratLineEnds = 0; at < limit; lratLineEnds++) {
    const lineEnd = scanTextLine(at);
    if (lineEnd === 0) break;
    at = lineEnd + 1;
  }
  return at;
}

/** As `scanLratText`, for data up to `end`. */
export function scanLratBinary(from: usize, limit: usize, end: usize, out: usize): usize {
  let start = from;
  lratWordsEnd = out;
  lratLineEnds = 0;
  while (start < limit) {
    const adds = load<u8>(start) === LETTER_A;
    let at = start + 1;
    let code: u32 = 0;
    if (adds) {
      const number = readVarint(at);
      code = u32(number >> 32);
      if (code === 0 || (code & 1) === 1) break;
      at = copyBinaryList(usize(number), lratWordsEnd + HEAD_BYTES, true);
    }
    if (at === 0 || (!adds && load<u8>(start) !== LETTER_D)) break;
    const hints = adds ? listEnd : lratWordsEnd + HEAD_BYTES;
    at = copyBinaryList(at, hints, adds);
    if (at === 0 || at > end) break;
    closeLine(code >> 1, hints);
    start = at;
  }
  return start;
}
