import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readQdimacs } from '../../formats/qdimacs.js';
import { Dependencies } from '../../src/calculi/dependencies/dependencies.js';
import { GroupSearch } from '../../src/calculi/dependencies/group-search.js';
import { PairSearch } from '../../src/calculi/dependencies/pair-search.js';
import { withoutPause } from '../../src/core/pulse.js';
import { bytesOf, checkText, expectVerified, verdictOf } from '../support/checking.js';
import { forAll, formula, randomFormula, range } from '../support/formulas.js';
import { dependsOn } from '../support/literal-rules.js';

const pair = formula('e1 a2 e3', '1 2 3, -1 -2 3, -3');
const reducing = 'p qrp 0 0; 1 1 2 3 0 0; 2 -1 -2 3 0 0; 3 -3 0 0; 4 1 3 0 1 0; 5 3 0 4 2 0; 6 0 5 3 0; r UNSAT';

test('rrs admits a reduction that the prefix and the standard scheme block', async () => {
  expect(await expectVerified(pair, reducing, false, { dependencies: 'rrs' })).toMatchObject({
    dependencies: 'rrs',
    calculus: 'q-res',
  });
  const { failure } = await checkText(pair, reducing, { dependencies: 'standard' });
  expect(failure.reason).toBe(
    'universal 2 (block 2) is reduced, but existential 3 (block 3) depends on it under the standard scheme',
  );
  expect((await checkText(pair, reducing)).failure.hint).toMatch(/try --dependencies rrs/);
});

test('rrs is not suggested where it would not help', async () => {
  const { failure } = await checkText(
    formula('a1 e2', '1 2, -1 -2'),
    'p qrp 0 0; 1 1 2 0 0; 2 2 0 1 0; 3 0 2 0; r UNSAT',
  );
  expect(failure).toMatchObject({ code: 'blocked-reduction', hint: expect.not.stringContaining('rrs') });
});

describe.each([2, -2])('upure, where %i is reduced', (u) => {
  const proof = `p qrp 0 0; 1 1 ${u} 4 0 0; 2 1 4 0 1 0; 3 -4 1 0 0; 4 1 0 2 3 0; 5 -1 0 0; 6 0 4 5 0; r UNSAT`;
  const through = (clause) => formula('e1 a2 e3 e4', `1 ${u} 4, ${-u} 3, ${clause}, -4 1, -1`);

  test('takes no path through a clause with the other literal, and is suggested for that', async () => {
    const f = through(`-3 ${u} -4`);
    expect((await expectVerified(f, proof, false, { dependencies: 'upure' })).dependencies).toBe('upure');
    for (const dependencies of ['trivial', 'standard', 'rrs']) {
      const report = await checkText(f, proof, { dependencies });
      expect(verdictOf(report)).toBe('blocked-reduction 3');
      expect(report.failure.hint).toMatch(/try --dependencies upure$/);
    }
  });

  test('takes every other path, and is then not suggested', async () => {
    const { failure } = await checkText(through('-3 -4'), proof, { dependencies: 'upure' });
    expect(failure.reason).toMatch(/existential 4 .* depends on it under the upure scheme/);
    expect((await checkText(through('-3 -4'), proof)).failure.hint).not.toContain('--dependencies');
  });
});

test('a merge is illegal where the pivot depends on the universal', async () => {
  const f = formula('a1 e2 e3', '1 2 3, -1 -2 3, -3 -1, -3 1');
  const { failure } = await checkText(f, 'p qrp 0 0; 1 1 2 3 0 0; 2 -1 -2 3 0 0; 3 0 1 2 0; r UNSAT', {
    dependencies: 'rrs',
  });
  expect(failure.reason).toBe(
    'universal 1 (block 1) is merged, but the pivot 2 (block 2) depends on it under the rrs scheme',
  );
});

test('a merge is legal where a pivot right of the universal does not depend on it', async () => {
  // Existential 2 stands left of universal 1, so no path runs through it, and pivot 3 is cut off from 1.
  const f = formula('e2 a1 e3 e4', '3 2, -3 -5, -2 1 4, 5 -1 4, -4 1, -4 -1');
  const steps =
    '1 3 2 0 0; 2 -3 -5 0 0; 3 -2 1 4 0 0; 4 5 -1 4 0 0; 5 3 1 4 0 1 3 0; 6 -3 -1 4 0 2 4 0; 7 1 -1 4 0 5 6 0';
  const codeUnder = async (dependencies) =>
    (await checkText(f, `p qrp 0 0; ${steps}; r UNSAT`, { allSteps: true, dependencies })).failure.code;
  expect([await codeUnder('trivial'), await codeUnder('standard')]).toEqual(['illegal-merge', 'no-conclusion']);
});

