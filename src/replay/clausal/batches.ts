// Reads stretches of a QRAT or DRAT file into batches, on every thread. It judges nothing: from a line that it cannot
// read on, a stretch is left to the one thread that joins them, which knows the line and names the fault.
import type { QratStart } from '../../../formats/qrat.js';
import { ENTRIES_AT, ENTRY_BYTES } from '../../calculi/qrat/batch-layout.js';
import type { LineBatch } from '../../calculi/qrat/timeline-builder.js';
import { readAt } from '../../core/io/source.js';
import { NEWLINE } from '../../core/io/text-scanner.js';
import type { Numbering } from '../../core/logic/numbering.js';
import type { Task } from '../../core/plugin.js';
import { instantiateOn, newSharedMemory, type SharedMemory } from '../../core/webassembly.js';

/** A stretch's last line runs on past its end. */
const OVERHANG = 2 ** 13;
const PADDING = 128;
const PAGE_WORDS = 2 ** 10;
const LONGEST_TABLE = 2 ** 26;
/** A literal has at least one byte, and a line two, for its four words. */
const [LITERAL_BYTES_PER_BYTE, LINE_BYTES_PER_BYTE] = [4, 8];

/** See wasm/. */
interface Calls {
  readonly linesEnd: { readonly value: number };
  readonly literalsEnd: { readonly value: number };
  readonly passed: { readonly value: number };
  startBatch(tables: number, lines: number, literals: number): void;
  readLines(from: number, limit: number, end: number, isBinary: number, scratch: number, tableLength: number): number;
}

/** One memory holds the table of variables, a desk for each thread, and a slot for each batch. */
export interface Workshop {
  readonly memory: SharedMemory;
  readonly stretchBytes: number;
  readonly tableLength: number;
  readonly desks: number;
}

function layoutOf({ stretchBytes, tableLength, desks }: Omit<Workshop, 'memory'>) {
  const window = PADDING * Math.ceil((stretchBytes + OVERHANG + PADDING) / PADDING);
  const literals = LITERAL_BYTES_PER_BYTE * window;
  const deskAt = (desk: number) =>
    PADDING * Math.ceil((4 * tableLength) / PADDING) +
    desk * (window + literals + ENTRIES_AT + (ENTRY_BYTES * window) / 2);
  const slotAt = (slot: number) => deskAt(desks) + slot * (literals + LINE_BYTES_PER_BYTE * window);
  return { window, literals, deskAt, slotAt };
}

export function newWorkshop({ direct }: Numbering, stretchBytes: number, desks: number, slots: number): Workshop {
  const sizes = { stretchBytes, tableLength: Math.min(direct.length, LONGEST_TABLE), desks };
  const memory = newSharedMemory(layoutOf(sizes).slotAt(slots));
  new Int32Array(memory.buffer).set(direct.subarray(0, sizes.tableLength));
  return { ...sizes, memory };
}

export interface Wave {
  readonly workshop: Workshop;
  /** The proof's first line. */
  readonly start: QratStart;
  /** How many stretches come before the wave, and which slot its first one gets. */
  readonly earlier: number;
  readonly slot: number;
  /** One word: how many threads have taken a desk. */
  readonly seated: Int32Array;
  /** Memory that joining this wave is expected to fill. */
  readonly fresh: readonly Int32Array[];
}

/** The bytes that were read, the line ends among them, and the addresses of what they came to. */
export interface Batch {
  readonly start: number;
  readonly end: number;
  readonly lineEnds: number;
  readonly lines: readonly [start: number, end: number];
  readonly literals: readonly [start: number, end: number];
}

export function linesOf({ workshop }: Wave, { lines, literals }: Batch): LineBatch {
  const view = ([start, end]: Batch['lines']) => new Int32Array(workshop.memory.buffer, start, (end - start) / 4);
  return { lines: view(lines), literals: view(literals) };
}

/** The lines that start before this offset belong to the stretch or an earlier one. */
export const limitOf = ({ workshop, start, earlier }: Wave, stretch: number): number =>
  Math.min(start.source.size, start.offset + (earlier + stretch + 1) * workshop.stretchBytes);

/** A page's first use is slow, and would take half the time of the one thread that joins. This changes no word. */
function touch(words: Int32Array): void {
  for (let at = 0; at < words.length; at += PAGE_WORDS) Atomics.or(words, at, 0);
}

export const batchTask: Task<Wave, Batch | undefined> = {
  name: 'qrat-batch',
  prepare(wave) {
    const { workshop, start } = wave;
    const desk = Atomics.add(wave.seated, 0, 1);
    if (desk >= workshop.desks) return () => undefined;
    const { window, literals, deskAt, slotAt } = layoutOf(workshop);
    const calls = instantiateOn<Calls>('lines.wasm', workshop.memory);
    const [bytesAt, scratchAt] = [deskAt(desk), deskAt(desk) + window];
    const bytes = Buffer.from(workshop.memory.buffer, bytesAt, window);
    const isBinary = start.line === 0;
    return (stretch) => {
      if (stretch < wave.fresh.length) touch(wave.fresh[stretch]);
      // The byte before a stretch tells whether a line starts with it. In binary, only a line's end is 0.
      const before = wave.earlier + stretch === 0 ? 0 : 1;
      const from = limitOf(wave, stretch - 1) - before;
      const length = readAt(start.source, from, workshop.stretchBytes + OVERHANG, bytes);
      const first = before && bytes.subarray(0, length).indexOf(isBinary ? 0 : NEWLINE) + 1;
      if (first < before) return undefined;
      bytes.fill(0, length, length + PADDING);
      const literalsAt = slotAt(wave.slot + stretch);
      const linesAt = literalsAt + literals;
      const origin = bytesAt - from;
      calls.startBatch(scratchAt + literals, linesAt, literalsAt);
      const limit = origin + limitOf(wave, stretch);
      const stop = calls.readLines(
        bytesAt + first,
        limit,
        bytesAt + length,
        Number(isBinary),
        scratchAt,
        workshop.tableLength,
      );
      return {
        start: from + first,
        end: stop - origin,
        lineEnds: isBinary ? 0 : calls.passed.value,
        lines: [linesAt, calls.linesEnd.value],
        literals: [literalsAt, calls.literalsEnd.value],
      };
    };
  },
};
