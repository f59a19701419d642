// The backward check on several threads, against brute force.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BackwardCheck } from '../../src/calculi/qrat/backward.js';
import { NeededClauses } from '../../src/calculi/qrat/needed-clauses.js';
import { QratState } from '../../src/calculi/qrat/state.js';
import { Meter, withoutPause } from '../../src/core/pulse.js';
import { Pool } from '../../src/engine/pool.js';
import { backwardTask } from '../../src/replay/clausal/backward.js';
import { checkText } from '../support/checking.js';
import { forAll, isTrue, randomFormula, randomFormulaThatIs, range } from '../support/formulas.js';
import { judgeQrat, qratText, qratWalk } from '../support/walks.js';

afterEach(() => vi.restoreAllMocks());

/** Real threads are slow to start. These three take turns at random, a few lines at a time. */
function interleaveWalks(random, onDone) {
  vi.restoreAllMocks();
  const { spread } = Pool.prototype;
  vi.spyOn(Pool.prototype, 'spread').mockImplementation(async function (owner, task, input, plan) {
    if (task !== backwardTask) return spread.call(this, owner, task, input, plan);
    const { timeline, marks } = input;
    const start = () => withoutPause(BackwardCheck.fromConflict(input, new NeededClauses(marks), new Meter()));
    let walks = range(3).flatMap(() => start() ?? []);
    const ends = walks.map(({ line }) => line - 1);
    while (walks.length > 0 && random.pick(walks).advance(1 + random.below(3)))
      walks = walks.filter(({ line }) => line > 0);
    onDone(new NeededClauses(marks), timeline);
    return ends;
  });
}

/** A valid walk, or one with invalid lines and enough units to end in a conflict. */
function linesFor(f, random, calculus) {
  const { lines, refused } = qratWalk(f, random, true, calculus, 30);
  if (random.below(2) === 0) return lines;
  for (const other of refused.slice(-3)) lines.splice(random.below(lines.length + 1), 0, other.lines.at(-1));
  return [...lines, ...range(7).map((at) => ({ letter: '', literals: [random.signed(at + 1)] }))];
}

async function expectSound(f, lines, calculus, sharing) {
  const options = { calculus, format: 'qrat', expect: false };
  const report = await checkText(f, `${qratText(lines)}\n`, { ...options, backward: true, ...sharing });
  if (report.status === 'verified') expect(isTrue(f)).toBe(false);
  else expect(report).toEqual(await checkText(f, `${qratText(lines)}\n`, options));
  return report;
}

test('a lemma is needed that only another lemma rests on', async () => {
  const report = await checkText('p cnf 3 3; 1 -2 0; -1 3 0; -1 -3 0', '1 2 0; 1 0; 0', { backward: true });
  expect(report).toMatchObject({ status: 'rejected', failure: { line: 1 } });
});

test('a walk that gave up within a claim is done again, though another has ended meanwhile', async () => {
  const { spread } = Pool.prototype;
  vi.spyOn(Pool.prototype, 'spread').mockImplementation(async function (owner, task, input, plan) {
    if (task !== backwardTask) return spread.call(this, owner, task, input, plan);
    const walk = (stretch) => withoutPause(task.prepare(input, () => undefined)(stretch));
    let other = 0;
    vi.spyOn(QratState.prototype, 'undo').mockImplementationOnce(() => {
      other = walk(1);
      throw new Error('out of patience');
    });
    expect(() => walk(0)).toThrow('out of patience');
    return [walk(0), other];
  });
  const formula = 'p cnf 5 5; 1 2 0; 1 -2 0; -1 2 0; -1 -2 0; -4 5 0';
  const report = await checkText(formula, '4 0; 1 0; 0', { backward: true, jobs: 2 });
  expect(report).toMatchObject({ status: 'verified', steps: { checked: 1 } });
});

describe('a conflict is looked for near the end first', () => {
  const CUBE = 'p cnf 5 5; 1 2 0; 1 -2 0; -1 2 0; -1 -2 0; -4 5 0';
  const PADDING = '1 2 3 0\nd 1 2 3 0\n'.repeat(3000);
  const backward = (formula, proof) => checkText(formula, proof, { backward: true });

  test.each([
    ['there', `${PADDING}1 0\n0\n`],
    ['long before', `1 0\n${PADDING}0\n`],
    ['long before, and replaced since', `1 0\n-1 0\nd 1 0\n${PADDING}0\n`],
  ])('and only its one lemma is checked if it is %s', async (_, proof) => {
    // The first line is invalid, so the forward check cannot step in.
    expect(await backward(CUBE, `4 0\n${proof}`)).toMatchObject({ status: 'verified', steps: { checked: 1 } });
  });

  test('and one that was deleted before that still counts', async () => {
    expect((await backward(CUBE, `1 0\nd 1 0\n${PADDING}0\n`)).status).toBe('verified');
  });

  test('and an earlier one does not excuse the line that made it', async () => {
    const report = await backward('p cnf 3 3; 1 2 0; -1 2 0; -1 -2 0', `1 0\n${PADDING}0\n`);
    expect(report).toMatchObject({ status: 'rejected', failure: { line: 1 } });
  });
});

describe.each(['qrat', 'qrat-ur', 'qrat+'])('in %s', (calculus) => {
  test('interleaved walks refute no true formula, and pass a valid proof by themselves', () =>
    forAll(async (random) => {
      const f = randomFormula(random, 7, 8 + random.below(10));
      const lines = linesFor(f, random, calculus);
      let needed = null;
      interleaveWalks(random, (marks, { initialCount }) => {
        needed = marks.countChecked(initialCount + 1);
      });
      const report = await expectSound(f, lines, calculus, {});
      if (judgeQrat(f, lines, true, calculus).refuted)
        expect([report.status, report.steps.checked]).toEqual(['verified', needed]);
    }, 80));

  test('so do real threads', () =>
    forAll(async (random) => {
      const value = random.below(2) === 0;
      const f = randomFormulaThatIs(value, random, 7, 12);
      const lines = linesFor(f, random, calculus);
      const report = await expectSound(f, lines, calculus, { jobs: 2, stretchBytes: 64 });
      if (judgeQrat(f, lines, true, calculus).refuted) expect(report.status).toBe('verified');
    }, 2));
});
