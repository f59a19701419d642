// What a proof format and its calculi give the engine, and what the engine gives them.

import type { Failure } from './failure.js';
import type { Sink } from './io/sink.js';
import type { Source } from './io/source.js';
import type { Strategy } from './logic/aig.js';
import type { Formula } from './logic/formula.js';
import type { Pausable, Pulse } from './pulse.js';

/** Each admits all that those before it do. */
export const DEPENDENCY_SCHEMES = ['trivial', 'standard', 'rrs', 'upure'] as const;
export type DependencyScheme = (typeof DEPENDENCY_SCHEMES)[number];

export const CONVERSION_TARGETS = ['qrp', 'bqrp', 'qrat', 'lrat'] as const;
export type ConversionTarget = (typeof CONVERSION_TARGETS)[number];

/** What a format can do beyond checking. The engine refuses the rest before the work starts. */
export type Feature = 'trim' | 'graph' | 'strategy' | 'receipt' | 'convert' | 'dependencies' | 'show' | 'keep-going';

/** The start of a proof, for telling formats apart. */
export interface Sample {
  /** The start of the first line that is neither blank nor a `c` comment; '' if there is none. */
  readonly firstLine: string;
  /** Whether a NUL byte occurs early on. */
  readonly binary: boolean;
  readonly source: Source;
}

export interface Plugin {
  /** The name for `--format` and the report. */
  readonly format: string;
  /** With the dot. They only decide between formats that the content leaves open. */
  readonly extensions?: readonly string[];
  /** The names that `--calculus` may enforce. */
  readonly calculi: readonly string[];
  /** @internal Whether it may enforce this name too, where there are too many to list. */
  hasVariant?(calculus: string): boolean;
  readonly features?: readonly Feature[];
  /**
   * Declares that the checker is sound for DQBF: `true`, or a list of those `features` that are too. Without it, the
   * engine refuses every formula whose dependencies form no linear order.
   */
  readonly dqbf?: true | readonly Feature[];
  /** @internal What that refusal gives as the reason. */
  readonly whyNotDqbf?: string;
  recognises(sample: Sample): boolean | 'maybe';
  /** Called once the format is chosen, and again on each worker thread. */
  load(): Checker | Promise<Checker>;
}

export interface Checker {
  /** Returns the truth value that the proof establishes, or throws a `Fault`. */
  check(run: Run): Promise<boolean>;
  /** Every task that `check` spreads, so that worker threads can find it. */
  readonly tasks?: readonly Task<never, unknown>[];
  /** @internal Starts on a proof whose size still rises. It may throw, and `check` then finds the cause. */
  readAhead?(growing: Source, stretchBytes?: number): ReadAhead;
}

/** @internal Work on a proof that is done while it arrives. */
export interface ReadAhead {
  /** Does a little, and says whether there was anything to do. */
  advance(): boolean;
}

/** Work that falls into independent stretches. Input and results must survive structured cloning. */
export interface Task<Input, Result> {
  readonly name: string;
  /** Called once on each thread. The function it returns gets stretch numbers in rising order, with gaps. */
  prepare(input: Input, pulse: Pulse): (stretch: number) => Result;
  /** Whether this result makes all later stretches pointless. */
  isFinal?(result: Result): boolean;
}

/** A task whose stretches can be long. Each is a generator that yields where the event loop may turn. */
export interface PausableTask<Input, Result> extends Omit<Task<Input, Result>, 'prepare'> {
  prepare(input: Input, pulse: Pulse): (stretch: number) => Pausable<Result>;
}

export type AnyTask<Input, Result> = PausableTask<Input, Result> | Task<Input, Result>;

