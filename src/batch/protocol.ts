// What a batch and its job processes say to each other.
import type { CheckOptions } from '../engine/options.js';
import type { Report } from '../engine/report.js';

export type Request = { hash: string[] } | { check: string[]; options: CheckOptions };

export interface Checked {
  readonly report: Report;
  readonly seconds: number;
  readonly peakMegabytes: number;
}

/** What the watchdog writes to standard error before it ends the process. */
export const OVER_MEMORY = 'qbf-check: over the memory limit';
