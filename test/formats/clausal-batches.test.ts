// QRAT and DRAT are read in batches by WebAssembly, and line by line where that gives up. Both must mean the same.
import { afterEach, expect, test, vi } from 'vitest';
import { LONGEST_LINE } from '../../src/calculi/qrat/batch-layout.js';
import { TimelineBuilder } from '../../src/calculi/qrat/timeline-builder.js';
import { checkText } from '../support/checking.js';
import { binaryDrat } from '../support/clausal.js';
import { forAll, range } from '../support/formulas.js';

afterEach(() => vi.restoreAllMocks());

const FORMULA = 'p cnf 6 4; e 1 2 0; a 3 0; e 4 6 0; 1 2 0; -1 3 4 0; -2 -3 6 0; 1 2 0';
const VARIABLES = [1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 130, 20_000, 99_999_999, 2 ** 30 - 1, 2 ** 30, 2 ** 31 - 1];

/** The report, the timeline, and how many lines were read one by one. */
async function read(proof, options) {
  vi.restoreAllMocks();
  const [build, append] = ['build', 'append'].map((name) => vi.spyOn(TimelineBuilder.prototype, name));
  const report = await checkText(FORMULA, Buffer.from(proof), { format: 'qrat', ...options });
  const { clauses, fates, lines, positions } = build.mock.results[0]?.value ?? {};
  const literals = clauses?.literals.subarray(0, clauses.ends[clauses.count]);
  const tables = [literals, clauses?.ends.subarray(0, clauses.count + 1), fates, lines, positions?.byVariable];
  const { addsEmptyClause } = build.mock.contexts[0] ?? {};
  return {
    meaning: [report, addsEmptyClause, ...tables.map((table) => table?.join())],
    singles: append.mock.calls.length,
  };
}

/** Many lines name a recent clause, in another order. Some repeat a literal, or hold both of a variable. */
function randomLines(random, letters, variables = random.pick([VARIABLES, [1, 2, 3, 4, 6]])) {
  const [lines, clauses] = [[{ letter: '', literals: [2, 1] }], [[2, 1]]];
  for (const _ of range(40)) {
    const fresh = range(random.below(5)).map(() => random.signed(random.pick(variables)));
    const literals = random.below(3) === 0 ? fresh : random.shuffled(random.pick(clauses.slice(-3)));
    const letter = random.pick(letters.filter((it) => it !== 'u' || literals.length > 0));
    lines.push({ letter, literals });
    if (letter !== 'd') clauses.push(literals.slice(letter.length));
  }
  return lines;
}

const plainText = (lines) =>
  lines.map(({ letter, literals }) => `${[letter, ...literals, 0].join(' ').trim()}\n`).join('');

function looseText(random, lines) {
  const seldom = (usual, ...others) => (random.below(12) === 0 ? random.pick(others) : usual);
  const spelt = ({ letter, literals }) =>
    [...letter, ...literals].map((word) => word + seldom(' ', '  ', '\t', '\n', '\r\n', ' '.repeat(70))).join('');
  const ending = () => seldom('\n', '\r\n', ' \n', ' blocked clause\n', ' 5 0\n', '\n\n', '\nc 1 0\n', '\ns UNSAT\n');
  return lines.map((line) => `${seldom('', ' ', '\t')}${spelt(line)}0${ending()}`).join('');
}

function damaged(random, proof) {
  const bytes = Buffer.from(proof);
  for (const _ of range(random.pick([0, 1, 1, 3])))
    bytes[random.below(bytes.length)] = random.pick([...Buffer.from('\0\x01\n\r -0019acdux+'), 128, 255]);
  return random.below(4) === 0 ? bytes.subarray(0, 1 + random.below(bytes.length)) : bytes;
}

const LETTERS = ['', '', 'd', 'd', 'u'];
const SMALL = VARIABLES.filter((variable) => variable < 2 ** 30);

test.each([
  ['plain text', (random) => plainText(randomLines(random, LETTERS))],
  ['loose text', (random) => looseText(random, randomLines(random, LETTERS))],
  ['binary', (random) => binaryDrat(randomLines(random, ['', 'd']))],
])('batches give the same timeline or fault as single lines, in %s', (_, proofOf) =>
  forAll(async (random) => {
    const proof = damaged(random, proofOf(random));
    const stretchBytes = random.pick([1 + random.below(40), 200, 5000]);
    expect((await read(proof, { stretchBytes })).meaning).toEqual((await read(proof)).meaning);
  }, 150),
);

test.each([
  ['text', (random) => plainText(randomLines(random, LETTERS, SMALL))],
  ['text from Windows', (random) => plainText(randomLines(random, LETTERS, SMALL)).replaceAll('\n', '\r\n')],
  ['binary', (random) => binaryDrat(randomLines(random, ['', 'd'], SMALL))],
])('batches take every line of plain %s', (_, proofOf) =>
  forAll(async (random) => {
    expect((await read(proofOf(random), { stretchBytes: 100 })).singles).toBe(0);
  }, 10),
);

test.each([
  [LONGEST_LINE, 0],
  [LONGEST_LINE + 1, 3],
])('a line of %i literals leaves %i to the line reader', async (length, singles) => {
  const literals = range(length).map((at) => (at % 60) + 1);
  const proof = binaryDrat([{ literals }, { letter: 'd', literals }, { literals: [1] }]);
  const [whole, cut] = [await read(proof, { stretchBytes: 2 ** 14 }), await read(proof)];
  expect([whole.singles, whole.meaning]).toEqual([singles, cut.meaning]);
});

test('room is set aside by the bytes that were read, also when the first line outruns its stretch', async () => {
  const expecting = vi.spyOn(TimelineBuilder.prototype, 'expect');
  const line = plainText([{ letter: '', literals: range(3000).map((at) => at + 1) }]);
  await checkText(FORMULA, line.repeat(3), { format: 'qrat', stretchBytes: 100 });
  expect(expecting.mock.calls[0][0]).toBeCloseTo(4, 1);
});