export interface Settings {
  readonly calculus?: string;
  readonly expect?: boolean;
  readonly dependencies: DependencyScheme;
  readonly allSteps: boolean;
  /** @internal */
  readonly oracle?: boolean;
  /** @internal */
  readonly keepGoing?: boolean;
  readonly keepUnits: boolean;
  readonly backward: boolean;
  readonly satSolver?: string;
  /** The size of a stretch, where the user chose one. */
  readonly stretchBytes?: number;
  /** @internal */
  readonly convertTo?: ConversionTarget;
}

/** What `keepGoing` finds in a proof with a failing step. */
export interface FailingSteps {
  count: number;
  /** The steps that could not be judged: the line of a premise is not known, or a limit was reached. */
  undecided: number;
  /** The first of them, up to a limit, in the order of the file. */
  failures: Failure[];
}

/** The part of the report that a checker fills in as it learns it. */
export interface Findings {
  calculus: string | null;
  dependencies: DependencyScheme;
  /** @internal */
  oracleClauses?: number;
  /** @internal */
  errorBound?: string;
  /** @internal */
  failingSteps?: FailingSteps;
  steps: { total: number; checked: number };
  warnings: string[];
}

export interface Output {
  /** Calls `writer`, and keeps the file only if it returns. */
  write(writer: (sink: Sink) => void | Promise<void>): Promise<void>;
}

/** @internal A strategy, its validation formula, and a refutation of that. */
export type ReceiptFiles = Readonly<Record<'strategy' | 'formula' | 'refutation', Output>>;

/** @internal How the formula of a proof follows from another, for which the converted proof is wanted. */
export interface Derivation {
  /** The QRAT lines that add its clauses to the other formula. */
  write(sink: Sink): Pausable<void>;
  /** How those lines write one of its literals. */
  signed(literal: number): number;
}

/** The files that the user asked for. */
export interface Outputs {
  readonly trim?: Output;
  readonly graph?: Output;
  /** @internal */
  readonly show?: Output;
  /** @internal */
  readonly convert?: Output;
  /** @internal */
  readonly derivation?: Derivation;
  /** @internal */
  readonly strategy?: (strategy: Strategy) => Promise<void>;
  /** @internal Only for a format that translates its proofs. Any other is asked for its strategy. */
  readonly receipt?: ReceiptFiles;
}

/** @internal From this size on, a text repays the start of threads, however cheap its steps are. */
export const THREADS_FROM_BYTES = 24 * 2 ** 20;

export interface Spread {
  /** What the progress bar calls the work. */
  readonly phase: string;
  readonly stretches: number;
  /** False keeps work that is too small to repay a thread's start on this thread. */
  readonly worthThreads?: boolean;
  /** @internal How far the work is, where the count of stretches does not tell. */
  readonly progress?: () => [done: number, total: number];
  /** @internal What this thread does while the others start on the stretches, before it joins them. */
  readonly meanwhile?: () => Promise<void>;
}

/** One check of one proof. */
export interface Run {
  readonly formula: Formula;
  readonly proof: Source;
  /** @internal What the checker began on this very proof. */
  readonly readAhead?: ReadAhead;
  readonly settings: Settings;
  readonly findings: Findings;
  readonly outputs: Outputs;
  readonly signal: AbortSignal;
  readonly pulse: Pulse;
  /** @internal */
  spread<Input, Result>(task: AnyTask<Input, Result>, input: Input, plan: Spread): Promise<Result[]>;
  /** The results in stretch order, up to the first final one. The earliest stretch that throws ends it too. */
  spread<Input, Result>(task: Task<Input, Result>, input: Input, plan: Spread): Promise<Result[]>;
  /** @internal How many threads a `spread` that is worth them uses. */
  threads(): number;
  /** @internal Starts the threads ahead of a `spread` that is sure to need them. */
  warmUp(): void;
  /** @internal Does the work on this thread, and lets the event loop turn while it does. */
  pace<Result>(work: Pausable<Result>): Promise<Result>;
  /** Reports progress and lets the event loop turn. Long loops on the main thread await it now and then. */
  progress(phase: string, done: number, total: number): Promise<void>;
}
