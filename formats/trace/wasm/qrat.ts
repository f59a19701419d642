// The usual lines of QRAT and DRAT. ../../qrat.ts reads all others, and says what is wrong with one.
// Each function copies a line's numbers, and returns where the next line starts, or 0. Zero bytes must follow the data.
import { copyBinaryList, copyTextList } from './lists';
import { skipBlanks } from './text';

const NEWLINE: u8 = 10;
const SPACE: u8 = 32;
const LETTER_A: u8 = 97;
const LETTER_C: u8 = 99;
export const LETTER_D: u8 = 100;
export const LETTER_U: u8 = 117;
/** The letter of a blank line or a comment. */
export const NO_CLAUSE: u8 = 0;

/** Of the line that was read last. */
export let letter: u8 = 0;

function nextLine(from: usize): usize {
  let at = from;
  while (load<u8>(at) !== NEWLINE && load<u8>(at) !== 0) at++;
  return load<u8>(at) === NEWLINE ? at + 1 : 0;
}

export function readTextLine(from: usize, to: usize): usize {
  const start = skipBlanks(from);
  const first = load<u8>(start);
  letter = first === NEWLINE || first === LETTER_C ? NO_CLAUSE : LETTER_A;
  if (letter === NO_CLAUSE) return nextLine(start);
  if ((first === LETTER_D || first === LETTER_U) && load<u8>(start, 1) === SPACE) letter = first;
  const end = copyTextList(letter === LETTER_A ? start : start + 2, to, true);
  // Bloqqer names its technique after the 0 and a blank.
  return end !== 0 && (load<u8>(end) === NEWLINE || skipBlanks(end) > end) ? nextLine(end) : 0;
}

export function readBinaryLine(from: usize, to: usize): usize {
  letter = load<u8>(from);
  return letter === LETTER_A || letter === LETTER_D ? copyBinaryList(from + 1, to, true) : 0;
}
