// The two searches for resolution paths: each against the definition, and the work that they take.
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { SCHEME_SHAPES } from '../../bench/shapes/schemes.mjs';
import { readQdimacs } from '../../formats/qdimacs.js';
import { graphOf } from '../../src/calculi/dependencies/clause-graph.js';
import { Dependencies } from '../../src/calculi/dependencies/dependencies.js';
import { GROUP_SIZE, GroupSearch } from '../../src/calculi/dependencies/group-search.js';
import { PairSearch } from '../../src/calculi/dependencies/pair-search.js';
import { Reduction } from '../../src/calculi/resolution/reduction.js';
import { ListedSet } from '../../src/calculi/resolution/sets.js';
import { mayDependOn, variablesOfKind } from '../../src/core/logic/formula.js';
import { literalOf, variableOf } from '../../src/core/logic/literals.js';
import { Meter, withoutPause } from '../../src/core/pulse.js';
import { formulaOf } from '../../src/tools/generate/family.js';
import { bytesOf, checkText, generated } from '../support/checking.js';
import { dependsIn, dqdimacsOf, underScheme } from '../support/dqbf.js';
import { forAll, range } from '../support/formulas.js';
import { dependsOn } from '../support/literal-rules.js';

// With the clock stopped, no stretch is handed to a worker, whose work would not be counted.
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date'] });
  return () => vi.useRealTimers();
});

function read(written) {
  const bytes = bytesOf(written);
  return withoutPause(readQdimacs({ name: '', size: bytes.length, store: { bytes } }, []));
}

/** More universals than a group has, and paths of some length. */
function sparseQbf(random) {
  const count = 30 + random.below(10);
  const numbers = random.shuffled(range(count).map((at) => at + 1));
  const prefix = numbers.map((variable, at) => ({ variable, universal: random.below(count) > at }));
  const [universals, existentials] = [true, false].map((kind) =>
    prefix.filter(({ universal }) => universal === kind).map(({ variable }) => variable),
  );
  const some = (variables, most) => random.shuffled(variables).slice(0, 1 + random.below(most));
  const clause = () => [...some(universals, 3), ...some(existentials, 3)].map(random.signed);
  return { prefix, clauses: range(15 + random.below(25)).map(clause) };
}

function sparseDqbf(random) {
  const { prefix, clauses } = sparseQbf(random);
  const universals = prefix.filter(({ universal }) => universal);
  const on = () => universals.filter(() => random.below(4) > 0).map(({ variable }) => variable);
  const existentials = prefix.filter(({ universal }) => !universal).map((it) => ({ ...it, on: on() }));
  return { prefix: [...universals, ...existentials], clauses };
}

/** Each gives a formula, and the definition of "depends on" for its numbers. */
const KINDS = {
  QBF(random, scheme) {
    const written = sparseQbf(random);
    written.clauses.push([written.prefix[0].variable, 3, -3, 5]);
    return [read(written), (e, u) => dependsOn(written, scheme, e, u)];
  },
  DQBF(random, scheme) {
    const written = sparseDqbf(random);
    const left = underScheme(written, scheme);
    return [read(dqdimacsOf(written)), (e, u) => dependsIn(left, e, u)];
  },
};

describe.each(['standard', 'rrs', 'upure'])('under the %s scheme', (scheme) => {
  test.each(Object.keys(KINDS))('each search, and their mix in any order, agree with the definition in a %s', (kind) =>
    forAll(async (random) => {
      const [formula, isDefined] = KINDS[kind](random, scheme);
      const { numbers } = formula.variables;
      const [universals, existentials] = [true, false].map((it) => variablesOfKind(formula, it));
      const pairs = existentials.flatMap((e) => universals.map((u) => [e, u]));
      const expected = pairs.filter(([e, u]) => isDefined(numbers[e], numbers[u]));
      const parts = [formula, graphOf(formula), scheme, new Meter()] as const;

      const single = new PairSearch(...parts);
      const ask = ([e, u], most) => mayDependOn(formula, e, u) && single.dependsOn(e, u, most);
      expect(pairs.filter((pair) => ask(pair, Infinity))).toEqual(expected);
      expect(pairs.filter((pair) => ask(pair, 1) ?? expected.includes(pair))).toEqual(expected);

      const [together, found] = [new GroupSearch(...parts), new Set()];
      for (let first = 0; first < universals.length; first += GROUP_SIZE) {
        const group = universals.slice(first, first + GROUP_SIZE);
        together.forEachDependent(group, (e, members) => {
          for (const [at, u] of group.entries()) if (members & (1 << at)) found.add(`${e},${u}`);
        });
      }
      expect(found).toEqual(new Set(expected.map(String)));

      const mixed = new Dependencies(formula, scheme);
      const admitted = new Set(random.shuffled(pairs).filter(([e, u]) => mixed.dependsOn(e, u)));
      expect(pairs.filter((pair) => admitted.has(pair))).toEqual(expected);
      expect(expected.filter(([, u]) => !mixed.mayHaveDependents(u))).toEqual([]);
      const some = Int32Array.from(
        existentials.filter(() => random.below(3) === 0).map((e) => literalOf(e, e % 2 === 0)),
      );
      const lastOf = (u) => some.findLast((it) => isDefined(numbers[variableOf(it)], numbers[u])) ?? 0;
      // This one has begun to search, but most of its groups have no table yet.
      const begun = new Dependencies(formula, scheme);
      for (const [e, u] of expected.slice(0, 1)) begun.dependsOn(e, u);
      for (const dependencies of [mixed, begun]) {
        const blockerOf = new Reduction(formula, false, dependencies).blockersAmong(some);
        expect(universals.map((u) => blockerOf(literalOf(u)))).toEqual(universals.map(lastOf));
      }
      const counts = existentials.map((e) => expected.filter(([it]) => it === e).length);
      const isCounted = (e, at) =>
        mixed.dependsOnMoreThan(e, counts[at] - 1) && !mixed.dependsOnMoreThan(e, counts[at]);
      expect(existentials.filter(isCounted)).toEqual(existentials);
    }, 15),
  );
});

