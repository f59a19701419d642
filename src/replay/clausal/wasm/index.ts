// Reads a stretch of a QRAT or DRAT file into a batch, in AssemblyScript. ../batches.ts lays out its memory and calls it.
import { listEnd } from '../../../../formats/trace/wasm/lists';
import {
  LETTER_D,
  LETTER_U,
  letter,
  NO_CLAUSE,
  readBinaryLine,
  readTextLine,
} from '../../../../formats/trace/wasm/qrat';
import { ADD, DELETE, LONGEST_LINE, REDUCE } from '../../../calculi/qrat/batch-layout';
import { appendLine } from '../../../calculi/qrat/wasm/batch';

export { linesEnd, literalsEnd, startBatch } from '../../../calculi/qrat/wasm/batch';

/** How many lines of the file the last call has passed. */
export let passed: u32 = 0;

/**
 * Turns signed numbers into literals, by the table of variables that starts the memory. Returns false at a number that
 * is too large for a batch.
 */
function translate(first: usize, end: usize, tableLength: u32): bool {
  let bits: u32 = 0;
  for (let at = first; at < end; at += 4) {
    const sign = load<i32>(at) >> 31;
    const number: u32 = (load<i32>(at) ^ sign) - sign;
    const variable = load<u32>(4 * select<u32>(number, 0, number < tableLength));
    store<u32>(at, select<u32>(2 * variable - sign, ~(2 * number - sign), variable !== 0));
    bits |= number;
  }
  return bits < 1 << 30;
}

/**
 * Appends the lines that start before `limit`, up to the first that is unusual or runs past `end`. Returns where it
 * stopped. `scratch` has room for any line.
 */
export function readLines(
  from: usize,
  limit: usize,
  end: usize,
  isBinary: bool,
  scratch: usize,
  tableLength: u32,
): usize {
  let at = from;
  for (passed = 0; at < limit; passed++) {
    const next = isBinary ? readBinaryLine(at, scratch) : readTextLine(at, scratch);
    if (next === 0 || next > end) break;
    if (letter !== NO_CLAUSE) {
      const size = i32(listEnd - scratch) >> 2;
      if (size > LONGEST_LINE || (size === 0 && letter === LETTER_U) || !translate(scratch, listEnd, tableLength))
        break;
      appendLine(letter === LETTER_D ? DELETE : letter === LETTER_U ? REDUCE : ADD, scratch, listEnd);
    }
    at = next;
  }
  return at;
}
