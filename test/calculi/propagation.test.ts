import { describe, expect, test, vi } from 'vitest';
import { HotClauses } from '../../src/calculi/propagation/hot-clauses.js';
import { COLD, HOT, TRUE, USED } from '../../src/calculi/propagation/layout.js';
import { LiveFormula } from '../../src/calculi/propagation/live-formula.js';
import { Propagator } from '../../src/calculi/propagation/propagator.js';
import { ReasonWalk } from '../../src/calculi/propagation/reason-walk.js';
import { RecentUse } from '../../src/calculi/propagation/recent-use.js';
import { capture } from '../../src/core/failure.js';
import { LIMITS } from '../../src/core/limits.js';
import { ClauseListBuilder } from '../../src/core/storage/clause-list.js';
import { checkText, verdictOf } from '../support/checking.js';
import { forAll, pigeons, range } from '../support/formulas.js';

const VARIABLES = 9;

const code = (signed) => 2 * Math.abs(signed) + Number(signed < 0);

/** The literals that follow from scratch, sorted; undefined on a conflict. */
function closure(clauses, assumed) {
  const values = new Set(assumed);
  for (let size = -1; size < values.size; ) {
    size = values.size;
    for (const clause of clauses) {
      const open = clause.filter((literal) => !values.has(literal ^ 1));
      if (open.length === 0) return undefined;
      if (open.length === 1) values.add(open[0]);
    }
  }
  return [...values].some((literal) => values.has(literal ^ 1)) ? undefined : [...values].sort();
}

function liveOf(clauses, present = 0, variables = VARIABLES, restarts = false) {
  const builder = new ClauseListBuilder(false);
  for (const clause of clauses) builder.add(clause);
  const live = new LiveFormula(new Propagator(variables, builder.build()), restarts);
  for (const at of range(present)) live.add(at + 1, COLD);
  return live;
}

const randomLiterals = (random, count) =>
  random
    .shuffled(range(VARIABLES))
    .slice(0, count)
    .map((at) => 2 * at + 2 + Number(random.below(3) === 0));

/** Adds and removes random clauses, and after each change tries random assumptions. */
function wander(random, prepare, probe) {
  const all = range(120).map(() => randomLiterals(random, random.pick([1, 2, 2, 2, 2, 3, 3, 4, 5])));
  // Clauses that take no part, but make restarts worth while.
  const ballast = range(random.pick([0, 40])).map(() => [VARIABLES + 1, VARIABLES + 2].map(code));
  const live = liveOf([...all, ...ballast], 0, VARIABLES + 2, true);
  for (const at of range(ballast.length)) live.add(all.length + at + 1, COLD);
  const kept = prepare(live);
  const present = [];
  for (let id = 1; id <= all.length; id++) {
    live.add(id, random.pick([HOT, COLD]));
    present.push(id);
    while (random.below(present.length + 1) > 8) live.remove(present.splice(random.below(present.length), 1)[0]);
    probe({ live, all, present, kept, assumed: randomLiterals(random, random.below(4)) });
    live.propagator.backtrack(0);
    if (ballast.length > 0 && random.below(4) === 0) live.occurrences.forget();
  }
}

const refutes = (live, assumed) =>
  assumed.some((literal) => live.refutesFalse(literal ^ 1)) || live.propagationRefutes();

test('after any additions and removals, propagation gives what it would from scratch', async ({ onTestFinished }) => {
  const restart = vi.spyOn(LiveFormula.prototype, 'restart');
  onTestFinished(() => restart.mockRestore());
  await forAll(async (random) => {
    const [seen, expected] = [[], []];
    wander(
      random,
      () => undefined,
      ({ live, all, present, assumed }) => {
        const clauses = present.map((id) => all[id - 1]);
        const trueLiterals = () =>
          range(2 * VARIABLES + 2)
            .filter((it) => live.propagator.values[it] === TRUE)
            .sort();
        live.reattach(random.pick(present), random.pick([HOT, COLD]));
        const [literal] = randomLiterals(random, 1);
        if (random.below(20) === 0) {
          seen.push([...live.occurrences.of(literal)]);
          expected.push(present.filter((id) => all[id - 1].includes(literal)));
        }
        seen.push(
          live.falsified.size > 0 ? undefined : trueLiterals(),
          refutes(live, assumed) ? undefined : trueLiterals(),
        );
        expected.push(closure(clauses, []), closure(clauses, assumed));
      },
    );
    expect(seen).toEqual(expected);
  });
  expect(restart.mock.calls.length).toBeGreaterThan(100);
});

