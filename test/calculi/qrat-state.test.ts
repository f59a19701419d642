// What threads rely on: that a line is judged the same however the state before it was reached.
import { describe, expect, test, vi } from 'vitest';
import { NeededClauses, newMarks } from '../../src/calculi/qrat/needed-clauses.js';
import { Replay } from '../../src/calculi/qrat/replay.js';
import { QratRules } from '../../src/calculi/qrat/rules.js';
import { QratState } from '../../src/calculi/qrat/state.js';
import { clausesLeft } from '../../src/calculi/qrat/timeline.js';
import { Meter, withoutPause } from '../../src/core/pulse.js';
import { ClauseTable } from '../../src/core/storage/clause-table.js';
import { readProof } from '../../src/replay/clausal/proof.js';
import { linesOf, timelineOf } from '../support/clausal.js';
import { forAll, formula, randomFormula, range } from '../support/formulas.js';
import { applyQratLine, prefixWithNewVariables } from '../support/literal-rules.js';
import { qratText } from '../support/walks.js';

const PREFIX = 'e1 a2 e3 a4';

/** Lines of any kind, valid or not, that keep coming back to a few pivots, as a preprocessor's do. */
function randomLines(random, f, count) {
  const variables = f.prefix.map(({ variable }) => variable);
  const [universal, existential] = [true, false].map((kind) => f.prefix.find((it) => it.universal === kind).variable);
  const others = (size) => random.shuffled(variables).slice(0, size).map(random.signed);
  const habits = [
    [universal],
    [-universal],
    [existential],
    [-existential, variables.at(-1)],
    [-universal, existential],
  ];
  const habit = random.pick(habits);
  let current = f;
  return range(count).map(() => {
    const present = random.shuffled(random.pick(current.clauses) ?? []);
    const dropped = present.find((it) => Math.abs(it) === universal);
    const start = random.pick([habit, habit, [-habit[0], ...habit.slice(1).map((it) => -it)], random.pick(habits), []]);
    const literals = [
      ...start,
      ...others(random.pick([0, 1, 1, 2, 2, 2])).filter((it) => !start.includes(it) && !start.includes(-it)),
    ];
    const line = random.pick([
      { letter: '', literals: literals.length > 0 ? literals : others(3) },
      dropped ? { letter: 'u', literals: [...new Set([dropped, ...present])] } : { letter: '', literals: others(2) },
      { letter: 'd', literals: present },
    ]);
    current = applyQratLine(current, f, line, false, 'qrat').after;
    return line;
  });
}

describe.each(['qrat', 'qrat-ur', 'qrat+'])('in %s', (variant) => {
  test.each(['forwards', 'backwards'])('lines are judged as the literal rules do, going %s with gaps', (way) =>
    forAll(async (random) => {
      const f = randomFormula(random, 8 + random.below(12), 6);
      [f.prefix[0].universal, f.prefix[1].universal, f.prefix[2].universal] = [false, true, false];
      const lines = randomLines(random, f, 70);
      let current = { ...f, prefix: prefixWithNewVariables(f, lines) };
      const expected = lines.map((line) => {
        const [refuting, satisfying] = [true, false].map((it) => applyQratLine(current, f, line, it, variant));
        current = refuting.after;
        return refuting.valid && satisfying.valid;
      });

      const state = new QratState(timelineOf(f, lines).timeline);
      const rules = new QratRules(state, variant);
      const judged = expected.slice();
      const judge = (line) => {
        judged[line] = !rules.objectionTo(line, 'both');
      };
      const chosen = range(lines.length).filter(() => random.below(5) > 0);
      for (const line of way === 'forwards' ? chosen : chosen.reverse()) {
        state.skipTo(way === 'forwards' ? line : line + 1);
        state[way === 'forwards' ? 'apply' : 'undo'](judge);
      }
      expect(judged).toEqual(expected);
    }, 30),
  );
});

test('a universal occurs while a clause that is no tautology holds it', () => {
  const state = new QratState(timelineOf(formula(PREFIX, '1 2, 2 -2, 1 4'), linesOf('d 2 -2, d 1 4')).timeline);
  state.skipTo(2);
  expect([state.occurs(4), state.occurs(8)]).toEqual([true, false]);
});

