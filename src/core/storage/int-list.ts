// Flat storage for integers: growing lists, and arrays that worker threads can see.
import { fault } from '../failure.js';
import { LIMITS } from '../limits.js';

export const sharedInts = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export const sharedBytes = (length: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(length));

/** `array`, or a longer copy of it that holds at least `length` entries. Shared arrays stay shared. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  if (length > LIMITS.tableEntries) {
    throw fault('limit-exceeded', `a table needs more than the limit of ${LIMITS.tableEntries} entries`);
  }
  const capacity = Math.min(Math.max(length, 2 * array.length), LIMITS.tableEntries);
  const grown = array.buffer instanceof SharedArrayBuffer ? sharedInts(capacity) : new Int32Array(capacity);
  grown.set(array);
  return grown;
}

const bytesOf = ({ buffer, byteOffset, byteLength }: Int32Array): Buffer => Buffer.from(buffer, byteOffset, byteLength);

/** As `to.set(from, at)`, which would copy shared memory by slow atomic stores. */
export function copyShared(from: Int32Array, to: Int32Array, at: number): void {
  if (from.length > 0) bytesOf(to.subarray(at, at + from.length)).fill(bytesOf(from));
}

export class IntList {
  length = 0;

  /** Entries from `length` on mean nothing. A push may replace the array. */
  constructor(public items: Int32Array = new Int32Array(16)) {}

  push(value: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  reserve(further: number): void {
    if (this.length + further > this.items.length) this.items = withRoom(this.items, this.length + further);
  }

  /** Reserves for an estimate. Room that is never used costs no memory, and saves the copies that growing makes. */
  expect(further: number): void {
    try {
      this.reserve(Math.min(Math.ceil(further), LIMITS.tableEntries - this.length));
    } catch (error) {
      // Under a limit on the address space, there may still be room for what really comes.
      if (!(error instanceof RangeError)) throw error;
    }
  }

  pushAll(from: Int32Array, start: number, end: number): void {
    if (this.length + end - start > this.items.length) this.items = withRoom(this.items, this.length + end - start);
    const { items, length } = this;
    for (let at = start; at < end; at++) items[length + at - start] = from[at];
    this.length += end - start;
  }

  pop(): number {
    return this.items[--this.length];
  }

  clear(): void {
    this.length = 0;
  }

  /** Valid until the list next changes. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

export const sharedList = (): IntList => new IntList(sharedInts(64));

/** Whether `sorted` holds the value between `start` and `end`. */
export function holdsSorted(sorted: Int32Array, start: number, end: number, value: number): boolean {
  for (let low = start, high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] === value) return true;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return false;
}