test('the present clauses that walks have used are enough for each refutation', () =>
  forAll(async (random) => {
    const lacking = [];
    wander(
      random,
      (live) => new ReasonWalk(live),
      ({ live, all, present, assumed, kept: walk }) => {
        live.onRefuted = (conflict, literal) => walk.from(conflict, literal);
        if (live.falsified.size > 0 || !refutes(live, assumed)) return;
        while (live.propagator.takeUsed() !== 0);
        const used = present.filter((id) => live.propagator.heatOf(id) & USED).map((id) => all[id - 1]);
        if (closure(used, assumed)) lacking.push(assumed);
      },
    );
    expect(lacking).toEqual([]);
  }));

test('a batch of literals with long watch lists propagates as one literal at a time would', () =>
  forAll(async (random) => {
    const literal = (from, count) => code(random.signed(from + random.below(count)));
    // Nearly every clause watches one of the first four variables, and a few of the others make chains.
    const crowded = range(1500).map(() => [literal(1, 4), literal(5, 100), literal(105, 100), literal(205, 100)]);
    const clauses = [...crowded, ...range(150).map(() => [literal(1, 150), literal(151, 154)])];
    const live = liveOf(clauses, 0, 304);
    for (const at of range(clauses.length)) live.add(at + 1, random.pick([HOT, COLD]));
    for (const _ of range(5)) {
      const others = random.shuffled(range(300)).slice(0, random.below(40));
      const assumed = [1, 2, 3, 4, ...others.map((at) => at + 5)].map((variable) => code(random.signed(variable)));
      const trueLiterals = () => range(610).filter((it) => live.propagator.values[it] === TRUE);
      expect(refutes(live, assumed) ? undefined : trueLiterals().sort()).toEqual(closure(clauses, assumed));
      live.propagator.backtrack(0);
    }
  }, 20));

/** How many reasons can be removed before occurrence lists are made. Each of 300 literals has one. */
function restartsBeside(otherClauses) {
  const reasons = [[1], ...range(300).map((at) => [-1, at + 2])];
  const clauses = [...reasons, ...range(otherClauses).map(() => [302, 303, 304])].map((clause) => clause.map(code));
  const live = liveOf(clauses, clauses.length, 304, true);
  return range(300).findIndex((at) => {
    live.remove(at + 2);
    return live.occurrences.areKept;
  });
}

test('restarts spare the occurrence lists of a formula with many clauses for each variable', () => {
  expect([restartsBeside(0), restartsBeside(5000)]).toEqual([0, -1]);
});

test('restarts end once they have cost as much as the lists would', () => {
  const clauses = [[code(1)], ...range(3000).map(() => [code(-1), code(2)])];
  const live = liveOf(clauses, clauses.length, 2, true);
  let removed = 0;
  for (; !live.occurrences.areKept && removed < 3000; removed++) live.remove(live.propagator.reasons[2]);
  expect(removed).toBeGreaterThan(10);
  expect(removed).toBeLessThan(1000);
});

test('hot clauses that are gone leave the list, though no round is worth cooling', () => {
  const live = liveOf(range(20_000).map(() => [2, 4, 6]));
  const hot = new HotClauses(live);
  for (let id = 1; id <= 20_000; id++) {
    live.add(id, HOT);
    hot.enrol(id);
    if (id > 10) live.remove(id - 10);
    hot.endLine();
  }
  expect(hot.ids.length).toBeLessThan(2000);
});

