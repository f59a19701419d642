// A solver's answer: its claim, as in `s cnf 1 ...`, `s SATISFIABLE` or `UNSAT`, and a move in `V` or `v` lines.
import { type Fault, fault } from '../src/core/failure.js';
import { END_OF_FILE } from '../src/core/io/byte-reader.js';
import { readLines } from '../src/core/io/read-lines.js';
import { bytesAt, type Source } from '../src/core/io/source.js';
import { startsNumber, TextScanner } from '../src/core/io/text-scanner.js';
import { quote } from '../src/core/logic/notation.js';
import type { Sample } from '../src/core/plugin.js';
import { isPauseDue, type Pausable, type Pulse } from '../src/core/pulse.js';
import { IntList } from '../src/core/storage/int-list.js';
import { LONGEST_PREAMBLE, logOpening } from './log.js';

export interface Claim {
  /** Undefined if the solver gave up. */
  readonly value?: boolean;
  readonly line: number;
  /** Whether it is just `SAT` or `UNSAT`, without an `s`. */
  readonly isOneWord: boolean;
  /** Whether it is `r SAT` or `r UNSAT`, as solvers for QCIR answer. */
  readonly isForCircuit?: boolean;
}

export interface SolverAnswer {
  readonly claim: Claim;
  /** The move as signed numbers, and the line of each. */
  readonly move: Int32Array;
  readonly lines: Int32Array;
  /** Whether there is a line for the move, even an empty one. */
  readonly hasMoveLines: boolean;
}

const CLAIMS: [pattern: RegExp, value?: boolean][] = [
  [/^(s cnf 1( |$)|([sr] )?SAT(ISFIABLE)?$)/, true],
  [/^(s cnf 0( |$)|([sr] )?UNSAT(ISFIABLE)?$)/, false],
  [/^(s cnf -1( |$)|([sr] )?(UNKNOWN|UNDEF|INDET(ERMINATE)?)$)/],
];
const CLAIM_IN_COMMENT = /^c (Satisfiable|Unsatisfiable|Unknown)$/m;
/** CADET's, under `--qdimacs_out`: it puts a `c` before each piece of the line. */
const MOVE_IN_COMMENT = /^c Vc( +-?\d{1,9}c)*$/;
const EXPECTED = 'expected an answer such as "s cnf 1", or a "V" line';

const singleSpaced = (line: string): string => line.trim().replace(/\s+/g, ' ');

const claimIn = (words: string) => CLAIMS.find(([pattern]) => pattern.test(words));

/** A claim among other lines counts only with a move, since any damaged proof may hold the word `UNSAT`. */
export function isAnswer({ firstLine, binary, source }: Sample): boolean | 'maybe' {
  if (claimIn(singleSpaced(firstLine)) || /^(s\s+(cnf\s|[A-Z]+\s*$)|[Vv]\s+-?\d)/.test(firstLine)) return true;
  if (firstLine === '')
    return CLAIM_IN_COMMENT.test(bytesAt(source, 0, LONGEST_PREAMBLE).toString('latin1')) || 'maybe';
  const head = (!binary && logOpening(source)?.text) || '';
  return /\n([Vv][ \t]+-?\d|V\r?\n)/.test(head) && head.split('\n').some((line) => claimIn(singleSpaced(line)));
}

/** Whether the file holds nothing but numbers, of which just the last is 0. It calls `take` with the others. */
export function isListOfNumbers(source: Source, pulse?: Pulse, take?: (signed: number) => void): boolean {
  const text = new TextScanner(source, 0, 1, pulse);
  while (text.skipToContent() !== END_OF_FILE) {
    const word = text.word();
    if (word === '0') return text.skipToContent() === END_OF_FILE;
    if (!/^-?[1-9]\d*$/.test(word)) return false;
    take?.(Number(word));
  }
  return false;
}

/** CAQE has only a comment such as `c Satisfiable`, unless it is asked for a move. */
function* claimInComment(source: Source, pulse: Pulse): Pausable<Claim | undefined> {
  for (const { text, number } of readLines(source, pulse)) {
    const [, word] = CLAIM_IN_COMMENT.exec(text) ?? [];
    if (word) return { value: word === 'Unknown' ? undefined : word === 'Satisfiable', line: number, isOneWord: false };
    if (isPauseDue(number)) yield;
  }
  return undefined;
}

