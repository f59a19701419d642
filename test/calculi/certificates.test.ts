import { describe, expect, test } from 'vitest';
import { checkText, expectVerified, rowsOf, verdictOf } from '../support/checking.js';
import { formula } from '../support/formulas.js';

const copy = formula('a1 e2', '1 -2, -1 2');
const early = formula('e2 a1', '1 -2, -1 2');

test('Skolem and Herbrand functions that win are verified', async () => {
  expect((await expectVerified(copy, 'aag 1 1 0 1 0; 2; 2; i0 1; o0 2', true)).steps).toEqual({ total: 1, checked: 1 });
  await expectVerified(early, 'aag 1 1 0 1 0; 2; 3; i0 2; o0 1', false);
});

test('without symbols, half a literal is the variable, and gates come in any order', async () => {
  await expectVerified(copy, 'aag 9 1 0 1 2; 2; 4; 4 18 18; 18 2 1; c; anything', true);
});

test('a losing strategy is shown with a play that beats it', async () => {
  const skolem = await checkText(copy, 'aag 1 1 0 1 0; 2; 1; i0 1; o0 2');
  expect([verdictOf(skolem), ...rowsOf(skolem)]).toEqual([
    'losing-strategy',
    'opponent plays: -1',
    'strategy plays: 2',
    'clause 1: 1 -2',
  ]);
  const herbrand = await checkText(early, 'aag 0 0 0 1 0; 1; o0 1');
  expect([verdictOf(herbrand), ...rowsOf(herbrand)]).toEqual([
    'losing-strategy',
    'opponent plays: 2',
    'strategy plays: 1',
  ]);
  const gated = await checkText(formula('a1 a2 e3', '-1 -2 -3'), 'aag 3 2 0 1 1; 2; 4; 6; 6 2 4');
  expect(rowsOf(gated)).toEqual(['opponent plays: 1 2', 'strategy plays: 3', 'clause 1: -1 -2 -3']);
});

test('a variable without a function may take either value', async () => {
  expect(verdictOf(await checkText(formula('e1 e2', '1, 2'), 'aag 0 0 0 1 0; 1; o0 1'))).toBe('losing-strategy');
  await expectVerified(formula('e1 e2', '1 2, 1 -2'), 'aag 0 0 0 1 0; 1; o0 1', true);
  await expectVerified(formula('e1', '1, -1'), 'aag 0 0 0 0 0', false);
  await expectVerified(formula('a1', '1 -1'), 'aag 0 0 0 0 0', true);
  expect(verdictOf(await checkText(copy, 'aag 0 0 0 0 0'))).toBe('losing-strategy');
});

test.each([
  [
    early,
    'aag 1 1 0 1 0; 2; 2; i0 1; o0 2',
    'reads-later-variable 5',
    'it reads universal 1 (block 2), which stands right of existential 2 (block 1)',
  ],
  [
    copy,
    'aag 1 1 0 1 0; 2; 3; i0 2; o0 1',
    'reads-later-variable 5',
    'it reads existential 2 (block 2), which stands right of universal 1 (block 1)',
  ],
  [formula('a1 e2 a3', '2'), 'aag 3 2 0 1 1; 2; 6; 4; 4 2 6', 'reads-later-variable 4', 'it reads universal 3'],
  [formula('a1 e2 a3', '2'), 'aag 3 2 0 1 1; 6; 2; 4; 4 2 6', 'reads-later-variable 4', 'it reads universal 3'],
  [copy, 'aag 0 0 0 2 0; 1; 0; o0 2; o1 1', 'wrong-player 5', 'universal 1 (block 1) belongs to the other player'],
  [
    formula('e1 a3 e2', '2'),
    'aag 3 2 0 1 1; 2; 6; 4; 4 2 6',
    'wrong-player 4',
    "it reads existential 1 (block 1) as an input, but inputs are the other player's",
  ],
  [formula('e1 a3 e2', '2'), 'aag 3 2 0 1 1; 6; 2; 4; 4 2 6', 'wrong-player 4', 'it reads existential 1'],
  [copy, 'aag 0 0 0 2 0; 1; 0; o0 2; o1 2', 'declared-twice 5', 'variable 2 has more than one input or output'],
  [copy, 'aag 0 0 0 1 0; 1; o0 7', 'unknown-variable 3', 'the output "7" is no variable of the formula'],
])('functions that cannot be played are refused: %#', async (f, certificate, verdict, words) => {
  const report = await checkText(f, certificate);
  expect([verdictOf(report), report.failure.message]).toEqual([verdict, expect.stringContaining(words)]);
});

