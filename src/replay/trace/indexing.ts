// The first pass over a trace: threads scan stretches of it, and their results are joined into one index.

import type { Note, TraceLayout } from '../../../formats/trace/layout.js';
import { type Scan, StretchScanner } from '../../../formats/trace/scan.js';
import { ID, RECORD_WORDS, type Segment } from '../../../formats/trace/segment.js';
import { type FaultData, fault, revive } from '../../core/failure.js';
import { LIMITS } from '../../core/limits.js';
import { type Run, type Task, THREADS_FROM_BYTES } from '../../core/plugin.js';
import { stretchBytesOf } from '../steps/outcome.js';
import { StepIndex } from '../steps/step-index.js';
import { EarlyScans, type Scanned } from './early-scans.js';

export interface IndexedTrace {
  readonly layout: TraceLayout;
  readonly index: StepIndex;
  readonly notes: Note[];
  /** The id of the last step without literals, or 0. */
  readonly lastEmptyId: number;
  /** Where lines of another kind start, behind the trace. */
  readonly restAt?: number;
  /** The line or offset at which the file ends. */
  readonly end: { file: string; line?: number; offset?: number };
}

/** A line that is no step, and what came before it. */
interface Stop {
  readonly offset: number;
  readonly notes: Note[];
  readonly followsEmptyStep: boolean;
}

interface ScanInput {
  readonly layout: TraceLayout;
  /** Where the first stretch starts. */
  readonly from: number;
  readonly stretchBytes: number;
}

export const worthThreads = ({ source, dialect }: TraceLayout): boolean =>
  source.size * (dialect.binary ? 2 : 1) >= THREADS_FROM_BYTES;

const stretchStart = ({ layout, from, stretchBytes }: ScanInput, stretch: number): number =>
  Math.min(from + stretch * stretchBytes, layout.source.size);

export const scanTask: Task<ScanInput, Scan> = {
  name: 'scan',
  prepare(input) {
    const scanner = new StretchScanner(input.layout);
    return (stretch) => {
      const from = stretchStart(input, stretch);
      return scanner.scan(from, stretchStart(input, stretch + 1), from === input.layout.offset ? 0 : undefined);
    };
  },
  // In binary, a flaw may stem from a wrong guess at the first step.
  isFinal: (scan) => scan.flaw?.failure.line !== undefined,
};

async function scanStretches(run: Run, layout: TraceLayout): Promise<Scanned[]> {
  const early = EarlyScans.of(run, layout);
  const input = { layout, from: Math.max(layout.offset, early.at(-1)?.limit ?? 0), stretchBytes: stretchBytesOf(run) };
  const stretches = Math.ceil((layout.source.size - input.from) / input.stretchBytes);
  const scans = await run.spread(scanTask, input, { phase: 'reading', stretches, worthThreads: worthThreads(layout) });
  const late = Array.from({ length: stretches }, (_, at) => ({ limit: stretchStart(input, at + 1), scan: scans[at] }));
  return early.concat(late);
}

function shiftedFlaw({ status, failure }: FaultData, line: number): Error {
  return revive({ status, failure: failure.line === undefined ? failure : { ...failure, line: failure.line + line } });
}

/** `isOver` says whether the trace has ended there, so that lines of another kind may follow. */
export async function indexTrace(
  run: Run,
  layout: TraceLayout,
  isOver?: (stop: Stop) => boolean,
): Promise<IndexedTrace> {
  const { source, dialect } = layout;
  const stretches = await scanStretches(run, layout);
  const segments: Segment[] = [];
  const notes: Note[] = [];
  let scanner: StretchScanner | undefined;
  let restAt: number | undefined;
  let { offset, line } = layout;
  let [lastId, lastEmptyId] = [0, 0];
  for (const [stretch, { limit, scan: found }] of stretches.entries()) {
    if (offset >= limit) continue;
    let scan = found;
    // What a thread could not know, where the stretch starts and which id came before, may change its findings.
    if (scan?.start !== offset || scan.flaw || (scan.count > 0 && scan.words[ID] <= lastId)) {
      scanner ??= new StretchScanner(layout);
      scan = scanner.scan(offset, limit, lastId);
      await run.progress('reading', stretch, stretches.length);
    }
    if (scan.count > 0) {
      segments.push({ offset, line, count: scan.count, words: scan.words });
      lastId = scan.words[RECORD_WORDS * (scan.count - 1) + ID];
    }
    for (const note of scan.notes) notes.push({ offset: note.offset, line: note.line + line });
    lastEmptyId = scan.lastEmptyId || lastEmptyId;
    offset = scan.end;
    const followsEmptyStep = lastId > 0 && lastId === lastEmptyId;
    if (scan.flaw && !isOver?.({ offset, notes, followsEmptyStep })) throw shiftedFlaw(scan.flaw, line);
    line += scan.lines;
    if (!scan.flaw) continue;
    restAt = offset;
    break;
  }

  const index = new StepIndex(source, segments);
  const file = source.name;
  if (index.count > LIMITS.steps) {
    throw fault('limit-exceeded', `the proof has more steps than the limit of ${LIMITS.steps}`, { file });
  }
  run.findings.steps.total = index.count;
  const end = dialect.binary ? { file, offset: source.size } : { file, line: Math.max(1, line - 1) };
  return { layout, index, notes, lastEmptyId, restAt, end };
}
