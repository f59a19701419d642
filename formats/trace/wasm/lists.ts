// Lists of signed numbers that end in 0, as LRAT and DRAT have them. Zero bytes must follow the data.
import { leadingDigits, readNumber, valueOfDigits } from './text';

const SPACE: u8 = 32;
const MINUS: u8 = 45;
/** The zeros after the data end every list long before. */
const MEMORY_END: usize = 1 << 31;

/** Where the copy of the last whole list ends. */
export let listEnd: usize = 0;

/** A bit for each of 32 bytes that is not above the given one, all taken as signed. */
function bytesUpTo(at: usize, highest: i8): u32 {
  const above = i8x16.splat(highest + 1);
  return i8x16.bitmask(i8x16.lt_s(v128.load(at), above)) | (i8x16.bitmask(i8x16.lt_s(v128.load(at, 16), above)) << 16);
}

/**
 * Copies the numbers that spaces separate, up to a 0. Returns the address after that, or 0. The ends of numbers are
 * found a block at a time, so that reading one does not wait for the one before.
 */
export function copyTextList(from: usize, to: usize, isSigned: bool): usize {
  let out = to;
  let at = from;
  for (let block = at; block < MEMORY_END; block += 32) {
    for (let ends = bytesUpTo(block, SPACE); ends !== 0; ends &= ends - 1) {
      const end = block + ctz(ends);
      if (end === at && load<u8>(end) === SPACE) {
        at++;
        continue;
      }
      const negative = u32(isSigned) & u32(load<u8>(at) === MINUS);
      const word = load<u64>(at + negative);
      const count = u32(end - at) - negative;
      let value = valueOfDigits(word, count);
      if (count !== leadingDigits(word) || count === 0) {
        const number = readNumber(at + negative);
        value = u32(number >> 32);
        if (usize(number) !== end) return 0;
      }
      if (i32(value) <= 0) {
        listEnd = out;
        return value !== 0 || negative !== 0 ? 0 : end;
      }
      if (load<u8>(end) !== SPACE) return 0;
      store<i32>(out, (value ^ -negative) + negative);
      out += 4;
      at = end + 1;
    }
  }
  return 0;
}

/** As `copyTextList`. A number ends at a byte without the high bit. */
export function copyBinaryList(from: usize, to: usize, isSigned: bool): usize {
  let out = to;
  let at = from;
  for (let block = from; block < MEMORY_END; block += 32) {
    for (let ends = ~bytesUpTo(block, -1); ends !== 0; ends &= ends - 1) {
      const last = block + ctz(ends);
      if (load<u8>(last) === 0) {
        listEnd = out;
        return last === at ? at + 1 : 0;
      }
      const bytes = load<u64>(at) & ((u64(256) << (8 * (last - at))) - 1);
      const low = (bytes & 0x7f) | ((bytes >> 1) & 0x3f80) | ((bytes >> 2) & 0x1fc000);
      const code = low | ((bytes >> 3) & 0xfe00000) | ((bytes >> 4) & 0x7f0000000);
      const negative = u32(code) & 1;
      if (last - at > 4 || code - 2 > 0xfffffffd || negative > u32(isSigned)) return 0;
      store<i32>(out, (u32(code >> 1) ^ -negative) + negative);
      out += 4;
      at = last + 1;
    }
  }
  return 0;
}
