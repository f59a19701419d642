// What a batch is made of.
import { fault } from '../core/failure.js';

export interface Job {
  /** Null for a proof that no formula was found for. */
  readonly formula: string | null;
  /** The files that follow the formula on the command line. None for a formula without a proof. */
  readonly proofs: readonly string[];
  readonly solver: string;
  readonly expect?: boolean;
}

/** `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const filesOf = ({ formula, proofs }: Job): string[] => (formula === null ? [...proofs] : [formula, ...proofs]);

export const nameOfJob = (job: Job): string => filesOf(job).at(-1) ?? '';

export const keyOfJob = ({ formula, proofs, solver, expect }: Job): string =>
  JSON.stringify([formula, proofs, solver, expect]);

export function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw fault('usage', '--shard must be I/N, with I from 1 to N');
}
