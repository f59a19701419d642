// An example for each side condition of DQRAT, and how the format is told from others.
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { checkText, expectVerified, generated, rowsOf, scratch, verdictOf } from '../support/checking.js';
import { binaryDrat } from '../support/clausal.js';

/** From shorthands such as `'a 1 2, d 3 1'`. */
const textOf = (lines) => `${lines.replaceAll(', ', ' 0\n')} 0\n`;
const dqbf = (prefix, clauses) => `p cnf 99 ${clauses.split(',').length}\n${textOf(prefix)}${textOf(clauses)}`;

/** "valid" if every line is, but there is no conflict. */
async function outcomeOf(f, lines, options) {
  const report = await checkText(f, textOf(lines), { format: 'dqrat', ...options });
  return report.failure?.code === 'no-conflict' ? 'valid' : verdictOf(report);
}

const PREFIX = 'a 1 2, d 3 1, d 4 2, d 5 1 2, d 6, d 7 1';

describe.each([
  [
    'an addition',
    [
      ['is AT', '3 4, -4 5', '3 5', 'valid'],
      ['is a tautology', '3 4', '1 -1', 'valid'],
      ['is not empty without a conflict', '3 4', '3 4, ', 'not-redundant 2'],
      ['is not RAT on a universal', '3 4', '1 5', 'not-redundant 1'],
      ['is RAT only on its first literal', '-3 4', '3 6', 'not-redundant 1'],
      ['joins a dependency', '-3 1', '3 -1', 'valid'],
      ['joins no other universal', '-3 2', '3 -2', 'not-redundant 1'],
      ['joins an existential with the same dependencies', '-3 7', '3 -7', 'valid'],
      ['joins an existential with fewer', '-5 4', '5 -4', 'valid'],
      ['joins none with others', '-3 4', '3 -4', 'not-redundant 1'],
      ['joins none with more', '-3 5', '3 -5', 'not-redundant 1'],
      ['propagates the outer literals', '-3 7, 7 6 4, 7 6 -4, -6 5', '3 6 4', 'valid'],
      ['looks at every candidate', '-3 7, -3 6', '3 -7', 'not-redundant 1'],
      ['has no tautology for a candidate', '-3 4 -4', '3', 'valid'],
      ['has no deleted candidate', '-3 4, 5 6', 'd 4 -3, 3', 'valid'],
      ['sees a gained dependency of the pivot', '-3 4', 'e 3 2, 3 -4', 'valid'],
      ['sees a gained dependency of another literal', '-3 7', 'e 7 2, 3 -7', 'not-redundant 2'],
      ['sees a lost dependency', '-3 5', 'e 5 -2, 3 -5', 'valid'],
      ['gives an undeclared variable every universal', '3 4', '-8 5, 8 -5', 'valid'],
      ['gives it none that comes later', '3 4', '8 3, a 9, 8 9, -8 -9 -3', 'not-redundant 4'],
    ],
  ],
  [
    'a reduction',
    [
      ['is plain', '2 3, -2 4 5', 'u 2 3', 'valid'],
      ['is blocked by a dependent', '1 3, -1 -3', 'u 1 3', 'not-reducible 1'],
      ['has a rest that is AT', '1 3, -1 3', 'u 1 3', 'valid'],
      ['is RAT with an outer existential', '1 3 6, -1 -3 -6', 'u 1 3 6', 'valid'],
      ['joins no existential that depends on the pivot', '1 3 7, -1 -3 -7', 'u 1 3 7', 'not-reducible 1'],
      ['joins no universal that one dependent lacks', '1 5 2, -1 -5 -2', 'u 1 5 2', 'not-reducible 1'],
      ['joins one that all share', '1 5 2, -1 -5 -2', 'e 3 2, e 7 2, u 1 5 2', 'valid'],
      ['joins no existential beyond those', '1 5 4, -1 -5 -4', 'u 1 5 4', 'not-reducible 1'],
      ['joins one within them', '1 5 4, -1 -5 -4', 'e 3 2, e 7 2, u 1 5 4', 'valid'],
      ['sees them grow', '1 5 2, -1 -5 -2 -6, 1 3 6', 'u 1 3 6, e 3 2, e 7 2, u 1 5 2', 'valid'],
      ['sees a new dependent', '1 5 2, -1 -5 -2, 1 3 2', 'e 3 2, e 7 2, u 1 3 2, e 8 1, u 1 5 2', 'not-reducible 5'],
      ['sees an old one', '1 5 2, -1 -5 -2, 1 3 2', 'e 3 2, e 7 2, u 1 3 2, e 6 1, u 1 5 2', 'not-reducible 5'],
      ['keeps its clause', '2 3 6', 'u 2 3 6, d 3 6, u 2 3 6', 'valid'],
      ['needs its clause', '2 3 6', 'u 2 3', 'absent-clause 1'],
      ['needs it undeleted', '2 3, 4 5', 'd 2 3, u 2 3', 'absent-clause 2'],
      ['needs its variables', '2 3', 'u 2 3 8', 'absent-clause 1'],
      ['needs a universal', '2 3', 'u 3 2', 'not-universal 1'],
      ['needs no tautology', '2 -2', 'u 2 -2', 'tautological-axiom 1'],
      ['drops a repeated pivot whole', '2 3, -3 1 4', 'u 2 3 2, d 2 3, u 1 4 -3', 'valid'],
    ],
  ],
  [
    'a dependency',
    [
      ['stays with paths to opposite literals', '1 3, -1 -3', 'e 3 -1', 'dependency-needed 1'],
      ['stays with them the other way round', '1 -3, -1 3', 'e 3 -1', 'dependency-needed 1'],
      ['goes with paths to the same literal', '1 3, -1 3', 'e 3 -1', 'valid'],
      ['stays with a path through a dependent', '1 3, -1 7, -7 -3', 'e 3 -1', 'dependency-needed 1'],
      ['goes with one through another existential', '1 3, -1 4, -4 -3', 'e 3 -1', 'valid'],
      ['goes with one through a universal', '1 3, -1 2, -2 -3', 'e 3 -1', 'valid'],
      ['goes with one that is not pure', '1 3, -1 7, -7 1 -3', 'e 3 -1', 'valid'],
      ['goes with one that leaves as it entered', '1 3, -1 3, -3 6', 'e 3 -1', 'valid'],
      ['goes with one through a tautology', '1 3, -1 -3 6 -6', 'e 3 -1', 'valid'],
      ['goes once the path is deleted', '1 3, -1 -3', 'd -1 -3, e 3 -1', 'valid'],
      ['stays once a path is added', '1 3', 'e 7 -1, -3 -1, e 3 -1', 'dependency-needed 3'],
      ['stays once a link is a dependent', '1 3, -1 4, -4 -3', 'e 4 1, e 3 -1', 'dependency-needed 2'],
      ['stays though the same line adds it', '2 3, -2 -3', 'e 3 2 -2', 'dependency-needed 1'],
      ['stays though another of the line goes', '2 5, -2 -5', 'e 5 -1 -2', 'dependency-needed 1'],
      ['that is not there may go', '2 3, -2 -3', 'e 3 -2', 'valid'],
      ['that is gone blocks no reduction', '1 3, -1 4', 'e 3 -1, u 1 3', 'valid'],
    ],
  ],
  [
    'a declaration',
    [
      ['makes a universal', '3 4', 'a 8 9, e 10 8, 10 8, -10 -8, e 10 -8', 'dependency-needed 5'],
      ['makes an existential without dependencies', '3 4', 'e 8, 8 1, -8 -1', 'not-redundant 3'],
      ['repeats no variable', '3 4', 'a 8, a 3', 'variable-bound-twice 2'],
      ['repeats none that a clause brought', '3 4', '8 3, a 8', 'variable-bound-twice 2'],
      ['may follow a deletion that names it', '3 4', 'd 8 3, a 8', 'valid'],
      ['gives no universal dependencies', '3 4', 'e 1 2', 'not-existential 1'],
      ['depends on no existential', '3 4', 'e 8 3', 'bad-dependency 1'],
      ['depends on nothing undeclared', '3 4', 'e 3 -9', 'bad-dependency 1'],
      ['has a variable', '3 4', 'a 8, e', 'syntax 2'],
      ['has no sign on it', '3 4', 'e -3 1', 'syntax 1'],
      ['has no sign on a universal', '3 4', 'a -8', 'syntax 1'],
    ],
  ],
  [
    'a refutation',
    [
      ['ends at a conflict', '2 3, -3 6, -3 -6', 'u 2 3', 'verified'],
      ['ends at a forced universal', '2 3, -3 1', 'u 2 3', 'verified'],
      ['ends before later invalid lines', '2 3, -3 1', 'u 2 3, a 1', 'verified'],
      ['fails at the earlier of two lines', '1 3, -1 -3', 'u 1 3, a 1', 'not-reducible 1'],
      ['is no proof of truth', '3 4', 'd 3 4', 'valid'],
    ],
  ],
])('%s', (_, cases) => {
  test.each(cases)('%s', async (_name, clauses, lines, outcome) => {
    expect(await outcomeOf(dqbf(PREFIX, clauses), lines)).toBe(outcome);
  });
});

