// V8 aborts the process when its heap is full. Code that builds objects by the million stops before that.
import { getHeapStatistics } from 'node:v8';
import { fault } from './failure.js';

const FULL = 0.8;
/** The limit includes the young generation, which cannot hold what lasts. */
const YOUNG_BYTES = 48 * 2 ** 20;

export function requireHeapRoom(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used < FULL * (limit - YOUNG_BYTES) + YOUNG_BYTES / 3) return;
  const hint = 'NODE_OPTIONS=--max-old-space-size=MEGABYTES raises the limit';
  throw fault('out-of-memory', `the checker's heap of ${Math.round(limit / 2 ** 20)} MB is nearly full`, { hint });
}
