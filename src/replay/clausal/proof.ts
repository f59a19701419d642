// Reads a QRAT or DRAT proof into a timeline. Threads read it, a wave of stretches at a time.
import { QratReader, type QratStart } from '../../../formats/qrat.js';
import { Placement } from '../../calculi/qrat/placement.js';
import { ADD, DELETE, REDUCE, type Timeline } from '../../calculi/qrat/timeline.js';
import { TimelineBuilder } from '../../calculi/qrat/timeline-builder.js';
import { type Place, withDetails } from '../../core/failure.js';
import type { Formula } from '../../core/logic/formula.js';
import { counted } from '../../core/logic/notation.js';
import { type Numbering, NumberingBuilder } from '../../core/logic/numbering.js';
import type { Run } from '../../core/plugin.js';
import { isPauseDue, type Pausable } from '../../core/pulse.js';
import { sharedInts } from '../../core/storage/int-list.js';
import { type Batch, batchTask, limitOf, linesOf, newWorkshop, type Wave } from './batches.js';

const STRETCH_BYTES = 2 ** 17;
/** A long wave takes memory, and a short one is soon over for what it costs to start. */
const [FEWEST_PER_THREAD, MOST_PER_THREAD, USUAL_WAVES] = [8, 32, 32];
const MOST_STRETCHES = 128;
/** Batches repay their memory from the first size on. From the second, threads start, and from the third they are in time to take part. */
const [BATCHES_FROM_BYTES, WARM_UP_FROM_BYTES, SPREAD_FROM_BYTES] = [2 ** 14, 2 ** 20, 2 ** 23];

type ClausalFormula = Pick<Formula, 'variables' | 'matrix'> & Partial<Pick<Formula, 'universal' | 'blocks'>>;

/** Where a line starts, counted as in the timeline. Other places are not kept, since only a failure needs one. */
interface Bookmark extends QratStart {
  readonly step: number;
}

export interface ClausalProof {
  readonly bookmarks: readonly Bookmark[];
  readonly timeline: Timeline;
  /** The formula's variables, then the proof's new ones. */
  readonly variables: Numbering;
  /** The clauses that decide where the new variables stand. */
  readonly placing: Int32Array;
  readonly addsEmptyClause: boolean;
  readonly warning?: string;
}

/** A reader that has just read the given line, or is at the start for -1. */
export function readerAt({ bookmarks }: Pick<ClausalProof, 'bookmarks'>, line: number): QratReader {
  const bookmark = bookmarks.findLast(({ step }) => step <= line) ?? bookmarks[0];
  const reader = new QratReader(bookmark);
  for (let read = bookmark.step; read <= line; read++) reader.next();
  return reader;
}

export const endOf = (proof: ClausalProof): Place => readerAt(proof, proof.timeline.lineCount - 1).place();

export function absentWarning(count: number, first: Place): string {
  const where = first.line ? `on line ${first.line}` : `at byte ${first.offset}`;
  return `${first.file}: ignored ${counted(count, 'deletion')} of absent clauses, the first ${where}`;
}

class ProofReader {
  /** Where the lines that are not in the timeline yet start. */
  rest: QratStart;
  readonly builder: TimelineBuilder;
  private readonly variables: NumberingBuilder;
  private readonly placement: Placement;
  private readonly bookmarks: Bookmark[];

  constructor({ variables, universal, blocks }: ClausalFormula, start: QratStart) {
    this.rest = start;
    this.variables = new NumberingBuilder(variables);
    this.placement = new Placement(variables.count, universal && blocks && { universal, blocks });
    this.builder = new TimelineBuilder(this.placement);
    this.bookmarks = [{ ...start, step: 0 }];
  }

  /** A batch counts only if it starts where the lines so far end. What it lacks is read line by line. */
  *join(wave: Wave, batches: readonly (Batch | undefined)[], run: Run): Pausable<void> {
    const { start } = wave;
    for (const [stretch, batch] of batches.entries()) {
      const limit = limitOf(wave, stretch);
      if (batch?.start === this.rest.offset) this.takeBatch(wave, batch);
      if (this.rest.offset < limit) yield* this.readUpTo(limit, run);
      const { offset } = this.rest;
      if (wave.earlier + stretch === 0)
        this.builder.expect((2 * (start.source.size - offset)) / (offset - start.offset));
      yield;
    }
  }

