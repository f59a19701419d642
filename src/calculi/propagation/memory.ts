// Makes the propagator's memory. Each table gets the room that the whole proof could need, of which little is touched.
import { type Fault, fault } from '../../core/failure.js';
import { LIMITS } from '../../core/limits.js';
import { literalSlots } from '../../core/logic/literals.js';
import type { ClauseId, ClauseList } from '../../core/storage/clause-list.js';
import { instantiate } from '../../core/webassembly.js';
import * as layout from './layout.js';

/** See wasm/. */
export interface Calls {
  attach(id: ClauseId, size: number, heat: number): number;
  reattach(id: ClauseId, heat: number): number;
  detach(id: ClauseId): void;
  backtrack(length: number): void;
  propagate(goesOn: number): number;
  walkReasons(conflict: ClauseId, starts: number): void;
}

/** A clause has two watches of 8 bytes, in lists with half as much again to spare, in a pool of three times that. */
const POOL_BYTES_PER_CLAUSE = 3 * 2 * 16;
const SMALLEST_REGION = 2 ** 10;

export const noRoom = (): Fault =>
  fault('limit-exceeded', `the present clauses need more than the limit of ${LIMITS.propagationBytes} bytes`);

export function newMemory(
  variableCount: number,
  { count, literals }: ClauseList,
): { calls: Calls; buffer: ArrayBuffer } {
  const slots = literalSlots(variableCount);
  const tables = [
    [layout.MARKS, variableCount + 1],
    [layout.REASONS, 4 * (variableCount + 1)],
    [layout.TRAIL, 4 * (variableCount + 1)],
    [layout.SCRATCH, 4 * (variableCount + 2)],
    [layout.REFS, 4 * (count + 1)],
    [layout.ROWS, 2 * slots * layout.ROW_BYTES],
  ];
  const arenaBytes = 6 * (layout.LITERALS * count + literals.length);
  // What is sized by the clauses that are present at once, which are rarely all. A false one may be listed twice.
  const regions = [
    [layout.NEWLY_USED, 4 * count],
    [layout.FALSIFIED, 8 * count],
    [layout.ARENA, arenaBytes],
    [layout.POOL, POOL_BYTES_PER_CLAUSE * count],
  ];
  const total = (parts: number[][]) => parts.reduce((sum, [, bytes]) => sum + bytes, 0);
  const spare = LIMITS.propagationBytes - layout.VALUES - slots - total(tables) - 8 * SMALLEST_REGION;
  if (spare < 0) throw noRoom();
  const share = Math.min(1, spare / total(regions));

  const header = new Uint32Array(layout.WORK + 1);
  let end = layout.VALUES + slots;
  for (const [word, bytes] of [...tables, ...regions.map(([word, bytes]) => [word, share * bytes + SMALLEST_REGION])]) {
    header[word] = 64 * Math.ceil(end / 64);
    end = header[word] + Math.floor(bytes);
  }
  header.set([header[layout.ARENA], header[layout.POOL]], layout.ARENA_END);
  header.set([header[layout.POOL], end], layout.POOL_END);
  header[layout.LITERAL_COUNT] = slots;
  const memory = instantiate<Calls>('propagate.wasm', end);
  new Uint32Array(memory.buffer).set(header);
  return memory;
}
