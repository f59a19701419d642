// Gives each worker one assignment at a time. Piscina's own queue moves only as the event loop turns, so a run of
// short spreads would fill it with assignments that are long over, and leave the workers idle behind them.

export class Lanes {
  /** By lane: the end of its last assignment, until that has come. */
  private readonly ends = new Map<number, Promise<unknown>>();
  private waiting = 0;

  /** Calls `start` once the lane is free. */
  run<Result>(lane: number, start: () => Promise<Result>): Promise<Result> {
    const before = this.ends.get(lane);
    if (before) this.waiting++;
    const result = before ? before.then(() => this.waiting--).then(start) : start();
    const free = () => this.ends.get(lane) === end && this.ends.delete(lane);
    const end: Promise<unknown> = result.then(free, free);
    this.ends.set(lane, end);
    return result;
  }

  /** Lets the event loop turn if an assignment waits, so that a worker which has just finished gets it. */
  async moveOn(): Promise<void> {
    if (this.waiting > 0) await new Promise(setImmediate);
  }
}
