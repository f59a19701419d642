import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { checkText, expectVerified, rowsOf, scratch, verdictOf } from '../support/checking.js';
import { forAll, formula, isTrue, pigeons, randomFormula } from '../support/formulas.js';
import { answerText, outermostBlock } from '../support/sat-output.js';

const CNF = formula('e1 e2 e3', '1 2, -1 3');
/** Only 1 = false wins for the universal player. */
const FALSE = formula('a1 a2 e3', '1 3, 1 -3, 2 3');
const THREE_BLOCKS = formula('e1 a2 e3', '1 2 -3, -2 3, -1 3');

test.each([
  ['a model', CNF, 'c x; s SATISFIABLE; v 1 -2; v 3 0', true],
  ['a partial model', CNF, 's SATISFIABLE; v 1 3 0', true],
  ['a model with unused variables', CNF, 's SATISFIABLE; v 1 2 3 -4 5 0', true],
  ["MiniSat's model", CNF, 'SAT; -1 2 3 0', true],
  ["Glucose's model", CNF, '-1 2 3 0', true],
  ['a bare model on two lines', CNF, '-1 2; 3 -4 0', true],
  ['a model without its claim', CNF, 'v 1 3 0', true],
  ['a universal move without its claim', FALSE, 'V -1 0', false],
  ["CADET's move in a comment", FALSE, 'c UNSAT; s cnf 0; c Vc  -1c  0c ', false],
  ['an empty move, where every move wins', formula('a1 e2', '1 2, 2, -2'), 'CADET\nUNSAT\nV\n', false],
  ['a model before its claim', CNF, 'v 1 3 0; s SATISFIABLE', true],
  ['a model that needs no tautology', formula('e1 e2', '1, 2 -2'), 's SATISFIABLE; v 1 0', true],
  ['a bare claim about a CNF', pigeons(3), 's UNSATISFIABLE', false],
  ['a universal move', FALSE, 's cnf 0 3 3; V -1 0; V 2 0', false],
  ['a partial one', FALSE, 's cnf 0 3 3; V -1 0', false],
  ["Qute's move", FALSE, 'UNSAT; -1 2 0', false],
  ['a move after which reduction leaves a CNF', THREE_BLOCKS, 's cnf 1; V 1 0; V 3 0', true],
  ["the loser's values behind an unused block", formula('e1 e4 a2 e3', '3, 1 -1'), 's cnf 1; V -2 0', true],
  ["the loser's opening, as miniQU prints it", formula('a1 e2', '2'), 'SATISFIABLE; V -1 0', true],
  ["a move among a solver's other lines", FALSE, '== x ==; Variables: 3; UNSAT; levels: 2; V -1 0; 0.01user', false],
  ['a move behind a line that starts with a number', FALSE, '12 s; s cnf 0; V -1 0', false],
  ["CAQE's comment", pigeons(2), 'c x; c Unsatisfiable', false],
  ["QuAbS's line", pigeons(2), 'r UNSAT', false],
  ['a move against inner universals', formula('e1 a2', '1 2, 1 -2'), 's cnf 1; V 1 0', true],
  ['a move that leaves a universal clause', formula('a1 e2 a3 e4', '1 3, 2 3 4'), 's cnf 0; V -1 0', false],
])('%s is verified', async (_, f, answer, value) => {
  expect((await expectVerified(f, answer, value)).format).toBe('answer');
});

test.each([
  ['a wrong model', CNF, 's SATISFIABLE; v 1 2 -3 0', 'wrong-answer 1'],
  ['a model that leaves out what it needs', CNF, 's SATISFIABLE; v 1 0', 'wrong-answer 1'],
  ['a model with both values', formula('e1', '1, -1'), 's SATISFIABLE; v 1; v -1 0', 'declared-twice 3'],
  ['a wrong bare claim', CNF, 'UNSAT', 'wrong-answer 1'],
  ['a wrong bare claim of truth', pigeons(2), 's SATISFIABLE', 'wrong-answer 1'],
  ['a losing move', FALSE, 's cnf 0; V 1 0; V 2 0', 'wrong-answer 1'],
  ['a move that leaves out what it needs', FALSE, 's cnf 0; V -2 0', 'wrong-answer 1'],
  ['a universal in a model', formula('a1', '1'), 's cnf 1; V 1 0', 'wrong-answer 1'],
  ['an inner universal in a model', formula('e1 a2', '1 2'), 's cnf 1; V 2 0', 'wrong-player 2'],
  ['one behind an unused block, as if it were a move', formula('e1 a2', '2'), 's cnf 1; V 2 0', 'wrong-answer 1'],
  ['an existential in a universal move', CNF, 's cnf 0; V -1 0; V -2 0', 'wrong-answer 1'],
  ['a tautology of universals', formula('a1 e2', '1 -1, 2'), 's cnf 0', 'wrong-answer 1'],
  ['a move that leaves ∀∃', THREE_BLOCKS, 's cnf 1; V -1 0', 'undecided 1'],
  ['a claim of truth for ∀∃', formula('a1 e2', '1 -2, -1 2'), 's cnf 1 2 2', 'undecided 1'],
  [
    'a wrong claim for ∀∃, where dropping universals would bear it out',
    formula('a1 e2', '1 -2, -1 2'),
    'UNSAT',
    'undecided 1',
  ],
  ['a solver that gave up', CNF, 'c; s UNKNOWN', 'undecided 2'],
  ['DepQBF giving up', CNF, 's cnf -1 3 2', 'undecided 1'],
  ...['UNKNOWN', 'UNDEF', 'INDETERMINATE'].map((word) => [word, CNF, word, 'undecided 1']),
  ['a claim in other words', CNF, 's FALSE', 'syntax 1'],
  ['a claim without a move among other lines', pigeons(2), 'Segmentation fault; UNSAT', 'unknown-format 1'],
  ['a losing move among other lines', FALSE, 'start; UNSAT; V 1 0', 'wrong-answer 2'],
  ['two claims', CNF, 's SATISFIABLE; s UNSATISFIABLE', 'syntax 2'],
  ['a wrong model without its claim', CNF, 'c x; v 1 -3 0', 'wrong-answer 2'],
  ['a losing move in a comment', FALSE, 's cnf 0; c Vc  1c ', 'wrong-answer 1'],
  ['an empty move, where some move loses', FALSE, 's cnf 0; V', 'wrong-answer 1'],
  ['a claim of falsity without a move', formula('a1 e2', '1 2, 2, -2'), 's cnf 0', 'undecided 1'],
  ['a move without a claim, among other lines', CNF, 'v 1 3 0; killed', 'syntax 2'],
  ['a word in a move', CNF, 's SATISFIABLE; v 1 x 0', 'syntax 2'],
  ['a foreign line', CNF, 's SATISFIABLE; time 3', 'syntax 2'],
])('%s is not', async (_, f, answer, verdict) => expect(verdictOf(await checkText(f, answer))).toBe(verdict));