describe.each([
  ['short', ''],
  ['long', ' 90 91 92 93'],
])('through %s clauses, a path', (_, padding) => {
  test.each([
    ['may come back, and leave on the literal that it first entered by', '1 3, -1 -7, 7 5, -5 8, -8 -5, -7 -3', true],
    ['may not leave on its only entry', '1 3, -1 -7, 7 5, -7 -3', false],
    ['stays out of a clause with the other literal, from both its entries', '1 3, -1 7 5, -7 -5 1 -3', false],
  ])('%s', async (_name, clauses, isNeeded) => {
    const f = dqbf(`${PREFIX}, d 8 1`, `${clauses.replaceAll(',', `${padding},`)}${padding}`);
    expect(await outcomeOf(f, 'e 3 -1')).toBe(isNeeded ? 'dependency-needed 1' : 'valid');
  });
});

test('a failed removal shows both paths', async () => {
  const report = await checkText(dqbf(PREFIX, '1 3 6, -1 7, -7 5, -5 -3'), 'e 3 -1 0\n');
  expect(report.failure.reason).toBe('3 still depends on 1, as pure paths lead from 1 to 3 and from -1 to -3');
  expect(rowsOf(report)).toEqual([
    'line: e 3 -1',
    'path from 1 to 3: 1 3 6',
    'path from -1 to -3: -1 7',
    'via 7: 5 -7',
    'via 5: -3 -5',
  ]);
});

