// The public library. What is exported here keeps working in every later release.
export { certify } from './certify/index.js';
export { type Failure, Fault, type Shown } from './core/failure.js';
export { type Line, readLines } from './core/io/read-lines.js';
export { dependenciesOf, type Formula, matrixClause, quantifierOf } from './core/logic/formula.js';
export type { Checker, Plugin, Run, Sample, Task } from './core/plugin.js';
export { type Chain, check, checkChain } from './engine/check.js';
export type { Input } from './engine/inputs.js';
export type { CheckOptions, Progress } from './engine/options.js';
export { checkReceipt, type Receipt } from './engine/receipt.js';
export type { Report, Status } from './engine/report.js';
