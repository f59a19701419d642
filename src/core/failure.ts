// Why a check ends without "verified", as data that can cross threads and go into the report.
import { type FailureCode, type FailureStatus, statusOf } from './codes.js';

export interface Place {
  file?: string;
  /** Counted from 1. A binary file has `offset` in its place. */
  line?: number;
  offset?: number;
  step?: number;
}

/** One row of evidence, such as a premise or the computed line. */
export interface Shown {
  label: string;
  text: string;
}

export interface Failure extends Place {
  code: string;
  message: string;
  /** The end of `message` that names the broken condition, where the start names the step. */
  reason?: string;
  shown?: Shown[];
  hint?: string;
}

export interface FaultData {
  status: FailureStatus;
  failure: Failure;
}

/** Thrown to end a check with a failure. Anything else that is thrown counts as the checker's own fault. */
export class Fault extends Error implements FaultData {
  override readonly name = 'Fault';

  constructor(
    readonly status: FailureStatus,
    readonly failure: Failure,
  ) {
    super(failure.message);
  }
}

/** Goes by name, since a user's plug-in may bring its own copy of this package. */
export const isFault = (error: unknown): error is Fault => error instanceof Error && error.name === 'Fault';

export function fault(code: FailureCode, message: string, details: Partial<Failure> = {}): Fault {
  return new Fault(statusOf(code), { ...details, code, message });
}

export const revive = ({ status, failure }: FaultData): Fault => new Fault(status, failure);

/** Adds what the thrower did not know, such as the file. */
export function withDetails(error: unknown, details: Partial<Failure>): unknown {
  return isFault(error) ? new Fault(error.status, { ...details, ...error.failure }) : error;
}

/** Pins a rule's complaint on a step. Rules know the reason; only their caller knows the place. */
export function blame(error: unknown, headline: string, place: Place, evidence: () => Shown[] = () => []): unknown {
  if (!isFault(error) || error.failure.file !== undefined) return error;
  if (error.status !== 'rejected') return withDetails(error, place);
  const { message: reason, shown = [] } = error.failure;
  const message = `${headline}: ${reason}`;
  return new Fault('rejected', { ...place, ...error.failure, message, reason, shown: [...evidence(), ...shown] });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const OUT_OF_MEMORY = /allocat|out of memory|Invalid (typed )?array length|Maximum memory|maximum size|ENOMEM/i;

/** Any thrown value as a failure. What no rule threw is never a rejection. */
export function faultDataOf(error: unknown): FaultData {
  const text = messageOf(error);
  const { status, failure } = isFault(error)
    ? error
    : OUT_OF_MEMORY.test(text)
      ? fault('out-of-memory', `the checker ran out of memory (${text})`)
      : fault('internal-error', `the checker itself failed: ${text}`);
  return { status, failure };
}

/** The fault that `action` ends with, if any. */
export function capture(action: () => void): FaultData | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    return faultDataOf(error);
  }
}

/** A system error's cause without its code, call and path, as in "no such file or directory". */
export const causeOf = (error: unknown): string => messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*$/s, '$1');

/** Replaces a fault's hint by one that knows more. */
export function withHint(error: unknown, hint: string): unknown {
  return isFault(error) ? new Fault(error.status, { ...error.failure, hint }) : error;
}
