// A progress bar on standard error, if that is a terminal. Quick work ends before it shows.
import { fstatSync } from 'node:fs';
import type { Progress } from '../engine/options.js';

const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 100;
const CELLS = 30;
const ERASE_LINE = '\r\x1b[K';

export class ProgressBar {
  private nextDraw = Date.now() + QUIET_MILLISECONDS;
  private drawn = false;

  constructor(private readonly enabled: boolean) {}

  readonly update = ({ phase, done, total }: Progress): void => {
    if (!this.enabled || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MILLISECONDS;
    // Touching `process.stderr` would make a pipe non-blocking, so the cheaper test comes first.
    if (!fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return;
    const share = Math.min(1, done / total);
    const bar =
      total > 0 ? `[${'#'.repeat(CELLS * share).padEnd(CELLS, '.')}] ${Math.floor(100 * share)}%` : `... ${done || ''}`;
    process.stderr.write(ERASE_LINE + `${phase.padEnd(10)} ${bar}`.slice(0, (process.stderr.columns || 80) - 1));
    this.drawn = true;
  };

  erase(): void {
    if (this.drawn) process.stderr.write(ERASE_LINE);
    this.drawn = false;
  }
}
