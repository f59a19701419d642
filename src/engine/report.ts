// What a check comes to. `--json` prints it, and report.schema.json describes it.
import type { FailureStatus } from '../core/codes.js';
import { type Failure, faultDataOf } from '../core/failure.js';
import type { DependencyScheme, FailingSteps } from '../core/plugin.js';

export type Status = 'verified' | FailureStatus;

/** A report while its check runs. */
export interface Draft {
  status: Status;
  /** The formula's value once that is verified, and null otherwise. */
  formulaIs: boolean | null;
  format: string | null;
  calculus: string | null;
  /** The scheme that was used, which may be weaker than the one asked for. */
  dependencies: DependencyScheme;
  /** With `oracle`: how many checked input clauses only it admitted, if any. */
  oracleClauses?: number;
  steps: { total: number; checked: number };
  warnings: string[];
  /** With `strategy`, if the outermost block is the winner's: its literals, by number or QCIR name. */
  firstMove?: string[];
  /** If a randomised check verified the proof: what the chance that it did so wrongly is below, such as "2^-100". */
  errorBound?: string;
  /** With `keepGoing`, if a step fails: how many do, and the first of them. */
  failingSteps?: FailingSteps;
  /** For a circuit that is verified without a proof: the values that the formula has if the circuit has them. */
  carriesOver?: boolean[];
  /** True if the proof fails by being empty or cut off, rather than wrong. Absent otherwise. */
  incomplete?: boolean;
}

/** `failure` is there exactly when the status is not "verified". */
export type Report = Draft & ({ status: 'verified'; failure?: Failure } | { status: FailureStatus; failure: Failure });

export const EXIT_CODES: Record<Status, number> = { verified: 0, rejected: 1, error: 2, unknown: 3 };

export function blankReport(): Draft {
  const steps = { total: 0, checked: 0 };
  return {
    status: 'unknown',
    formulaIs: null,
    format: null,
    calculus: null,
    dependencies: 'trivial',
    steps,
    warnings: [],
  };
}

export function failedReport(error: unknown, report = blankReport()): Report {
  const { firstMove: _, carriesOver: _values, errorBound: _bound, ...rest } = report;
  const { status, failure } = faultDataOf(error);
  const { file, line, offset, step, code, message, reason, shown, hint } = failure;
  const fields = Object.entries({ file, line, offset, step, code, message, reason, shown, hint });
  const ordered = Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  return { ...rest, status, formulaIs: null, failure: { ...ordered, code, message } };
}
