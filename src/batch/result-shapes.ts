// Makes sure that what a results file holds has the shape that the reports rely on.
import { EXIT_CODES } from '../engine/report.js';
import type { JobResult, Plan } from './results.js';
import { isRecord } from './text-file.js';

type Test = (value: unknown) => boolean;

const text: Test = (value) => typeof value === 'string';
const count: Test = (value) => typeof value === 'number' && value >= 0;
const flag: Test = (value) => typeof value === 'boolean';
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || value === null || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const having =
  (fields: Record<string, Test>): Test =>
  (value) =>
    isRecord(value) && Object.entries(fields).every(([name, test]) => test(value[name]));

const job = having({ formula: optional(text), proofs: listOf(text), solver: text, expect: optional(flag) });

const failure = having({
  code: text,
  message: text,
  file: optional(text),
  line: optional(count),
  offset: optional(count),
  reason: optional(text),
  hint: optional(text),
  shown: (value) => value === undefined || listOf(having({ label: text, text }))(value),
});

const report = having({
  status: (value) => text(value) && Object.hasOwn(EXIT_CODES, String(value)),
  formulaIs: optional(flag),
  format: optional(text),
  calculus: optional(text),
  steps: having({ total: count, checked: count }),
  failure: optional(failure),
});

const plan = having({ jobs: listOf(job), shard: having({ index: count, count }) });

const result = having({ job, inputs: listOf(having({ path: text, sha256: optional(text) })), seconds: count, report });

export const isPlan = (value: unknown): value is Plan => plan(value);

export const isResult = (value: unknown): value is JobResult => result(value);
