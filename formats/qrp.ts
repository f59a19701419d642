// QRP, as DepQBF writes it in text and binary: what surrounds the steps, and a writer.

import { fault } from '../src/core/failure.js';
import { ByteReader, END_OF_FILE } from '../src/core/io/byte-reader.js';
import type { Sink } from '../src/core/io/sink.js';
import { bytesAt, type Source } from '../src/core/io/source.js';
import { TextScanner } from '../src/core/io/text-scanner.js';
import type { Formula } from '../src/core/logic/formula.js';
import { quote } from '../src/core/logic/notation.js';
import type { Pulse } from '../src/core/pulse.js';
import { goesOnBeyondAnswer, scannerAtProof } from './log.js';
import { type Binder, countsOf, prefixLines, readCounts, readPrefix, writePrefix } from './qdimacs.js';
import type { Dialect, Note, TraceLayout } from './trace/layout.js';

const TEXT: Dialect = { binary: false, tagged: false, fewestLinks: 0, mostLinks: 2, noteLetters: 'rRsV' };
const BINARY: Dialect = { ...TEXT, binary: true };

function readBinaryPrefix(source: Source, start: number, bind: Binder): number {
  const reader = new ByteReader(source, start);
  for (;;) {
    const offset = reader.offset;
    if (reader.peek() !== 0) return offset;
    reader.advance();
    const letter = String.fromCharCode(reader.byte('a quantifier or the result'));
    if (letter !== 'a' && letter !== 'e') return offset;
    for (let number = reader.varint('a variable'); number !== 0; number = reader.varint('a variable')) {
      bind(number, letter === 'a');
    }
  }
}

/** Reads up to the first step. The proof's own prefix goes to `bind`. */
export function readQrpHeader(source: Source, bind: Binder, warnings: string[]): TraceLayout {
  const scanner = scannerAtProof(source, 'qrp', warnings);
  scanner.skipToContent();
  const binaryHeader = /^p bqrp \d+ \d+\0/.exec(bytesAt(source, scanner.offset, 64).toString('latin1'));
  if (binaryHeader) {
    const offset = readBinaryPrefix(source, scanner.offset + binaryHeader[0].length, bind);
    return { source, dialect: BINARY, offset, line: 0 };
  }
  const expected = 'the header "p qrp VARIABLES CLAUSES"';
  if (scanner.peek() === END_OF_FILE) throw scanner.truncated(expected);
  if (scanner.word() !== 'p' || scanner.word() !== 'qrp') throw scanner.fail('syntax', `expected ${expected}`);
  readCounts(scanner);
  scanner.endLine();
  readPrefix(scanner, bind);
  return { source, dialect: TEXT, offset: scanner.offset, line: scanner.line };
}

/** With `--qdo`, DepQBF prints its QDIMACS answer in place of the word. */
const RESULT_LINE = /^r\s+(?:(sat)|unsat|s cnf (?:(1)|0)(?: +\d+)*)\s*$/i;

const textOf = ({ source }: TraceLayout, note: Note): string =>
  bytesAt(source, note.offset, 128).toString().split('\n')[0];

const isAnswerLine = (text: string): boolean => /^(s cnf|V )/.test(text) || /^(r\s*)?$/.test(text);

export const hasQrpResult = (layout: TraceLayout, notes: Note[]): boolean =>
  notes.some((note) => RESULT_LINE.test(textOf(layout, note)));

/** The value that the result line claims, and that line; undefined if there is none. */
export function readQrpResult(layout: TraceLayout, notes: Note[]): { formulaIs: boolean; note: Note } | undefined {
  const { source, dialect } = layout;
  let result: { formulaIs: boolean; note: Note } | undefined;
  for (const note of notes) {
    const text = textOf(layout, note);
    const match = RESULT_LINE.exec(text);
    if (isAnswerLine(text) || (result && !match)) continue;
    const place = dialect.binary ? { offset: note.offset } : { line: note.line };
    if (!match || result) {
      const expected = result ? 'only one result line' : 'a step, "r SAT" or "r UNSAT"';
      throw fault('syntax', `expected ${expected}, found ${quote(text)}`, { file: source.name, ...place });
    }
    result = { formulaIs: (match[1] ?? match[2]) !== undefined, note };
  }
  return result;
}

/** Whether more follows the result line than comments and the solver's answer. */
export function goesOnAfter({ source }: TraceLayout, result: Note, pulse: Pulse): boolean {
  const scanner = new TextScanner(source, result.offset, 1, pulse);
  scanner.skipLine();
  return goesOnBeyondAnswer(scanner);
}

export class QrpWriter {
  constructor(
    private readonly sink: Sink,
    private readonly binary: boolean,
  ) {}

  header(formula: Formula): void {
    const { sink, binary } = this;
    const { variables, clauses } = countsOf(formula);
    sink.text(binary ? `p bqrp ${variables} ${clauses}\0` : `p qrp ${variables} ${clauses}\n`);
    if (!binary) writePrefix(sink, formula);
    for (const [letter, numbers] of binary ? prefixLines(formula) : []) {
      sink.text(`\0${letter}`);
      for (const number of numbers) sink.varint(number);
      sink.byte(0);
    }
  }

  step(id: number, signedLiterals: Iterable<number>, links: Iterable<number>): void {
    const { sink } = this;
    if (this.binary) {
      sink.varint(id);
      for (const signed of signedLiterals) sink.varint(2 * Math.abs(signed) + (signed < 0 ? 1 : 0));
      sink.byte(0);
      for (const link of links) sink.varint(link);
      sink.byte(0);
    } else {
      sink.integer(id);
      sink.closedList(signedLiterals, 32);
      sink.closedList(links);
    }
  }

  result(formulaIs: boolean): void {
    this.sink.text(`${this.binary ? '\0' : ''}r ${formulaIs ? 'SAT' : 'UNSAT'}\n`);
  }
}