function* readMoveInComment(source: Source, pulse: Pulse, move: IntList, lines: IntList): Pausable<boolean> {
  for (const { text, number } of readLines(source, pulse)) {
    if (isPauseDue(number)) yield;
    if (!MOVE_IN_COMMENT.test(text)) continue;
    for (const [signed] of text.matchAll(/-?[1-9]\d*/g)) {
      move.push(Number(signed));
      lines.push(number);
    }
    return true;
  }
  return false;
}

/** Reads a line that holds no values. On one that does, it takes only the `V` or `v`, and gives undefined. */
function lineUnlessMove(text: TextScanner): string | undefined {
  const letter = String.fromCharCode(text.peek());
  if (!'Vv'.includes(letter)) return text.restOfLine();
  text.advance();
  return /[a-z]/i.test(String.fromCharCode(text.peek())) ? letter + text.restOfLine() : undefined;
}

/** Undefined if the words are no claim. */
function readClaim(text: TextScanner, words: string, earlier?: Claim): Claim | undefined {
  const known = claimIn(words);
  if (!known) return undefined;
  if (earlier && earlier.value !== known[1]) {
    throw text.fail('syntax', `this answer contradicts the one on line ${earlier.line}`);
  }
  const [isOneWord, isForCircuit] = [!words.includes(' '), words.startsWith('r ')];
  return earlier ?? { value: known[1], line: text.line, isOneWord, isForCircuit };
}

/**
 * Other lines than the claim and the move are skipped if there are `V` lines, and else the first is an error.
 * A move that stands alone claims `valueIfOpenerWins`.
 */
export function* readAnswer(
  source: Source,
  valueIfOpenerWins: boolean,
  pulse: Pulse,
  warnings: string[],
): Pausable<SolverAnswer> {
  const text = new TextScanner(source, 0, 1, pulse);
  const [move, lines] = [new IntList(), new IntList()];
  let claim: Claim | undefined;
  let foreign: Fault | undefined;
  let hasMoveLines = false;
  const isBare = isListOfNumbers(source, pulse);
  for (let first = text.skipToContent(); first !== END_OF_FILE; first = text.skipToContent()) {
    if (isPauseDue(text.line)) yield;
    // MiniSat and Qute write the move after `SAT` or `UNSAT`, without a letter. Glucose writes no word either.
    const isBareMove = startsNumber(first) && (isBare || claim?.isOneWord) && !hasMoveLines;
    const line = isBareMove ? undefined : lineUnlessMove(text);
    if (line !== undefined) {
      const read = readClaim(text, singleSpaced(line), claim);
      if (read) claim = read;
      else foreign ??= text.fail('syntax', `${EXPECTED}, found ${quote(singleSpaced(line))}`);
    } else if (!isBareMove) hasMoveLines = true;
    while (!text.atLineEnd()) {
      const signed = text.integer('a literal or 0');
      if (signed === 0) continue;
      move.push(signed);
      lines.push(text.line);
      if (isPauseDue(move.length)) yield;
    }
  }
  claim ??= yield* claimInComment(source, pulse);
  if (foreign && !(claim && hasMoveLines)) throw foreign;
  if (!claim && move.length > 0) {
    claim = { value: valueIfOpenerWins, line: lines.items[0], isOneWord: false };
    warnings.push(`${source.name}: the move has no "s" line, and is taken to claim that the formula is ${claim.value}`);
  }
  if (claim?.value === false && move.length === 0)
    hasMoveLines ||= yield* readMoveInComment(source, pulse, move, lines);
  if (!claim) throw fault('truncated', 'the file ends without an answer such as "s cnf 1"', text.place());
  if (foreign)
    warnings.push(
      `${source.name}: lines that are no part of the answer are skipped, from line ${foreign.failure.line}`,
    );
  return { claim, move: move.view(), lines: lines.view(), hasMoveLines };
}
