// Gives each clause of a proof its lifetime, from the lines in their order.
import { type Literal, signedOf } from '../../core/logic/literals.js';
import type { NumberingBuilder } from '../../core/logic/numbering.js';
import { isPauseDue, type Pausable } from '../../core/pulse.js';
import { type ClauseId, type ClauseList, ClauseListBuilder } from '../../core/storage/clause-list.js';
import { ClauseTable, hashOfSet } from '../../core/storage/clause-table.js';
import { copyShared, IntList, sharedList } from '../../core/storage/int-list.js';
import {
  ACTION_MASK,
  FLAGS,
  HAS_UNKNOWN,
  HEADER_WORDS,
  IS_REMOVED_HERE,
  IS_TAUTOLOGY,
  MATCH,
  PIVOT,
  SIZE,
} from './batch-layout.js';
import { LineClause } from './line-clause.js';
import type { Placement } from './placement.js';
import { ABSENT, ADD, DELETE, LINE_WORDS, REDUCE, STAYS, TAUTOLOGY, type Timeline } from './timeline.js';

/** See batch-layout.ts. */
export interface LineBatch {
  readonly lines: Int32Array;
  /** The clauses that the lines add, end to end. */
  readonly literals: Int32Array;
}

const known = (literal: number, variables: NumberingBuilder): Literal =>
  literal < 0 ? variables.literal(signedOf(~literal)) : literal;

export class TimelineBuilder {
  /** The deletions of clauses that are not present, and the line of the first. */
  readonly absent = { count: 0, first: 0 };
  addsEmptyClause = false;
  private readonly clauses = new ClauseListBuilder();
  private readonly fates = sharedList();
  private readonly lines = sharedList();
  private readonly present = new ClauseTable();
  private initialCount = 0;
  private readonly clause = new LineClause();
  private readonly scratch = new IntList();

  constructor(private readonly placement: Placement) {
    this.fates.push(TAUTOLOGY);
    this.clause.cover(placement.variableCount);
  }

  get lineCount(): number {
    // Else V8 takes it for a float, and with it every line number that derives from it.
    return (this.lines.length / LINE_WORDS) | 0;
  }

  /** Comes before the first line. */
  *addFormula({ count, ends, literals }: ClauseList): Pausable<void> {
    this.clauses.literals.reserve(literals.length);
    for (let id = 1; id <= count; id++) {
      this.clause.take(literals, ends[id - 1], ends[id], this.clauses.literals);
      this.initialCount = this.store();
      if (isPauseDue(id)) yield;
    }
  }

  /** Makes room for this many times the lines so far. */
  expect(factor: number): void {
    const { literals, ends } = this.clauses;
    const added = this.clauses.count - this.initialCount;
    literals.expect(factor * (literals.length - ends.items[this.initialCount]));
    for (const list of [ends, this.fates]) list.expect(factor * added);
    this.lines.expect(factor * this.lines.length);
  }

  /** The room that the tables will fill once they have grown by this share, if they then do so again. */
  roomAhead(share: number): Int32Array[] {
    return [this.clauses.literals, this.clauses.ends, this.fates, this.lines].map(({ items, length }) =>
      items.subarray(length * (1 + share), length * (1 + 2 * share)),
    );
  }

  /** Appends a line. Returns false if it names a clause that is not present. */
  append(action: number, literals: Int32Array, start = 0, end = literals.length): boolean {
    const { clause } = this;
    const isNew = this.meet(literals, start, end);
    clause.take(literals, start, end, this.clauses.literals);
    const removed = action === ADD ? 0 : this.present.find(clause.hash, this.matches, true);
    if (action === REDUCE) this.dropFirst();
    if (action === DELETE) this.enterDeletion(removed, start < end ? literals[start] : 0);
    else this.enterAddition(action, removed, this.store(), isNew);
    return action === ADD || removed !== 0;
  }

  /** As `append` for each line. Only the clauses that outlive their batch are filed, and looked up again. */
  appendBatch({ lines, literals }: LineBatch, variables: NumberingBuilder): void {
    const { clauses } = this;
    const earlier = clauses.count;
    clauses.literals.reserve(literals.length);
    copyShared(literals, clauses.literals.items, clauses.literals.length);
    const mostLines = Math.floor(lines.length / HEADER_WORDS);
    for (const list of [clauses.ends, this.fates]) list.reserve(mostLines);
    this.lines.reserve(LINE_WORDS * mostLines);
    for (let at = this.enterLocal(lines, 0, earlier); at < lines.length; at = this.enterLocal(lines, at, earlier)) {
      const flags = lines[at + FLAGS];
      const action = flags & ACTION_MASK;
      const size = lines[at + SIZE];
      const pivot = known(lines[at + PIVOT], variables);
      let removed = lines[at + MATCH] && earlier + lines[at + MATCH];
      at += HEADER_WORDS;
      if (action !== ADD && removed === 0) {
        if (flags & HAS_UNKNOWN) this.renumber(lines, at, at + size, variables);
        this.clause.take(lines, at, at + size, this.scratch);
        removed = this.present.find(this.clause.hash, this.matches, true);
        at += size;
      }
      if (action === DELETE) this.enterDeletion(removed, pivot);
      else this.enterCopied(flags, removed, action === REDUCE ? size - 1 : size, variables);
    }
  }

