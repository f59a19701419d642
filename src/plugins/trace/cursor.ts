// Walks the marked steps of a trace, and supplies their premises. A premise is taken as the file states it:
// whichever thread checks that step reads the same bytes. So stretches are independent.
import type { Constraint, Reduction } from '../../calculi/resolution/reduction.js';
import type { Span } from '../../core/clause-list.js';
import type { Numbering } from '../../core/numbering.js';
import {
  BODY_END,
  ID,
  linksEnd,
  linksStart,
  NO_STEP,
  RECORD_WORDS,
  type Segment,
  START,
  type Step,
  StepIndex,
} from '../../core/step-index.js';
import { BodyReader } from '../../formats/trace/body-reader.js';
import type { TraceLayout } from '../../formats/trace/layout.js';
import { missingPremise } from '../steps/outcome.js';
import { HEADER_WORDS, IS_CUBE, KEPT, LiteralCache, MISSING, REDUCED_BY, SIZE } from './literal-cache.js';

const NEAR_SLOTS = 2 ** 12 - 1;
const NEAR_WORDS = 2 ** 19;
const FAR_SLOTS = 2 ** 18 - 1;
const FAR_WORDS = 2 ** 22 - 2 ** 10;

/** What a thread needs to walk a trace. */
export interface MarkedTrace {
  readonly layout: TraceLayout;
  readonly segments: readonly Segment[];
  readonly marks: Uint8Array;
}

export interface TaggedConstraint extends Constraint {
  isCube: boolean;
}

const blank = (): TaggedConstraint => ({ literals: new Int32Array(0), start: 0, keptEnd: 0, end: 0, isCube: false });

export class StepCursor {
  readonly index: StepIndex;
  step: Step = NO_STEP;
  id = 0;
  linkCount = 0;
  private segment: Segment;
  private firstStep: Step = 0;
  private lastStep: Step = NO_STEP;
  private firstLink = 0;
  private entry = MISSING;
  private readonly marks: Uint8Array;
  private readonly ownReader: BodyReader;
  private farReader?: BodyReader;
  /** Steps that this cursor passed, and premises that it had to fetch. The latter tend to be named again. */
  private readonly near: LiteralCache;
  private readonly far: LiteralCache;
  private readonly statedView = blank();
  private readonly premiseView = blank();

  constructor(
    private readonly trace: MarkedTrace,
    private readonly variables: Numbering,
  ) {
    this.index = new StepIndex(trace.layout.source, trace.segments);
    this.marks = trace.marks;
    this.segment = trace.segments[0];
    this.ownReader = new BodyReader(this.index, trace.layout.dialect, variables);
    this.near = new LiteralCache(Math.min(NEAR_SLOTS, 4 * this.index.count), NEAR_WORDS);
    this.far = new LiteralCache(Math.min(FAR_SLOTS, 4 * this.index.count), FAR_WORDS);
  }

  /** Stands before the marked steps of segment `at`, or of the given range within it. */
  open(at: number, range = this.index.markedRange(this.marks, at)): void {
    const [first, last] = range ?? [0, NO_STEP];
    this.segment = this.index.segments[at];
    this.firstStep = this.index.firstSteps[at];
    this.step = first - 1;
    this.lastStep = last;
    if (range) this.ownReader.load(first, last);
  }

  /** Stands on one marked step. */
  seek(step: Step): void {
    this.open(this.index.segmentOf(step), [step, step]);
    this.next();
  }

  /** Moves to the next marked step and reads it; false if there is none. */
  next(): boolean {
    const { marks, segment, near, ownReader } = this;
    let step = this.step + 1;
    if (step > this.lastStep) return false;
    while (marks[step] === 0) step++;
    const local = step - this.firstStep;
    const record = RECORD_WORDS * local;
    const { words, offset } = segment;
    this.step = step;
    this.id = words[record + ID];
    this.firstLink = linksStart(segment, local);
    this.linkCount = linksEnd(segment, local) - this.firstLink;
    const size = ownReader.parse(step, offset + words[record + START], offset + words[record + BODY_END]);
    this.entry = store(near, this.id, size, ownReader);
    return true;
  }

  link(position: number): number {
    return this.segment.words[this.firstLink + position];
  }

  /** Whether the current step is tagged as a cube. */
  get isCube(): boolean {
    return this.ownReader.isCube;
  }

  /** The current step's literals. */
  stated(): Span {
    return show(this.statedView, this.near.words, this.entry);
  }

  /** The same, with those that reduction drops moved to the end. */
  statedReduced(reduction: Reduction): Constraint {
    return show(this.statedView, this.near.words, this.entry, reduction);
  }

  /** The literals of one of its premises. Valid until the next call. */
  premise(position: number, reduction: Reduction): TaggedConstraint {
    const id = this.link(position);
    if (id >= this.id) throw missingPremise(id);
    const nearEntry = this.near.find(id);
    if (nearEntry !== MISSING) return show(this.premiseView, this.near.words, nearEntry, reduction);
    const found = this.far.find(id);
    const farEntry = found === MISSING ? this.fetch(id) : found;
    return show(this.premiseView, this.far.words, farEntry, reduction);
  }

  /** The current step's literals as the file writes them. */
  signedLiterals(): number[] {
    return this.ownReader.signedLiterals();
  }

  /** Any step's literals as the file writes them. */
  signedLiteralsOf(step: Step): number[] {
    this.fetcher.fetch(step);
    return this.fetcher.signedLiterals();
  }

  private get fetcher(): BodyReader {
    this.farReader ??= new BodyReader(this.index, this.trace.layout.dialect, this.variables);
    return this.farReader;
  }

  private fetch(id: number): number {
    const step = this.index.find(id);
    if (step === NO_STEP) throw missingPremise(id);
    return store(this.far, id, this.fetcher.fetch(step), this.fetcher);
  }
}

function store(cache: LiteralCache, id: number, size: number, reader: BodyReader): number {
  const entry = cache.reserve(size, reader.isCube);
  reader.copyLiterals(cache.words, entry + HEADER_WORDS);
  cache.publish(id, entry);
  return entry;
}

function show(view: TaggedConstraint, words: Int32Array, entry: number, reduction?: Reduction): TaggedConstraint {
  const start = entry + HEADER_WORDS;
  const end = start + words[entry + SIZE];
  const reducer = reduction?.ofCubes ? 2 : 1;
  if (reduction && words[entry + REDUCED_BY] !== reducer) {
    words[entry + KEPT] = reduction.partition(words, start, end) - start;
    words[entry + REDUCED_BY] = reducer;
  }
  view.literals = words;
  view.start = start;
  view.keptEnd = start + words[entry + KEPT];
  view.end = end;
  view.isCube = words[entry + IS_CUBE] === 1;
  return view;
}
