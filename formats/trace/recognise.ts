// Recognises miniQU's traces, which have neither a header nor a prefix.
import { bytesAt, type Source } from '../../src/core/io/source.js';
import { TextScanner } from '../../src/core/io/text-scanner.js';

const SAMPLE_BYTES = 2 ** 18;
const SAMPLE_LINES = 64;

export const wordsOf = (line: string): string[] => line.trim().split(/\s+/);

export const zerosIn = (words: string[]): number => words.filter((word) => word === '0').length;

function openingLines(source: Source, most: number): string[] {
  const scanner = new TextScanner(source);
  scanner.skipToContent();
  return bytesAt(source, scanner.offset, SAMPLE_BYTES).toString('latin1').split('\n', most);
}

const contentOf = (lines: string[]): string[][] => lines.map(wordsOf).filter(([first]) => !/^(c|$)/.test(first));

/** The first lines that are neither blank nor comments, as words. A very long last one is cut short. */
export const firstLinesOf = (source: Source, most = SAMPLE_LINES): string[][] => contentOf(openingLines(source, most));

/**
 * No other format has a line like `7 0 -2 0 3 4 0`. But the cube `7 1 -2 0 3 4 0` is also a line of LRAT, or of
 * DRAT with a comment. Those have lines of other shapes before long, and do not start with a leaf.
 */
export function areMiniquSteps(opening: string[]): boolean | 'maybe' {
  const isNumeric = (words: string[]) => /^[1-9]/.test(words[0]) && words.every((word) => /^-?\d*$/.test(word));
  const isClause = (words: string[]) => words[1] === '0' && zerosIn(words) >= 3 && words.at(-1) === '0';
  const isCube = (words: string[]) => words[1] === '1' && (words.at(-1) !== '0' || zerosIn(words) === 2);
  // A lone number is no line of any proof, but a log may hold the solver's exit code.
  const lines = contentOf(opening.slice(0, SAMPLE_LINES)).filter(
    (words, at) => at === 0 || !/^[1-9]\d*$/.test(words.join(' ')),
  );
  const [first] = lines;
  if (!first || !isNumeric(first) || first[0] === '1' || zerosIn(first) < 2) return false;
  const other = lines.find((words) => (isNumeric(words) ? !isCube(words) : words.includes('d') || words[0] === '0'));
  if (other) return isClause(other);
  return first.at(-2) === '0' || 'maybe';
}

export const isMiniqu = (source: Source): boolean | 'maybe' => areMiniquSteps(openingLines(source, SAMPLE_LINES));
