// Finds a proof inside a job's log. What is skipped decides nothing: the rest must be a whole proof.
import { END_OF_FILE } from '../src/core/io/byte-reader.js';
import { bytesAt, type Source } from '../src/core/io/source.js';
import { TextScanner } from '../src/core/io/text-scanner.js';
import type { Pulse } from '../src/core/pulse.js';
import { areMiniquSteps, wordsOf, zerosIn } from './trace/recognise.js';

const GLANCE_BYTES = 2 ** 12;
/** Detection sees only the start of a large stream, and this much of it for certain. */
export const LONGEST_PREAMBLE = 2 ** 19;

/** A line of any format that lists numbers up to a 0. */
const PROOF_LINE = /^\s*([adefloux]\s+)?((-?\d+|d)\s+)*0(\s|$)/;
const HEADER_OR_BINARY = /^(p\s+(b?qrp|qbp)\b|a[ai]g\s+\d|.*\0)/;
const HEADERS = [
  ['qrp', /\n[ \t]*p[ \t]+b?qrp[ \t]+\d+[ \t]+\d/],
  ['aiger', /\naag( \d+){5}\r?\n/],
] as const;

interface Found {
  readonly format: 'qrp' | 'aiger' | 'qute' | 'miniqu';
  /** Where its first line starts. */
  readonly offset: number;
}

/** The file's start after any comments, if it may be a log. A glance rules that out for an ordinary proof. */
export function logOpening(source: Source): { offset: number; text: string } | undefined {
  const scanner = new TextScanner(source);
  scanner.skipToContent();
  const { offset } = scanner;
  const glance = bytesAt(source, offset, GLANCE_BYTES).toString('latin1');
  if (HEADER_OR_BINARY.test(glance)) return undefined;
  const isCut = offset + glance.length < source.size;
  const lastWord = Math.max(glance.lastIndexOf(' '), glance.lastIndexOf('\n')) + 1;
  const lines = (isCut && lastWord > 0 ? `${glance.slice(0, lastWord)}0` : glance).split('\n');
  if (lines.every((line) => PROOF_LINE.test(line) || /^\s*(c|$)/.test(line))) return undefined;
  return { offset, text: bytesAt(source, offset, LONGEST_PREAMBLE).toString('latin1') };
}

const opensTaggedStep = (line: string): boolean => /^\s*[1-9]\d*[ \t]+[01][ \t]+-?\d/.test(line);

/** Without a header, only the first line tells a log from a damaged proof, or from a formula. */
function headlessTraceIn(text: string): Found | undefined {
  const lines = text.split('\n');
  if (PROOF_LINE.test(lines[0]) || /^(p\s|[ae]\s+(\d|.*\s0\s*$))/.test(lines[0])) return undefined;
  let first = lines.findIndex((line) => opensTaggedStep(line) && zerosIn(wordsOf(line)) >= 2);
  if (first <= 0) return undefined;
  const isQute = /^1 [01] ([-\d ]* )?0 0$/.test(lines[first].trim());
  if (!isQute && areMiniquSteps(lines.slice(first)) !== true) return undefined;
  while (isQute && /^[ae] [\d ]*\b0$/.test(lines[first - 1].trim())) first--;
  const offset = lines.slice(0, first).reduce((length, line) => length + line.length + 1, 0);
  return { format: isQute ? 'qute' : 'miniqu', offset };
}

/** The proof that stands behind lines of another kind, if one does. */
export function proofInLog(source: Source): Found | undefined {
  const opening = logOpening(source);
  if (!opening) return undefined;
  for (const [format, header] of HEADERS) {
    const at = opening.text.search(header);
    if (at >= 0) return { format, offset: opening.offset + at + 1 };
  }
  const trace = headlessTraceIn(opening.text);
  return trace && { ...trace, offset: opening.offset + trace.offset };
}

/** A scanner at the start of the file, or at that of the proof if the file is a log. */
export function scannerAtProof(
  source: Source,
  format: Found['format'],
  warnings: string[],
  pulse?: Pulse,
): TextScanner {
  const scanner = new TextScanner(source, 0, 1, pulse);
  const found = proofInLog(source);
  if (found?.format !== format) return scanner;
  while (scanner.offset < found.offset) scanner.skipLine();
  const start = HEADERS.some(([name]) => name === format) ? 'header' : 'trace';
  warnings.push(`${source.name}: what stands before the ${start} in line ${scanner.line} is skipped`);
  return scanner;
}

/** Whether the line at `offset` is meant as a step of Qute or miniQU, however damaged. */
export const isTaggedStepAt = (source: Source, offset: number): boolean =>
  opensTaggedStep(bytesAt(source, offset, 64).toString('latin1'));

/** Whether more is left to read than comments and the solver's answer. */
export function goesOnBeyondAnswer(scanner: TextScanner): boolean {
  for (; scanner.skipToContent() !== END_OF_FILE; scanner.skipLine()) {
    if (!/^(s cnf|V .*|(UN)?SAT(ISFIABLE)? )$/.test(`${scanner.word()} ${scanner.word()}`)) return true;
  }
  return false;
}
