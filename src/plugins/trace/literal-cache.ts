// Keeps the literals of recently read steps in a fixed amount of memory. What is lost is read again.
import { withRoom } from '../../core/int-list.js';

/** The words before an entry's literals. */
export const SIZE = 0;
export const IS_CUBE = 1;
/** How many literals reduction keeps, and which reduction that was; 0 for none yet. */
export const KEPT = 2;
export const REDUCED_BY = 3;
export const HEADER_WORDS = 4;

export const MISSING = -1;

export class LiteralCache {
  words: Int32Array = new Int32Array(1024);
  private used = 0;
  /** Pairs of an id and its entry, placed by the id's low bits. */
  private readonly slots: Uint32Array;
  private readonly mask: number;

  constructor(
    slotCount: number,
    private readonly mostWords: number,
  ) {
    const size = 2 ** Math.ceil(Math.log2(slotCount + 1));
    this.slots = new Uint32Array(2 * size);
    this.mask = size - 1;
  }

  find(id: number): number {
    const slot = 2 * (id & this.mask);
    return this.slots[slot] === id ? this.slots[slot + 1] | 0 : MISSING;
  }

  /** Makes room for a step's literals. Entries that were found before may be lost. */
  reserve(size: number, isCube: boolean): number {
    if (this.used + size > this.mostWords) this.clear();
    const entry = this.used;
    this.used += HEADER_WORDS + size;
    if (this.used > this.words.length) this.words = withRoom(this.words, this.used);
    this.words[entry + SIZE] = size;
    this.words[entry + IS_CUBE] = isCube ? 1 : 0;
    this.words[entry + REDUCED_BY] = 0;
    return entry;
  }

  /** Lets a filled entry be found. */
  publish(id: number, entry: number): void {
    const slot = 2 * (id & this.mask);
    this.slots[slot] = id;
    this.slots[slot + 1] = entry;
  }

  clear(): void {
    this.slots.fill(0);
    this.used = 0;
  }
}