test('a stretch that starts after the conflict ends at once', () => {
  const { timeline } = timelineOf(formula(PREFIX, '1 3, -1'), linesOf('-3, 5, 6'));
  expect(new Replay({ timeline, direction: 'refutation', variant: 'qrat' }, new Meter()).check(2, 3)).toEqual({
    line: 1,
  });
});

test('only deletions that are blocked or not AT count as needing their pivot', () => {
  const { timeline } = timelineOf(formula('', '1 2, -1 -2, 3 4, 3 4, -3 5'), linesOf('d 1 2, d 3 4, d 6'));
  const usedPivot = new Uint8Array(3);
  new Replay({ timeline, direction: 'satisfaction', variant: 'qrat', usedPivot }, new Meter()).check(0, 3);
  expect([...usedPivot]).toEqual([1, 0, 0]);
});

test('a clause is not taken for another with the same hash', ({ onTestFinished }) => {
  const collide = vi.spyOn(ClauseTable.prototype, 'find').mockImplementation((_, matches) => Number(matches(1)));
  onTestFinished(() => collide.mockRestore());
  const { timeline, found } = timelineOf(formula(PREFIX, '1 3'), linesOf('d 1, d 1 -3, u 2 1 3, 1, d 3 1'));
  expect([found, clausesLeft(timeline)]).toEqual([[false, false, false, true, true], [3]]);
});

test.each([
  ['follows each clause of its first sign', '5 1, 5 3, 5 1', 2, [1, 2]],
  ['is not moved by the clause that fixes it', '5 1, -5 4, 5 4', 0, [1, 2]],
  ['is not moved by a tautology or a reduction', '5, 5 4 -4, u 4 5 -4', 0, [1]],
])('a new variable %s', (_, lines, position, clauses) => {
  const { timeline, deciding } = timelineOf(formula(PREFIX), linesOf(lines));
  expect([[...timeline.positions.byVariable], deciding]).toEqual([[0, 0, 1, 2, 3, position], clauses]);
});

test('a needed line is checked by one thread, and counts only once that has found it valid', () => {
  const marks = newMarks(3);
  const [one, other] = range(2).map(() => new NeededClauses(marks));
  one.add(2);
  other.add(2);
  expect([one.claim(1), one.countChecked(1)]).toEqual([false, undefined]);
  expect([one.claim(2), other.claim(2), one.countChecked(1)]).toEqual([true, false, undefined]);
  one.endClaim(2, false);
  expect([one.countChecked(1), other.claim(2)]).toEqual([undefined, true]);
  other.endClaim(2, true);
  expect([one.countChecked(1), one.claim(2)]).toEqual([1, false]);
});

test('a proof is read into the same timeline wherever its stretches break', () =>
  forAll(async (random) => {
    const f = randomFormula(random, 3, 4);
    const literals = () => range(random.below(4)).map(() => random.signed(random.pick([1, 2, 3, 3, 7, 2 ** 30])));
    const lines = range(150).map(() => ({ letter: random.pick(['', '', 'd', 'd', 'u']), literals: literals() }));
    const kept = lines.filter((line) => line.letter !== 'u' || line.literals.length > 0);
    const bytes = Buffer.from(qratText(kept).replaceAll('0\n', () => random.pick(['0\n', '0 why\n', '0\nc note\n'])));
    const start = { source: { name: 'proof', size: bytes.length, store: { bytes } }, offset: 0, line: 1 };
    const spread = async (task, wave, { stretches, meanwhile }) => {
      await meanwhile();
      const threads = range(2).map(() => task.prepare(wave));
      return range(stretches).map((stretch) => random.pick(threads)(stretch));
    };
    const { formula: read } = timelineOf(f, []);
    const readWith = async (stretchBytes) => {
      const run = {
        settings: { stretchBytes },
        spread,
        pace: withoutPause,
        threads: () => 2,
        progress: () => undefined,
      };
      const { timeline, variables, placing, warning } = await readProof(run, read, start);
      return { timeline, numbers: variables.numbers, placing, warning };
    };
    expect(await readWith(1 + random.below(400))).toEqual(await readWith(undefined));
  }, 30));
