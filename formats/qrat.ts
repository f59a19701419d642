// QRAT and DRAT proofs, in text and in binary DRAT.

import { type Place, withHint } from '../src/core/failure.js';
import { ByteReader, END_OF_FILE } from '../src/core/io/byte-reader.js';
import { bytesAt, type Source } from '../src/core/io/source.js';
import { NEWLINE, startsNumber, TextScanner } from '../src/core/io/text-scanner.js';
import { LIMITS } from '../src/core/limits.js';
import type { Pulse } from '../src/core/pulse.js';
import { IntList } from '../src/core/storage/int-list.js';

type QratLetter = 'a' | 'd' | 'u';

/** Where the lines start. Line 0 stands for a binary file. */
export interface QratStart {
  readonly source: Source;
  readonly offset: number;
  readonly line: number;
}

const LETTER_A = 97;
const LETTER_D = 100;
const LETTER_E = 101;
const LETTER_S = 115;
const LETTER_U = 117;

/** PicoSAT's, which it pads with blanks. */
export const RUP_HEADER = /^%RUPD32\b/;
/** A whole line of text, perhaps with a comment. */
export const CLAUSAL_LINE = /^([du]\s+)?(-?[1-9]\d*\s+)*0(\s*$|\s+[^-\d\s])/;
/** Marks the syntax error at a line that only DQRAT has. */
export const DQRAT_HINT =
  '"a" and "e" lines are DQRAT, which is checked as a proof of its own, and under no other --format';
const STRAY_LINE = /^(0|[cs]( .*)?)?\r?$/;
const LONGEST_STRAY_LINE = 2 ** 12;

/** Text has no NUL byte, and a binary clause ends in one. */
export function qratStartOf(source: Source): QratStart {
  const head = bytesAt(source, 0, 2 ** 16);
  const binary = head[0] === LETTER_A || (head[0] === LETTER_D && head.includes(0));
  if (binary || !RUP_HEADER.test(head.toString('latin1', 0, 8))) return { source, offset: 0, line: binary ? 0 : 1 };
  const header = new TextScanner(source);
  header.skipLine();
  return { source, offset: header.offset, line: header.line };
}

export const calculusComment = (calculus: string): string => `c calculus ${calculus}\n`;

/** What a comment such as `c calculus qrat+` names, if the file starts with one. */
export function calculusNamedIn(source: Source): string | undefined {
  return /^\s*c[ \t]+calculus[ \t]+(\S+)[ \t\r]*(\n|$)/.exec(bytesAt(source, 0, 256).toString('latin1'))?.[1];
}

/**
 * Reads to the end of a binary proof that has no further line. Text may follow: Glucose's `0`, or the answer and
 * comments of a solver that writes to standard output. Anything else is a fault at the reader's place.
 */
export function skipTextEnding(reader: ByteReader, expected: string): undefined {
  const error = reader.fail('syntax', `expected the byte ${expected}, found byte ${reader.peek()}`);
  while (reader.peek() !== END_OF_FILE) {
    let line = '';
    for (let byte = reader.peek(); byte !== NEWLINE && byte !== END_OF_FILE; byte = reader.peek()) {
      if (byte === 0 || line.length === LONGEST_STRAY_LINE) throw error;
      line += String.fromCharCode(reader.byte(expected));
    }
    if (!STRAY_LINE.test(line)) throw error;
    if (reader.peek() === NEWLINE) reader.advance();
  }
  return undefined;
}

export class QratReader {
  letter: QratLetter = 'a';
  /** As signed numbers. */
  readonly literals = new IntList();
  private readonly reader: ByteReader;
  private readonly text?: TextScanner;
  private startedAt = 0;

  constructor({ source, offset, line }: QratStart, pulse?: Pulse) {
    this.text = line === 0 ? undefined : new TextScanner(source, offset, line, pulse);
    this.reader = this.text ?? new ByteReader(source, offset, pulse);
  }

  get offset(): number {
    return this.reader.offset;
  }

  /** The line at `offset`; 0 in a binary file. */
  get line(): number {
    return this.text?.line ?? 0;
  }

  /** The place of the line that was read last. */
  place(): Place {
    const file = this.reader.source.name;
    return this.text ? { file, line: Math.max(1, this.startedAt) } : { file, offset: this.startedAt };
  }

  /** Reads the next line; false at the end. */
  next(): boolean {
    this.literals.clear();
    return this.text ? this.nextInText(this.text) : this.nextInBinary();
  }

  private nextInText(text: TextScanner): boolean {
    // A solver that writes its proof to standard output adds its answer.
    while (text.skipToContent() === LETTER_S) text.skipLine();
    const first = text.peek();
    if (first === END_OF_FILE) return false;
    this.startedAt = text.line;
    this.letter = first === LETTER_D ? 'd' : first === LETTER_U ? 'u' : 'a';
    if (this.letter !== 'a') text.advance();
    else if (!startsNumber(first)) return this.readOtherLine(text);
    for (let signed = 1; signed !== 0; ) {
      signed = text.integer('a literal or the closing 0');
      if (signed !== 0) this.push(signed);
    }
    if (this.letter === 'u' && this.literals.length === 0)
      throw text.fail('syntax', 'a "u" line needs a literal to drop');
    // Bloqqer names its technique after the 0.
    text.skipLine();
    return true;
  }

  protected readOtherLine(text: TextScanner): true {
    const changesPrefix = text.peek() === LETTER_A || text.peek() === LETTER_E;
    const start = text.offset;
    const error = text.unexpected('a literal, "d" or "u"');
    throw changesPrefix && text.offset === start + 1 ? withHint(error, DQRAT_HINT) : error;
  }

  private nextInBinary(): boolean {
    const { reader } = this;
    const first = reader.peek();
    if (first === END_OF_FILE) return false;
    if (first !== LETTER_A && first !== LETTER_D) return skipTextEnding(reader, '"a" or "d" of binary DRAT') ?? false;
    this.startedAt = reader.offset;
    reader.advance();
    this.letter = first === LETTER_D ? 'd' : 'a';
    for (let signed = reader.binaryLiteral(); signed !== 0; signed = reader.binaryLiteral()) this.push(signed);
    return true;
  }

  protected push(signed: number): void {
    if (this.literals.length === LIMITS.clauseLength) {
      throw this.reader.fail(
        'limit-exceeded',
        `the clause is longer than the limit of ${LIMITS.clauseLength} literals`,
      );
    }
    this.literals.push(signed);
  }
}