test('a failure far into a proof has its line', async () => {
  const proof = `c note\n${'e 3 1 0\n'.repeat(70_000)}e 3 -1 0\n`;
  expect(verdictOf(await checkText(dqbf(PREFIX, '1 3, -1 -3'), proof))).toBe('dependency-needed 70002');
});

test.each([1, 2, 4])('the generated proof of CHSH %d holds, and needs each removal', async (size) => {
  const { formula, proof } = generated('CHSH', size, 'dqrat');
  expect(await expectVerified(formula, proof, false)).toMatchObject({ format: 'dqrat', calculus: 'dqrat' });
  expect((await checkText(formula, proof.replace(/^e \d+ -.*\n/m, ''))).failure.code).toBe('not-reducible');
});

describe('detection', () => {
  const CLAUSES = '2 3 6, -3 6, -6 3, -3 -6';
  const [QBF, DQBF] = [dqbf('e 3 6, a 2', CLAUSES), dqbf(PREFIX, CLAUSES)];
  const ENDING = 'u 2 3 6, 3';
  const reportOf = async (f, lines, options) => {
    const report = await checkText(f, textOf(lines), options);
    return `${report.format} ${verdictOf(report)}`;
  };

  test.each([
    ['plain lines for a QBF', QBF, ENDING, {}, 'qrat verified'],
    ['plain lines for a DQBF', DQBF, ENDING, {}, 'dqrat verified'],
    ['a clause that QRAT has taken away', QBF, `u 2 3 6, ${ENDING}`, {}, 'qrat absent-clause 2'],
    ['the same under the calculus', QBF, `u 2 3 6, ${ENDING}`, { calculus: 'dqrat' }, 'dqrat verified'],
    ['a first "a" line', QBF, `a 8, ${ENDING}`, {}, 'dqrat verified'],
    ['a first "e" line', QBF, `e 8 2, 8 1, ${ENDING}`, {}, 'dqrat verified'],
    ['a late "e" line', QBF, `${'d 3 2, '.repeat(20_000)}e 8, ${ENDING}`, {}, 'dqrat verified'],
    ['an "e" line in small stretches', QBF, `u 2 3 6, e 8, ${ENDING}`, { stretchBytes: 4 }, 'dqrat verified'],
    ['an "e" line under another format', QBF, `u 2 3 6, e 8, 3`, { format: 'qrat' }, 'qrat syntax 2'],
    ['an "e" line under another calculus', QBF, `u 2 3 6, e 8, 3`, { calculus: 'qrat' }, 'dqrat usage'],
    ['a word', QBF, `u 2 3 6, error 8, 3`, {}, 'qrat syntax 2'],
    ['QRAT asked for a DQBF', DQBF, ENDING, { format: 'qrat' }, 'qrat unsupported'],
    ["Qute's trace with a wrapped prefix", QBF, 'e 3\n6, a 2, 1 0 0', {}, 'qute not-in-matrix 4'],
    ["Qute's trace", QBF, 'e 3 6, a 2, 1 0 0', {}, 'qute not-in-matrix 3'],
  ])('of %s', async (_, f, lines, options, expected) => {
    expect(await reportOf(f, lines, options)).toBe(expected);
  });

  test('of binary DRAT for a DQBF', async () => {
    await expectVerified(DQBF, binaryDrat([{ letter: '', literals: [-3] }]), false);
  });

  test.each([
    ['p.dqrat', `u 2 3 6, ${ENDING}`, {}, 'dqrat verified'],
    ['P.DQRAT', `u 2 3 6, ${ENDING}`, {}, 'dqrat verified'],
    ['p.qrat', `u 2 3 6, ${ENDING}`, {}, 'qrat absent-clause 2'],
    ['p.dqrat', `u 2 3 6, ${ENDING}`, { calculus: 'qrat' }, 'qrat absent-clause 2'],
    ['p.dqrat', ENDING, {}, 'qrat verified'],
    ['p.dqrat', 'd -3 -6, u 2 3 6, u 2 3 6, u 2 3', {}, 'dqrat absent-clause 4'],
  ])('of lines that fit both, in %s: %s, with %o', async (name, lines, options, expected) => {
    const path = scratch({ f: QBF, [name]: textOf(lines) });
    const report = await check(path('f'), path(name), options);
    expect(`${report.format} ${verdictOf(report)}`).toBe(expected);
  });

  test.each(['trim', 'strategy', 'receipt', 'graph'])('comes before --%s is refused', async (option) => {
    for (const f of [QBF, DQBF]) {
      const options = { [option]: scratch()('out.aig') };
      expect((await checkText(f, textOf(`u 2 3 6, e 8, 3`), options)).failure.code).toBe('unsupported');
    }
  });
});

test('--keep-units ignores the deletion of a unit', async () => {
  const [f, lines] = [dqbf(PREFIX, '6, -6 2 3, -6 -3 1'), 'd 6, u 2 -6 3'];
  expect([await outcomeOf(f, lines), await outcomeOf(f, lines, { keepUnits: true })]).toEqual(['valid', 'verified']);
});

test('--backward and an absent clause give warnings', async () => {
  const { warnings } = await expectVerified(dqbf(PREFIX, '2 3, -3 1'), 'd 4 0; u 2 3 0', false, { backward: true });
  expect(warnings).toEqual([expect.stringMatching(/no backward check/), expect.stringMatching(/absent.*line 1/)]);
});

test('a proof is incomplete wherever it is cut, and not where it is wrong', async () => {
  const { formula, proof } = generated('CHSH', 2, 'dqrat');
  for (let length = 0; length < 120; length++) {
    const { incomplete } = await checkText(formula, Buffer.from(proof.slice(0, length)));
    expect([length, incomplete]).toEqual([length, true]);
  }
  expect((await checkText(formula, proof.replace('\n', '\n0\n'))).incomplete).toBeUndefined();
});