describe('a deletion withdraws', () => {
  test.each([
    ['nothing if the clause is no reason', [[1], [-1, 2], [2, 3], [2]], 3, []],
    ['nothing if it only could have been one', [[1], [2], [-1, 2], [-2, 3]], 3, []],
    ['nothing if an earlier literal gives another reason', [[1], [2], [-1, 2], [-2, 3]], 2, []],
    ['nothing if a later one does', [[2], [1], [-1, 3], [-3, 2], [-2, 4]], 1, []],
    ['nothing if the unit has a copy', [[1], [1], [-1, 2]], 1, []],
    ['a literal whose other reason rests on itself', [[1], [-1, 2], [-2, 1]], 1, [1, 2]],
    ['only what rests on the reason', [[4], [1], [-1, 2], [-1, 4, 5], [-2, 4]], 2, [1, 2]],
    ['as little in a formula with a conflict', [[2], [1], [-1]], 1, [2]],
  ])('%s', (_, clauses, removed, variables) => {
    const live = liveOf(
      clauses.map((clause) => clause.map(code)),
      clauses.length,
    );
    const withdrawn = [];
    live.observers.push({ onWithdrawn: (literal) => withdrawn.push(literal) });
    live.remove(removed);
    expect(withdrawn).toEqual(variables.map(code));
  });
});

test('removed clauses do not pile up, and occurrence lists go when they are not used', () => {
  const live = liveOf(
    range(1000).map(() => [2, 4, 6]),
    20,
  );
  expect([live.occurrences.areKept, live.occurrences.of(2).length, live.occurrences.areKept]).toEqual([
    false,
    20,
    true,
  ]);
  for (let id = 21; id <= 1000; id++) {
    live.remove(id - 20);
    live.add(id, HOT);
  }
  expect([live.propagator.footprint < 400, live.occurrences.areKept]).toEqual([true, false]);
});

test('a clause that comes back stands once in an occurrence list', () => {
  const live = liveOf(
    range(3).map(() => [2, 4, 6]),
    3,
  );
  live.occurrences.of(2);
  live.remove(2);
  live.occurrences.forget();
  live.add(2, COLD);
  expect([...live.occurrences.of(2)].sort()).toEqual([1, 2, 3]);
});

test('a clause that costly refutations use turns hot, and cold again when they stop', () => {
  // Assuming 1 runs along a chain to a conflict; assuming -1 does too, through other clauses.
  const chain = (first, offset) => [
    ...range(300).map((at) => [at === 0 ? first : code(-offset - at), code(offset + at + 1)]),
    [first, code(-offset - 300)],
  ];
  const live = liveOf([...chain(code(-1), 1), ...chain(code(1), 400)], 602, 800);
  const recent = new RecentUse(live);
  const areHotAfter = (assumed) => {
    for (const _ of range(2000)) {
      refutes(live, [code(assumed)]);
      live.propagator.backtrack(0);
      recent.afterLine(0);
    }
    return [100, 400].map((id) => live.propagator.heatOf(id) !== COLD);
  };
  expect([areHotAfter(1), areHotAfter(-1)]).toEqual([
    [true, false],
    [false, true],
  ]);
});

test('in little memory a proof is still checked, and in too little the answer is unknown', async ({
  onTestFinished,
}) => {
  const { propagationBytes } = LIMITS;
  onTestFinished(() => Object.assign(LIMITS, { propagationBytes }));
  const verdicts = [];
  for (const bytes of [400_000, 200_000, 120_000, 80_000, 50_000, 30_000, 1000]) {
    LIMITS.propagationBytes = bytes;
    verdicts.push(verdictOf(await checkText(pigeons(6), 'aag 0 0 0 0 0', { expect: false, satSolver: 'embedded' })));
  }
  expect([...new Set(verdicts)]).toEqual(['verified', 'limit-exceeded']);
});

test('in little memory, more false clauses than can be listed damage no clause', ({ onTestFinished }) => {
  const { propagationBytes } = LIMITS;
  onTestFinished(() => Object.assign(LIMITS, { propagationBytes }));
  // The unit clause makes 2000 clauses false at once. The long ones are never added, but take their share of the room.
  const present = [...range(2000).map(() => [-2, -3]), [-1, 2], [-1, 3], [1]];
  const clauses = [...present, ...range(2000).map(() => [4, 5, 6, 7, 8, 9])].map((clause) => clause.map(code));
  const outcomes = range(12).map((at) => {
    LIMITS.propagationBytes = 400_000 - 20_000 * at;
    let found = '';
    const flaw = capture(() => {
      const { falsified, propagator } = liveOf(clauses, present.length);
      found = `${falsified.size} of ${propagator.attachedClauses().length}`;
    });
    return flaw?.failure.code ?? found;
  });
  expect([...new Set(outcomes)]).toEqual(['2000 of 2003', 'limit-exceeded']);
});
