// Spreads the stretches of a task over this thread and piscina workers, and gathers their results in order.
import type { Piscina } from 'piscina';
import type { Assignment } from '../../workers/entry.js';
import {
  type Board,
  needNoMoreThan,
  newBoard,
  type Outcome,
  stretchesDone,
  stretchesNeeded,
  workOn,
} from '../../workers/stretches.js';
import { fault, faultDataOf, messageOf, revive } from '../core/failure.js';
import type { AnyTask, Spread } from '../core/plugin.js';
import { threadsThatFit } from './address-space.js';
import { availableCores } from './cores.js';
import { Lanes } from './lanes.js';
import type { Watch } from './watch.js';

const PROGRESS_MILLISECONDS = 100;
/** No signal is heard during a stretch on this thread, so one that takes longer is done again by a worker. */
const PATIENCE_MILLISECONDS = 500;
const RELIEF_LANE = -1;

interface PoolPlan {
  /** Undefined for as many as there are cores. */
  readonly jobs?: number;
  /** Give every stretch to a worker, and at least one to each, however little work there is. */
  readonly forced: boolean;
  readonly pluginUrls: readonly string[];
}

function workerFault(error: unknown): Error {
  const data = faultDataOf(error);
  if (data.failure.code === 'out-of-memory') return revive(data);
  return fault('worker-died', `a worker thread failed: ${messageOf(error)}`);
}

const startThreads = async (least: number, most: number): Promise<Piscina> =>
  (await import('./threads.js')).startThreads(least, most);

export class Pool {
  private piscina?: Promise<Piscina>;
  /** The worker that takes this thread's place. */
  private relief?: Promise<Piscina>;
  private threadCount?: number;
  private readonly lanes = new Lanes();

  constructor(
    private readonly plan: PoolPlan,
    private readonly watch: Watch,
  ) {}

  /** `isListed` says that workers can find the task, which a plug-in need not ensure for work on one thread. */
  async spread<Input, Result>(
    { format, isListed }: { format: string; isListed: boolean },
    task: AnyTask<Input, Result>,
    input: Input,
    spread: Spread,
  ): Promise<Result[]> {
    const { watch } = this;
    const { forced, pluginUrls } = this.plan;
    const { phase, stretches } = spread;
    const threads = stretches > 1 && (forced || spread.worthThreads !== false) ? this.threads() : 1;
    const reserving = forced && threads > 1;
    // Otherwise this thread works too: it is warm, and starts at once.
    const workers = Math.max(0, Math.min(threads, stretches) - (reserving ? 0 : 1));
    const board = newBoard(stretches, reserving ? workers : 0);
    const tellProgress = () =>
      watch.progress(phase, ...(spread.progress?.() ?? ([stretchesDone(board), stretches] as const)));
    const outcomes: Outcome<Result>[] = [];
    const running = new Set<Promise<void>>();
    let death: Error | undefined;

    const assign = (piscina: Piscina, lane: number, reserved?: number) => {
      const assignment: Assignment = { pluginUrls, format, task: task.name, input, board, reserved };
      const joined = this.lanes
        .run(lane, async () => (stretchesNeeded(board) > 0 ? piscina.run(assignment) : []))
        .then((own: Outcome<Result>[]) => {
          for (const outcome of own) outcomes[outcome.stretch] = outcome;
        })
        .catch((error: unknown) => {
          death ??= workerFault(error);
        })
        .finally(() => running.delete(joined));
      running.add(joined);
    };

    try {
      for (let worker = 0; worker < workers; worker++)
        assign(await this.start(threads), worker, reserving ? worker : undefined);
      if (workers > 0) await this.lanes.moveOn();
      await spread.meanwhile?.();
      const onOutcome = async (outcome?: Outcome<Result>) => {
        if (outcome) outcomes[outcome.stretch] = outcome;
        await tellProgress();
        if (death) throw death;
      };
      const mayHandOver = isListed && threadsThatFit() > threads;
      const left = reserving ? undefined : await this.workHere(task, input, board, mayHandOver, onOutcome);
      if (left !== undefined) {
        this.relief ??= startThreads(0, 1);
        assign(await this.relief, RELIEF_LANE, left);
      }
      // A worker that is still starting has claimed nothing, and is not waited for.
      for (let gathered = 0; gathered < stretchesNeeded(board); ) {
        if (death) throw death;
        if (outcomes[gathered]) gathered++;
        else await this.waitForAny(running, tellProgress);
      }
      return outcomes.slice(0, stretchesNeeded(board)).map(({ result, thrown }) => {
        if (thrown) throw revive(thrown);
        return result as Result;
      });
    } finally {
      needNoMoreThan(board, 0);
    }
  }

  /** A failure to start shows in the `spread` that follows. */
  async warmUp(): Promise<void> {
    const threads = this.threads();
    if (threads > 1) await this.start(threads, threads - 1).catch(() => undefined);
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.piscina, this.relief].map(async (started) => (await started)?.destroy()));
  }

  /** Takes part in the work. Returns the stretch that it had no patience for, if any. */
  private async workHere<Input, Result>(
    task: AnyTask<Input, Result>,
    input: Input,
    board: Board,
    mayHandOver: boolean,
    onOutcome: (outcome?: Outcome<Result>) => Promise<void>,
  ): Promise<number | undefined> {
    let [started, gaveUp] = [0, false];
    const pulse = () => {
      this.watch.pulse();
      gaveUp ||= mayHandOver && Date.now() - started > PATIENCE_MILLISECONDS;
      if (gaveUp) throw new Error('the stretch is left to a worker');
    };
    const work = workOn(task, input, board, pulse, undefined, () => gaveUp);
    for (;;) {
      started = Date.now();
      const next = work.next();
      if (next.done) return next.value;
      await onOutcome(next.value);
    }
  }

  threads(): number {
    this.threadCount ??= Math.min(this.plan.jobs ?? availableCores(), threadsThatFit());
    return this.threadCount;
  }

  private async waitForAny(running: Set<Promise<void>>, meanwhile: () => Promise<void>): Promise<void> {
    if (running.size === 0) throw new Error('a stretch was lost between threads');
    let timer: NodeJS.Timeout | undefined;
    const tick = new Promise((resolve) => {
      timer = setTimeout(resolve, PROGRESS_MILLISECONDS);
    });
    await this.watch.race(Promise.race([...running, tick])).finally(() => clearTimeout(timer));
    await meanwhile();
  }

  private start(threads: number, minThreads = 0): Promise<Piscina> {
    const maxThreads = this.plan.forced ? threads : threads - 1;
    this.piscina ??= startThreads(minThreads, maxThreads);
    return this.piscina;
  }
}