test.each([
  ['cubes', formula('e1 a2', '1'), 'p qrp 0 0; 1 1 2 0 0; 2 2 0 1 0; 3 0 2 0; r SAT', {}, 'blocked-reduction 3'],
  ['LQU+-Res', pair, reducing, { calculus: 'lqu+-res' }, 'blocked-reduction 5'],
  ['irm-calc', pair, 'p qbp irm-calc; 1 ax 1 : 1 3', {}, 'wrong-conclusion 2'],
  ['mres', formula('e1', '1, -1'), 'p qbp mres; 1 ax 1; 2 ax 2; 3 res 1 2', {}, 'verified'],
  ['the format qrat', formula('e1', '1, -1'), '0', {}, 'verified'],
])('for %s the prefix order is used, and the report says so', async (what, f, proof, options, verdict) => {
  const report = await checkText(f, proof, { ...options, dependencies: 'rrs' });
  expect([verdictOf(report), report.dependencies]).toEqual([verdict, 'trivial']);
  expect(report.warnings).toEqual([
    `the rrs dependency scheme is not known to be sound for ${what}, so the prefix order is used`,
  ]);
});

test('a proof that turns out to be LQU+-Res is checked again by the prefix order', async () => {
  const f = formula('a1 a2 e3', '1 2 3, -1 -2 3, -3');
  const report = await checkText(
    f,
    'p qrp 0 0; 1 1 2 3 0 0; 2 -1 -2 3 0 0; 3 2 -2 3 0 1 2 0; 4 3 0 3 0; 5 -3 0 0; 6 0 4 5 0; r UNSAT',
    { dependencies: 'rrs' },
  );
  expect([verdictOf(report), report.dependencies]).toEqual(['blocked-reduction 5', 'trivial']);
});

test.each(['standard', 'rrs', 'upure'])('the %s scheme agrees with its definition', (scheme) =>
  forAll(async (random) => {
    const f = randomFormula(random, 11);
    f.clauses.push([f.prefix[0].variable, 3, -3, 5]);
    const bytes = bytesOf(f);
    const dependencies = new Dependencies(
      withoutPause(readQdimacs({ name: '', size: bytes.length, store: { bytes } }, [])),
      scheme,
    );
    for (const [at, u] of f.prefix.entries()) {
      for (const [to, e] of u.universal ? f.prefix.entries() : []) {
        if (!e.universal && !dependencies.mayHaveDependents(at + 1))
          expect(dependsOn(f, scheme, e.variable, u.variable)).toBe(false);
        if (!e.universal)
          expect(dependencies.dependsOn(to + 1, at + 1)).toBe(dependsOn(f, scheme, e.variable, u.variable));
      }
      if (u.universal) continue;
      const { length } = f.prefix.filter((on) => on.universal && dependsOn(f, scheme, u.variable, on.variable));
      expect([length - 1, length].map((count) => dependencies.dependsOnMoreThan(at + 1, count))).toEqual([true, false]);
    }
  }),
);

describe('resolution paths are searched', () => {
  const size = 1500;
  const [universals, existentials] = [1, size + 1].map((first) => range(size).map((at) => first + at));
  const last = 2 * size + 1;
  const prefix = [...universals, ...existentials, last].map((variable) => ({
    variable,
    universal: variable <= size,
  }));
  const ladder = universals.flatMap((u) => [
    [u, size + u, -size - u - 1],
    [-u, -size - u],
  ]);

  /** The verdict, and how many universals a search was made for. */
  async function searchesFor(clauses, proof, options, within = prefix) {
    const pairs = vi.spyOn(PairSearch.prototype, 'dependsOn');
    const groups = vi.spyOn(GroupSearch.prototype, 'forEachDependent');
    onTestFinished(() => vi.restoreAllMocks());
    const verdict = verdictOf(await checkText({ prefix: within, clauses }, proof, options));
    const asked = [...pairs.mock.calls.map((call) => call[1]), ...groups.mock.calls.flatMap(([group]) => group)];
    return [verdict, new Set(asked).size];
  }

  test('only for the universals of the clauses that a proof uses', async () => {
    const proof = `p qrp 0 0; 1 ${last} 0 0; 2 -${last} 0 0; 3 0 1 2 0; r UNSAT`;
    const clauses = [...ladder.slice(2), [1, last], [-1, size + 1], [-last]];
    expect(await searchesFor(clauses, proof, { dependencies: 'rrs' })).toEqual(['verified', 1]);
  });

  test('not for a universal that the standard scheme connects to nothing in the instances', async () => {
    const proof = `x 1 0 ${last} 0 0; 1 1 0 1 0; 2 -1 0 2 0; 3 0 1 2 0`;
    const clauses = [[last], [-last], ...ladder.slice(0, -2)];
    expect(await searchesFor(clauses, proof, { dependencies: 'rrs', calculus: 'exp+res' })).toEqual(['verified', 0]);
  });

  test('only so often for a hint', async () => {
    // The existential depends on no universal, but that shows only at the end of a long chain.
    const [many, first] = [range(8000).map((at) => at + 1), 8001];
    const chain = many.map((at) => [1 - first - at, first + at]);
    const clauses = [[...many, first], [...many.map((u) => -u), first], ...chain];
    const within = range(2 * first).map((at) => ({ variable: at + 1, universal: at + 1 < first }));
    const proof = `p qrp 0 0; 1 ${clauses[0].join(' ')} 0 0; 2 ${first} 0 1 0; 3 0 2 0; r UNSAT`;
    const [verdict, searches] = await searchesFor(clauses, proof, {}, within);
    expect([verdict, searches > 0, searches < many.length / 2]).toEqual(['blocked-reduction 3', true, true]);
  });
});