/** What all meters count during `work`. */
async function spentOn(work) {
  const { spend } = Meter.prototype;
  let spent = 0;
  Meter.prototype.spend = function (amount) {
    spent += amount;
    spend.call(this, amount);
  };
  try {
    await work();
  } finally {
    Object.assign(Meter.prototype, { spend });
  }
  return spent;
}

test.each(Object.keys(SCHEME_SHAPES).filter((name) => !name.includes('random')))(
  '%s: four times the size is at most six times the work',
  async (name) => {
    const workOn = (size) => {
      const { files, flags } = SCHEME_SHAPES[name](size);
      const options = { dependencies: flags[1], allSteps: flags.includes('--all-steps') };
      return spentOn(async () => {
        expect((await checkText(files.qdimacs, files.qrp ?? files.trace, options)).failure).toBeUndefined();
      });
    };
    const ratio = (await workOn(6000)) / (await workOn(1500));
    expect(ratio).toBeGreaterThan(3);
    expect(ratio).toBeLessThan(6);
  },
);

describe('in a chain of equivalences, each with a universal', () => {
  const size = 640;
  const universals = range(size).map((at) => at + 1);
  const last = 2 * size + 1;
  const formula = formulaOf({
    blocks: [[], universals, [...universals.map((u) => size + u), last]],
    clauses: universals.flatMap((u) => [1, -1].map((sign) => [sign * u, sign * (size + u), -sign * (size + u + 1)])),
  });
  const literals = formula.matrix.literals.length;

  test.each(['rrs', 'upure'])('the universals of a group share their reading under %s', async (scheme) => {
    const dependencies = new Dependencies(formula, scheme);
    const spent = await spentOn(() => expect(dependencies.dependsOnMoreThan(last, size - 1)).toBe(true));
    expect(spent).toBeLessThan((3 * literals * size) / GROUP_SIZE);
  });

  test('questions about far pairs lead to one table, after which they cost nothing', async () => {
    const tables = vi.spyOn(GroupSearch.prototype, 'forEachDependent');
    onTestFinished(() => tables.mockRestore());
    const dependencies = new Dependencies(formula, 'rrs');
    const askAll = () => expect(range(size).every((at) => dependencies.dependsOn(last - at, 1 + (at % 2)))).toBe(true);
    expect(await spentOn(askAll)).toBeLessThan(12 * literals);
    expect([await spentOn(askAll), tables.mock.calls.length]).toEqual([0, 1]);
  });
});

test('a path may come back to a clause, and leave it on the literal that it first entered by', () => {
  const loop = [
    [3, 4],
    [-4, 5],
    [-5, -4],
  ];
  const formula = formulaOf({ blocks: [[], [1], [2, 3, 4, 5]], clauses: [[1, -3], ...loop, [-3, 2], [-1, -2]] });
  expect(new PairSearch(formula, graphOf(formula), 'rrs', new Meter()).dependsOn(2, 1, Infinity)).toBe(true);
});

test('a long clause is not read again for every path that enters it', () => {
  const [near, far] = [3, 1003].map((first) => range(1000).map((at) => first + at));
  const around = (variable, long) => [[variable, ...long], [-variable, ...long], long.map((it) => -it)];
  const formula = formulaOf({
    blocks: [[], [1], [2, ...near, ...far]],
    clauses: [...around(1, near), ...around(2, far)],
  });
  const meter = new Meter();
  expect(new PairSearch(formula, graphOf(formula), 'rrs', meter).dependsOn(2, 1, Infinity)).toBe(false);
  expect(meter.spent).toBeLessThan(40 * formula.matrix.literals.length);
});

test('a chain asks about a universal again only when what held it back has gone', async () => {
  const { files } = SCHEME_SHAPES['a chain that gathers universals, under `rrs`'](1000);
  const asked = vi.spyOn(ListedSet.prototype, 'has');
  onTestFinished(() => asked.mockRestore());
  expect((await checkText(files.qdimacs, files.trace, { dependencies: 'standard' })).failure).toBeUndefined();
  expect(asked.mock.calls.length).toBeLessThan(20 * 1000);
});

test('the universals of a long clause are not each held against all its existentials', async () => {
  const asked = vi.spyOn(Dependencies.prototype, 'dependsOn');
  onTestFinished(() => asked.mockRestore());
  const { formula, proof } = generated('kbkf', 60, 'ld-q-res');
  expect((await checkText(formula, proof, { dependencies: 'rrs' })).failure).toBeUndefined();
  expect(asked.mock.calls.length).toBeLessThan(String(proof).split(' ').length);
});