describe('a list of numbers stays a proof', () => {
  test.each([
    ['that is no model', CNF, '1 2 -3 0'],
    ['that leaves out a variable', CNF, '1 3 0'],
    ['that has both values', CNF, '1 -1 2 3 0'],
    ['that goes on', CNF, '-1 2 3 0; 0'],
    ['for a formula with universals', formula('e1 a2', '1 2'), '1 2 0'],
  ])('%s', async (_, f, proof) => expect((await checkText(f, proof)).format).toBe('qrat'));

  test('that is named as one', async () => {
    const path = scratch({ f: CNF, 'f.drat': '-1 2 3 0' });
    expect(await check(path('f'), path('f.drat'))).toMatchObject({ format: 'drat', status: 'rejected' });
  });
});

describe('a move for a circuit', () => {
  const circuit = (prefix) => `${prefix}\noutput(5)\n4 = and(2, 3)\n5 = or(-1, 4)\n`;
  const [free, opposed] = [circuit('exists(1, 2, 3)'), circuit('exists(1, 2)\nforall(3)')];

  test.each([
    [free, 'V 1 2 3 0', 'verified'],
    [free, 'V -1 0', 'verified'],
    [free, 'V 1 2 0', 'wrong-answer 1'],
    [opposed, 'V -1 2 0', 'verified'],
    [opposed, 'V 1 2 0', 'wrong-answer 1'],
    [opposed, 'V 2 0', 'wrong-answer 1'],
    [opposed, '', 'undecided 1'],
    [circuit('exists(1)\nforall(2)\nexists(3)'), 'V -1 0', 'undecided 1'],
  ])('needs no values for the gates: %#', async (f, move, verdict) =>
    expect(verdictOf(await checkText(f, `r SAT; ${move}`))).toBe(verdict),
  );

  test('of the universal player is not held against every play', async () => {
    expect(verdictOf(await checkText(circuit('forall(1, 2, 3)'), 'r UNSAT'))).toBe('undecided 1');
  });
});

test('a warning says what a move without a claim is taken for', async () => {
  expect((await checkText(FALSE, 'V -1 0')).warnings).toEqual([expect.stringContaining('the formula is false')]);
});

test('a warning says that a bare claim was no evidence', async () => {
  expect((await checkText(pigeons(2), 'UNSAT')).warnings).toEqual([
    expect.stringContaining('decided the formula itself'),
  ]);
  expect((await checkText(FALSE, 's cnf 0; V -1 0')).warnings).toEqual([]);
});

test('a warning says from where other lines are skipped', async () => {
  expect((await checkText(FALSE, 's cnf 0; V -1 0; time 3')).warnings).toEqual([
    expect.stringContaining('skipped, from line 3'),
  ]);
});

test('a failure shows the false clause, or the variables that leave the question open', async () => {
  expect(rowsOf(await checkText(CNF, 's SATISFIABLE; v 1 2 -3 0'))).toEqual(['clause 2: -1 3']);
  expect((await checkText(CNF, 's SATISFIABLE; v 1 2 0')).failure.hint).toContain('leaves out existential 3');
  expect(await checkText(THREE_BLOCKS, 's cnf 1; V -1 0')).toMatchObject({
    status: 'unknown',
    failure: { message: expect.stringMatching(/existential 3 .* may still depend on universal 2/) },
  });
});

test('an answer that is decided is decided as brute force does, and one block against another always is', async () => {
  const seen = new Set();
  await forAll(async (random) => {
    const f = randomFormula(random);
    const [block, claim] = [outermostBlock(f), random.below(4) > 0 !== f.prefix[0].universal];
    const move = claim === f.prefix[0].universal ? [] : block.filter(() => random.below(5) > 0).map(random.signed);
    const clauses = f.clauses
      .filter((clause) => !clause.some((it) => move.includes(it)))
      .map((clause) => clause.filter((it) => !move.includes(-it)));
    const prefix = f.prefix.map((it) =>
      move.length > 0 && block.includes(it.variable) ? { ...it, universal: claim } : it,
    );
    const { status, formulaIs } = await checkText(f, answerText(claim, move));
    const inner = f.prefix.slice(block.length);
    const isPropositional = move.length === block.length && inner.every((it) => it.universal === inner[0].universal);
    if (status !== 'unknown' || isPropositional)
      expect(status).toBe(isTrue({ prefix, clauses }) === claim ? 'verified' : 'rejected');
    if (status === 'verified') expect(formulaIs).toBe(isTrue(f));
    seen.add(`${status} ${claim}`);
  }, 400);
  expect(seen.size).toBe(6);
});
