// Qute's traces.

import { QUTE_ON_QCIR, refusalOf } from '../../../formats/foreign.js';
import { writePrefix } from '../../../formats/qdimacs.js';
import { QUTE, readQuteHeader } from '../../../formats/qute.js';
import { capture, isFault } from '../../core/failure.js';
import type { Checker, Run } from '../../core/plugin.js';
import { isPauseDue, type Pausable } from '../../core/pulse.js';
import { BodyReader } from '../../replay/trace/body-reader.js';
import { EarlyScans } from '../../replay/trace/early-scans.js';
import type { IndexedTrace } from '../../replay/trace/indexing.js';
import { checkChains, indexChains } from './chains.js';
import { PrefixComparison } from './hints.js';

export { tasks } from './check.js';

export const readAhead: Checker['readAhead'] = (growing, stretchBytes) => new EarlyScans(growing, QUTE, stretchBytes);

/** For a circuit, Qute ends the input clauses with the output, which its prefix lacks, and goes on with input cubes. */
function* isOfCircuit({ index, layout }: IndexedTrace): Pausable<boolean> {
  const reader = new BodyReader(index, layout.dialect);
  let last: number[] = [];
  for (let step = 0; step < index.count && index.linksOf(step).length === 0; step++) {
    reader.load(step, step);
    let literals: number[] = [];
    // A step that cannot be read need not be the one that failed.
    if (capture(() => (literals = reader.signedLiterals(step)))) return false;
    if (reader.lastWasCube) {
      const bound = new Set<number>();
      readQuteHeader(layout.source, (number) => bound.add(number), []);
      return last.length === 1 && bound.size > 0 && !bound.has(Math.abs(last[0]));
    }
    last = literals;
    if (isPauseDue(step)) yield;
  }
  return false;
}

export async function check(run: Run): Promise<boolean> {
  const prefix = new PrefixComparison(run.formula);
  const trace = await indexChains(run, readQuteHeader(run.proof, prefix.bind, run.findings.warnings));
  try {
    return await checkChains(run, { trace, prefix, writeHead: (sink) => writePrefix(sink, run.formula) });
  } catch (error) {
    if (!isFault(error) || error.status !== 'rejected' || !(await run.pace(isOfCircuit(trace)))) throw error;
    throw refusalOf(QUTE_ON_QCIR, { file: run.proof.name, line: error.failure.line });
  }
}
