// The options of a check, and their validation. Callers in plain JavaScript get the same errors as the command.
import { fault } from '../core/failure.js';
import {
  CONVERSION_TARGETS,
  type ConversionTarget,
  DEPENDENCY_SCHEMES,
  type DependencyScheme,
} from '../core/plugin.js';

export interface Progress {
  /** Such as "reading" or "checking". */
  readonly phase: string;
  readonly done: number;
  /** 0 if it is not known. */
  readonly total: number;
}

export interface CheckOptions {
  /** Admit only the steps of this calculus. */
  calculus?: string;
  /** The proof's format, in place of detection. */
  format?: string;
  /** The solver's answer. A valid proof of the other value is rejected. */
  expect?: boolean;
  dependencies?: DependencyScheme;
  /** Also check the steps that the conclusion does not need. */
  allSteps?: boolean;
  /** QRAT and DRAT refutations: ignore deletions of unit and reason clauses. */
  keepUnits?: boolean;
  /** QRAT and DRAT refutations: check only the lines that the conflict needs, on one thread. */
  backward?: boolean;
  /** Threads. The default is the number of available cores. */
  jobs?: number;
  /** Cut the proof into stretches of this size, and use `jobs` worker threads however small it is. */
  stretchBytes?: number;
  /** In seconds. */
  timeout?: number;
  /** The path or name of CaDiCaL or Kissat, or "embedded". */
  satSolver?: string;
  /** Where to write the winning strategy, as .aag or .aig. */
  strategy?: string;
  /** Where to write the steps that the conclusion, or the failing step, rests on. */
  trim?: string;
  /** Where to write a drawing of the proof, as Graphviz DOT. */
  graph?: string;
  /** Modules whose default export is a `Plugin`. Modules rather than objects, since workers load them too. */
  plugins?: readonly (string | URL)[];
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** @internal */
  convert?: { readonly to: ConversionTarget; readonly path: string };
}

const MOST_JOBS = 1024;
const LARGEST_STRETCH = 2 ** 24;

const isWhole = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

/** Throws unless the value is left out or `valid`. */
export function requireOption(name: string, value: unknown, valid: boolean, expected: string): void {
  if (value !== undefined && !valid) throw fault('usage', `${name} must be ${expected}`);
}

export function validateOptions(options: CheckOptions): void {
  const { jobs, stretchBytes, timeout, expect, dependencies, convert } = options;
  const isOneOf = (choices: readonly string[], value: unknown) => choices.includes(value as string);
  requireOption('jobs', jobs, isWhole(jobs, 1, MOST_JOBS), `a whole number from 1 to ${MOST_JOBS}`);
  const stretchIsValid = isWhole(stretchBytes, 1, LARGEST_STRETCH);
  requireOption('the stretch size', stretchBytes, stretchIsValid, `a whole number from 1 to ${LARGEST_STRETCH}`);
  requireOption('timeout', timeout, typeof timeout === 'number' && timeout > 0, 'a number of seconds above 0');
  requireOption('expect', expect, typeof expect === 'boolean', 'true or false');
  requireOption('dependencies', dependencies, isOneOf(DEPENDENCY_SCHEMES, dependencies), DEPENDENCY_SCHEMES.join(', '));
  requireOption('the target format', convert, isOneOf(CONVERSION_TARGETS, convert?.to), CONVERSION_TARGETS.join(', '));
  for (const name of ['strategy', 'trim', 'graph', 'satSolver', 'format', 'calculus'] as const) {
    requireOption(name, options[name], typeof options[name] === 'string' && options[name] !== '', 'a name, given once');
  }
}
