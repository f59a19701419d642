// Makes a batch, as ../batch-layout.ts describes it: the words of its lines, and the added clauses end to end.
import {
  ADD,
  BUCKET_COUNT,
  BUCKETS_AT,
  DELETE,
  ENTRIES_AT,
  ENTRY_BYTES,
  FLAGS,
  HAS_UNKNOWN,
  HEADER_WORDS,
  IS_REMOVED_HERE,
  IS_TAUTOLOGY,
  MATCH,
  PIVOT,
  REDUCE,
  SIZE,
} from '../batch-layout';
import { hashOf, holds, insert, startSet } from './line-set';

/** The offsets in a clause's entry: its hash, the next clause in its bucket, and where its line and its literals' end are. */
const HASH = 0;
const NEXT = 4;
const LINE = 8;
const END = 12;

export let linesEnd: usize = 0;
export let literalsEnd: usize = 0;
let tables: usize = 0;
let clauseCount: u32 = 0;

function entryOf(clause: u32): usize {
  return tables + ENTRIES_AT + ENTRY_BYTES * clause;
}

function bucketOf(hash: u32): usize {
  return tables + BUCKETS_AT + 4 * ((hash >> 16) & (BUCKET_COUNT - 1));
}

export function startBatch(tablesAt: usize, linesAt: usize, literalsAt: usize): void {
  tables = tablesAt;
  linesEnd = linesAt;
  literalsEnd = literalsAt;
  clauseCount = 0;
  store<u32>(entryOf(0), literalsAt, END);
  memory.fill(tablesAt + BUCKETS_AT, 0, 4 * BUCKET_COUNT);
}

function isTheLine(clause: u32, bytes: usize): bool {
  const end = load<u32>(entryOf(clause), END);
  let at = load<u32>(entryOf(clause - 1), END);
  if (end - at !== bytes) return false;
  while (at < end && holds(load<u32>(at))) at += 4;
  return at === end;
}

/** Removes the newest clause that has just the line's literals, and returns it, or 0. */
function takeMatch(hash: u32, bytes: usize): u32 {
  for (let link = bucketOf(hash); load<u32>(link) !== 0; link = entryOf(load<u32>(link)) + NEXT) {
    const clause = load<u32>(link);
    const entry = entryOf(clause);
    if (load<u32>(entry, HASH) !== hash || !isTheLine(clause, bytes)) continue;
    store<u32>(link, load<u32>(entry, NEXT));
    const line = load<u32>(entry, LINE);
    store<u32>(line, load<u32>(line, 4 * FLAGS) | IS_REMOVED_HERE, 4 * FLAGS);
    return clause;
  }
  return 0;
}

function copy(from: usize, end: usize, to: usize): usize {
  for (let at = from; at < end; at += 4) store<u32>(to + at - from, load<u32>(at));
  return to + end - from;
}

function addClause(from: usize, end: usize, hash: u32, line: usize): void {
  const entry = entryOf(++clauseCount);
  literalsEnd = copy(from, end, literalsEnd);
  store<u32>(entry, hash, HASH);
  store<u32>(entry, load<u32>(bucketOf(hash)), NEXT);
  store<u32>(entry, line, LINE);
  store<u32>(entry, literalsEnd, END);
  store<u32>(bucketOf(hash), clauseCount);
}

/** Appends a line of up to LONGEST_LINE literals, which it overwrites. A reduction has at least one. */
export function appendLine(action: i32, first: usize, last: usize): void {
  let end = first;
  let hash: u32 = 0;
  let clashes: u32 = 0;
  let signs: i32 = 0;
  startSet(tables, (last - first) >> 2);
  for (let at = first; at < last; at += 4) {
    const literal = load<u32>(at);
    if (!insert(literal)) continue;
    store<u32>(end, literal);
    end += 4;
    hash += hashOf(literal);
    clashes += u32(holds(literal ^ 1));
    signs |= literal;
  }
  const line = linesEnd;
  const pivot = first < end ? load<u32>(first) : 0;
  const match = action === ADD ? 0 : takeMatch(hash, end - first);
  if (action === REDUCE) clashes -= u32(holds(pivot ^ 1));
  store<u32>(line, action | (clashes > 0 ? IS_TAUTOLOGY : 0) | (signs < 0 ? HAS_UNKNOWN : 0), 4 * FLAGS);
  store<u32>(line, (end - first) >> 2, 4 * SIZE);
  store<u32>(line, match, 4 * MATCH);
  store<u32>(line, pivot, 4 * PIVOT);
  linesEnd += 4 * HEADER_WORDS;
  if (action !== ADD && match === 0) linesEnd = copy(first, end, linesEnd);
  if (action === REDUCE) addClause(first + 4, end, hash - hashOf(pivot), line);
  else if (action !== DELETE) addClause(first, end, hash, line);
}