  /** Appends a line that neither adds nor removes a clause. */
  appendBlank(): void {
    this.enter(0, 0);
  }

  /** Whether the clause is there after the lines so far. */
  lookUp(literals: Int32Array, start: number, end: number): 'present' | 'absent' | 'tautology' {
    const { clause } = this;
    this.meet(literals, start, end);
    clause.take(literals, start, end, this.clauses.literals);
    if (this.present.find(clause.hash, this.matches) === 0) return 'absent';
    return clause.clashes > 0 ? 'tautology' : 'present';
  }

  build(): Timeline {
    const { initialCount, lineCount } = this;
    const [positions, clauses] = [this.placement.build(), this.clauses.build()];
    return { positions, clauses, initialCount, fates: this.fates.view(), lineCount, lines: this.lines.view() };
  }

  private readonly matches = (id: ClauseId): boolean => {
    const { ends, literals } = this.clauses;
    return this.clause.equals(literals.items, ends.items[id - 1], ends.items[id]);
  };

  private dropFirst(): void {
    const { items, length } = this.clauses.literals;
    this.clause.drop(items[length]);
    for (let at = length; at < length + this.clause.size; at++) items[at] = items[at + 1];
  }

  /** Makes room for the new variables among these literals, and says whether there are any. */
  private meet(literals: Int32Array, start: number, end: number): boolean {
    const isNew = this.placement.meet(literals, start, end);
    if (isNew) this.clause.cover(this.placement.variableCount);
    return isNew;
  }

  /** As `meet`, for literals of a batch. */
  private renumber(literals: Int32Array, start: number, end: number, variables: NumberingBuilder): boolean {
    for (let at = start; at < end; at++) literals[at] = known(literals[at], variables);
    return this.meet(literals, start, end);
  }

  /** Claims the literals that were last taken. */
  private store(): ClauseId {
    const { size, hash, clashes } = this.clause;
    const id = this.claim(size, clashes > 0);
    this.present.add(id, hash);
    return id;
  }

  /** Makes a clause of the literals that stand just past the last one. */
  private claim(size: number, isTautology: boolean): ClauseId {
    this.clauses.literals.length += size;
    this.fates.push(isTautology ? TAUTOLOGY : STAYS);
    return this.clauses.close();
  }

  /** The short way for lines whose clauses come and go within their batch. Returns where they end. */
  private enterLocal(batch: Int32Array, from: number, earlier: ClauseId): number {
    const { clauses } = this;
    const ends = clauses.ends.items;
    const fates = this.fates.items;
    const lines = this.lines.items;
    let last = clauses.count;
    let line = this.lineCount;
    let at = from;
    for (; at < batch.length; at += HEADER_WORDS, line++) {
      const flags = batch[at + FLAGS];
      const match = batch[at + MATCH];
      const isLocal =
        match === 0 ? flags === (ADD | IS_REMOVED_HERE) : flags === DELETE || flags === (REDUCE | IS_REMOVED_HERE);
      if (!isLocal || batch[at + SIZE] === 0) break;
      const removed = match && earlier + match;
      if (fates[removed] !== TAUTOLOGY) fates[removed] = line;
      if (flags !== DELETE) {
        ends[last + 1] = ends[last] + batch[at + SIZE] - Number(match !== 0);
        fates[++last] = STAYS;
      }
      lines[LINE_WORDS * line] = removed;
      lines[LINE_WORDS * line + 1] = flags === DELETE ? ~batch[at + PIVOT] : last;
    }
    clauses.ends.length = last + 1;
    this.fates.length = last + 1;
    clauses.literals.length = ends[last];
    this.lines.length = LINE_WORDS * line;
    return at;
  }

  private enterCopied(flags: number, removed: ClauseId, size: number, variables: NumberingBuilder): void {
    const { items, length: start } = this.clauses.literals;
    const isNew = (flags & HAS_UNKNOWN) !== 0 && this.renumber(items, start, start + size, variables);
    const added = this.claim(size, (flags & IS_TAUTOLOGY) !== 0);
    if ((flags & IS_REMOVED_HERE) === 0) this.present.add(added, hashOfSet(items, start, start + size));
    this.enterAddition(flags & ACTION_MASK, removed, added, isNew);
  }

  private enterDeletion(removed: ClauseId, pivot: Literal): void {
    if (removed === 0 && this.absent.count++ === 0) this.absent.first = this.lineCount;
    this.enter(removed, ~pivot);
  }

  private enterAddition(action: number, removed: ClauseId, added: ClauseId, hasNewVariable: boolean): void {
    const { ends, literals } = this.clauses;
    const isAbsent = action === REDUCE && removed === 0;
    // A batch cannot know that a reduction's clause is absent. So what it leaves has an id, but takes no part.
    if (isAbsent) this.fates.items[added] = TAUTOLOGY;
    this.enter(isAbsent ? ABSENT : removed, added);
    if (action !== ADD || this.fates.items[added] === TAUTOLOGY) return;
    const start = ends.items[added - 1];
    if (start === literals.length) this.addsEmptyClause = true;
    if (hasNewVariable) this.placement.observe(literals.items, start, literals.length, added);
  }

  private enter(removed: number, added: number): void {
    const { lines, fates } = this;
    if (removed > 0 && fates.items[removed] !== TAUTOLOGY) fates.items[removed] = this.lineCount;
    lines.push(removed);
    lines.push(added);
  }
}