  *readUpTo(limit: number, run: Run): Pausable<void> {
    const reader = new QratReader(this.rest, run.pulse);
    try {
      for (let count = 0; reader.offset < limit && reader.next(); count++) {
        this.takeLine(reader);
        if (isPauseDue(count)) yield;
      }
    } catch (error) {
      throw run.signal.aborted ? error : withDetails(error, reader.place());
    }
    this.moveOn(reader.offset, reader.line);
  }

  finish(): ClausalProof {
    const { bookmarks } = this;
    const { absent, addsEmptyClause } = this.builder;
    const first = absent.count > 0 ? readerAt({ bookmarks }, absent.first).place() : undefined;
    const warning = first && absentWarning(absent.count, first);
    const [timeline, placing] = [this.builder.build(), this.placement.deciding.view()];
    return { bookmarks, timeline, variables: this.variables.build(), placing, addsEmptyClause, warning };
  }

  private takeBatch(wave: Wave, batch: Batch): void {
    try {
      this.builder.appendBatch(linesOf(wave, batch), this.variables);
    } catch (error) {
      throw withDetails(error, readerAt({ bookmarks: this.bookmarks }, this.builder.lineCount).place());
    }
    this.moveOn(batch.end, this.rest.line + batch.lineEnds);
  }

  private takeLine({ letter, literals: { items, length } }: QratReader): void {
    for (let at = 0; at < length; at++) items[at] = this.variables.literal(items[at]);
    this.builder.append(letter === 'a' ? ADD : letter === 'd' ? DELETE : REDUCE, items, 0, length);
  }

  private moveOn(offset: number, line: number): void {
    this.rest = { source: this.rest.source, offset, line };
    this.bookmarks.push({ ...this.rest, step: this.builder.lineCount });
  }
}

/** This thread joins a wave while the others read the next. */
async function readInWaves(run: Run, reader: ProofReader, { variables }: ClausalFormula): Promise<void> {
  const start = reader.rest;
  const { size } = start.source;
  const stretchBytes = Math.min(run.settings.stretchBytes ?? STRETCH_BYTES, STRETCH_BYTES);
  const isSpread = run.settings.stretchBytes !== undefined || (size >= SPREAD_FROM_BYTES && run.threads() > 1);
  const all = Math.ceil((size - start.offset) / stretchBytes);
  const usual = Math.max(FEWEST_PER_THREAD * run.threads(), Math.ceil(all / USUAL_WAVES));
  const most = isSpread ? Math.min(all, usual, MOST_PER_THREAD * run.threads(), MOST_STRETCHES) : 1;
  const workshop = newWorkshop(variables, stretchBytes, Math.min(most, run.threads()), 2 * most);
  const progress = (): [number, number] => [reader.rest.offset, size];
  let join = async (): Promise<void> => undefined;
  for (let earlier = 0; earlier < all; earlier += most) {
    // The last wave is not joined yet.
    const fresh = isSpread ? reader.builder.roomAhead(most / Math.max(1, earlier - most)) : [];
    const wave: Wave = { workshop, start, earlier, slot: earlier % (2 * most), seated: sharedInts(1), fresh };
    const stretches = Math.min(most, all - earlier);
    const batches = await run.spread(batchTask, wave, { phase: 'reading', stretches, progress, meanwhile: join });
    join = () => run.pace(reader.join(wave, batches, run));
  }
  await join();
}

export async function readProof(run: Run, formula: ClausalFormula, start: QratStart): Promise<ClausalProof> {
  const { size } = start.source;
  const reader = new ProofReader(formula, start);
  if (size > WARM_UP_FROM_BYTES) run.warmUp();
  await run.pace(reader.builder.addFormula(formula.matrix));
  if (size < BATCHES_FROM_BYTES && run.settings.stretchBytes === undefined) await run.pace(reader.readUpTo(size, run));
  else await readInWaves(run, reader, formula);
  await run.progress('reading', size, size);
  return reader.finish();
}