test('a certificate for a circuit uses its names, and is validated against the circuit', async () => {
  const circuit = '#QCIR-G14\nforall(a, b)\nexists(y)\noutput(same)\nboth = and(a, -b)\nsame = xor(-y, both)\n';
  const certificate = (gate) => `aag 3 2 0 1 1; 2; 4; 6; 6 ${gate}; i0 a; i1 b; o0 y`;
  await expectVerified(circuit, certificate('2 5'), true);
  expect(rowsOf(await checkText(circuit, certificate('2 1')))).toEqual(['opponent plays: a b', 'strategy plays: y']);
  const falsity = 'exists(y)\nforall(a)\noutput(g)\ng = xor(y, a)\n';
  await expectVerified(falsity, 'aag 1 1 0 1 0; 2; 2; i0 y; o0 a', false);
  expect(verdictOf(await checkText(falsity, 'aag 1 1 0 1 0; 2; 3; i0 y; o0 a'))).toBe('losing-strategy');
  expect(verdictOf(await checkText(falsity, 'aag 1 1 0 1 0; 2; 2; i0 g; o0 a'))).toBe('reads-later-variable 4');
});

test('a clause that a strategy makes a tautology asks nothing of the solver', async () => {
  const f = formula('e1 a2', '1 -2, 1, -1 2');
  expect(verdictOf(await checkText(f, 'aag 1 1 0 1 0; 2; 2; i0 1; o0 2'))).toBe('losing-strategy');
  await expectVerified(f, 'aag 1 1 0 1 0; 2; 3; i0 1; o0 2', false);
});

describe('a last, constant output named "result"', () => {
  const skolem = (claim) => `aag 1 1 0 2 0; 2; 2; ${claim}; i0 1; o0 2; o1 result`;
  const herbrand = (claim) => `aag 1 1 0 2 0; 2; 3; ${claim}; i0 2; o0 1; o1 result; c; UNSAT`;

  test('is a claim, and no function', async () => {
    expect((await expectVerified(copy, skolem(1), true)).steps).toEqual({ total: 1, checked: 1 });
    await expectVerified(early, herbrand(0), false);
  });

  test('must name the player whose functions these are', async () => {
    expect(verdictOf(await checkText(copy, skolem(0)))).toBe('wrong-player 7');
    expect((await checkText(early, herbrand(1))).failure.message).toBe(
      'the output "result" claims that the formula is true, but universal 1 has a function',
    );
  });

  test('proves nothing, and is held to even without functions', async () => {
    const alone = (claim) => `aag 0 0 0 1 0; ${claim}; o0 result`;
    expect(verdictOf(await checkText(copy, alone(1)))).toBe('losing-strategy');
    expect(verdictOf(await checkText(formula('e1', '1, -1'), alone(1)))).toBe('losing-strategy');
    await expectVerified(formula('e1', '1, -1'), alone(0), false);
  });

  test.each([skolem(2), 'aag 1 1 0 2 0; 2; 1; 2; i0 1; o0 result; o1 2'])('is nothing else: %s', async (file) => {
    expect((await checkText(copy, file)).failure).toMatchObject({
      code: 'unknown-variable',
      hint: expect.stringContaining('the last, and constant'),
    });
  });

  test('may share its name with a variable or a gate of a circuit', async () => {
    const named = 'exists(result)\noutput(g)\ng = and(-result)\n';
    await expectVerified(named, 'aag 0 0 0 2 0; 0; 1; o0 result; o1 result', true);
    await expectVerified(named, 'aag 0 0 0 1 0; 0; o0 result', true);
    expect(verdictOf(await checkText(named, 'aag 0 0 0 1 0; 1; o0 result'))).toBe('losing-strategy');
    await expectVerified('exists(x)\noutput(result)\nresult = and(x)\n', 'aag 0 0 0 2 0; 1; 1; o0 x; o1 result', true);
  });
});

test('the comments may start without a line break, as in what ABC writes with &w', async () => {
  await expectVerified(copy, Buffer.from('aig 1 1 0 1 0\n2\ni0 1\no0 2\ncn\0\0\0\x02f\0\nmore\n'), true);
});

test.each([
  ['a model', 'e1 e2', 'aag 2 0 0 0 2; 2 1 1; 4 0 0', 'verified'],
  [
    'a model with gates for a universal and an unused number',
    'e1 e2 a3',
    'aag 4 0 0 0 4; 2 1 1; 4 0 0; 6 1 1; 8 1 1',
    'verified',
  ],
  ['a wrong model', 'e1 e2', 'aag 2 0 0 0 2; 2 1 1; 4 1 1', 'losing-strategy'],
  ['a model that chooses for a universal', 'e1 a2', 'aag 2 0 0 0 2; 2 1 1; 4 0 0', 'losing-strategy'],
])('gates without inputs and outputs are read as values: %s', async (_, prefix, gates, verdict) => {
  const report = await checkText(formula(prefix, '1, -2'), gates);
  expect(verdictOf(report)).toBe(verdict);
});
