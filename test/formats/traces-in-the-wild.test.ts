// miniQU's traces, and QRP inside a job's log.
import { describe, expect, test } from 'vitest';
import { readQdimacs } from '../../formats/qdimacs.js';
import { shortenedByUnits } from '../../src/calculi/resolution/matrix-forms.js';
import { matrixClause } from '../../src/core/logic/formula.js';
import { withoutPause } from '../../src/core/pulse.js';
import { check, checkReceipt } from '../../src/index.js';
import { bytesOf, checkText, checkWriting, expectVerified, rowsOf, scratch, verdictOf } from '../support/checking.js';
import { forAll, formula, isTrue, lookalike, randomFormula } from '../support/formulas.js';
import { gameProof, inBinaryQrp } from '../support/provers.js';
import { inMiniqu } from '../support/stress.js';

const early = formula('e2 a1 e3', '1 -2 3, -1 2 3, -3');
const copy = formula('a1 e2', '1 -2, -1 2');

describe("miniQU's traces", () => {
  const refutation = '4 0 -2 0 1 3 0 \n5 0 0 2 3 4 0 \n';

  test.each([
    [early, refutation, false],
    [early, '4 1 2 0 0; 5 0 -2 0 1 3 0; 6 0 0 2 3 5 0', false],
    [formula('e1', '1, -1'), '3 0 0 1 2 0', false],
    [copy, '3 1 1 2 0 0; 4 1 -1 -2 0 0; 5 1 0 3 4 0', true],
    [formula('e1', '1'), '2 1 0 0', true],
  ])('are known by their content: %#', async (f, proof, value) => {
    expect((await expectVerified(f, proof, value)).format).toBe('miniqu');
  });

  test.each(['2 1 0; 2 0; 0', '2 1 0 0; d 2 1 0; 0', '2 1 0 0; 2 0; 0', '3 1 0 1 0; 4 0 3 2 0', '3 0 1 0'])(
    'are not seen in %s',
    async (proof) => {
      expect((await checkText(formula('e1 e2', '1, -1'), proof)).format).not.toBe('miniqu');
    },
  );

  test('name clauses by their place in the formula, and lines by their place in the file', async () => {
    const report = await checkText(early, 'c x; 4 0 -2 0 1 3 0; 5 0 0 4 1 0', { stretchBytes: 5 });
    expect(verdictOf(report)).toBe('no-pivot 3');
    expect(rowsOf(report)).toContain('premise 1: 1 -2 3');
  });

  test('count a tautology, but cannot use it', async () => {
    const f = formula('e1 e2', '1 -1, 2, -2');
    await expectVerified(f, '4 0 0 2 3 0', false, { allSteps: true });
    expect(verdictOf(await checkText(f, '4 0 0 1 2 0'))).toBe('missing-premise 1');
  });

  test('have no clause beyond the last, and no clause as a cube', async () => {
    expect(verdictOf(await checkText(formula('e1', '1'), '3 0 0 1 2 0'))).toBe('missing-premise 1');
    expect(verdictOf(await checkText(formula('e1', '1, -1'), '3 1 0 1 0'))).toBe('mixed-kinds 1');
  });

  test.each([
    [formula('e1 e2', '1 2, -1 2, 1 -2'), '3 0 0 1 2 0', 'another formula'],
    [early, '4 0 -2 0 1 3 0; killed; 5 0 0 2 3 4 0', 'another program'],
    ['exists(x)\noutput(g)\ng = and(x)\n', '20 1 0 5 6 0', 'qbf-check encode'],
    ['exists(x)\noutput(g)\ng = and(x)\n', '20 0 1 0 0 0 0', 'qbf-check encode'],
  ])('fail with a hint: %#', async (f, proof, words) => {
    expect((await checkText(f, proof)).failure.hint).toContain(words);
  });

  describe('may take a clause as shortened by the unit clauses before it', () => {
    const f = formula('e1 a2 e3 e4', '1 2, -1 3 4, -4 3, -3 4, -3 -4');
    const [short, whole] = ['6 0 3 0 2 3 0; 7 0 0 4 5 6 0', '6 0 3 0 2 1 3 0; 7 0 0 4 5 6 0'];

    test.each(['trim', 'strategy', 'qrp', 'qrat'])('or not, and give a valid %s either way', async (output) => {
      for (const proof of [short, whole]) {
        const { written } = await checkWriting(scratch()('out'), output, f, proof);
        await expectVerified(f, written(), false);
      }
    });

    test.each(['-1 3 4, 1 2', '1 2 -2, -1 3 4'])('but not by a later one, nor by a tautology: %s', async (clauses) => {
      const proof = short.replace('2 3 0', clauses.startsWith('-1') ? '1 3 0' : '2 3 0');
      const report = await checkText(formula('e1 e3 e4 a2', `${clauses}, -4 3, -3 4, -3 -4`), proof);
      expect(verdictOf(report)).toBe('missing-literal 1');
    });

    test('and give a receipt for the formula as written', async () => {
      const path = scratch();
      await expectVerified(f, short, false, { receipt: path('r') });
      const report = await checkReceipt(bytesOf(f), { strategy: path('r.aig'), refutation: path('r.lrat') });
      expect(report).toMatchObject({ status: 'verified', formulaIs: false });
    });

    test('but not by a unit that does not reduce', async () => {
      const g = { ...f, prefix: formula('a2 e1 e3 e4').prefix };
      expect(verdictOf(await checkText(g, short))).toBe('missing-literal 1');
      expect(verdictOf(await checkText(f, short, { calculus: 'reductionless-ld-q-res' }))).toBe('missing-literal 1');
    });

    test('and fail where the better reading does', async () => {
      for (const proof of [short, whole])
        expect((await checkText(f, proof.replace('4 5 6', '4 6'))).failure.line).toBe(2);
    });

    test('and are empty if that leaves a conflict', async () => {
      // The last clause reduces to nothing too, but only by a later unit.
      const [g, options] = [formula('e1 e4 a2 a3', '1 2, -1 2 3, 4, -4 -3'), { format: 'miniqu' }];
      for (const output of ['strategy', 'qrp', 'qrat'])
        await expectVerified(g, (await checkWriting(scratch()('out'), output, g, '', options)).written(), false);
      expect((await checkText(f, '', options)).failure.code).toBe('no-conclusion');
      const path = scratch({ f, g, 'empty.trace': '' });
      expect(await check(path('g'), path('empty.trace'))).toMatchObject({ format: 'miniqu', formulaIs: false });
      expect((await check(path('f'), path('empty.trace'))).failure.code).toBe('no-conclusion');
    });

    test('which keeps the value of the formula', () =>
      forAll(async (random) => {
        const g = randomFormula(random);
        for (const clause of g.clauses) if (random.below(3) === 0) clause.length = 1;
        const bytes = bytesOf(g);
        const read = withoutPause(readQdimacs({ name: '', size: bytes.length, store: { bytes } }, []));
        const { matrix } = withoutPause(shortenedByUnits(read));
        const shorter = { ...g, clauses: g.clauses.map((_, at) => matrixClause({ ...read, matrix }, at + 1)) };
        expect(isTrue(shorter)).toBe(isTrue(g));
        const [path, output] = [scratch()('out'), random.pick(['strategy', 'qrp', isTrue(g) ? 'bqrp' : 'qrat'])];
        const { written } = await checkWriting(path, output, g, inMiniqu(gameProof(shorter)), { format: 'miniqu' });
        await expectVerified(g, written(), isTrue(g));
      }));
  });

  test('are trimmed to their own steps, and drawn with the clauses', async () => {
    const [path, padded] = [scratch()('out'), '4 0 -2 0 1 3 0\n5 1 2 0 0\n6 0 0 2 3 4 0\n'];
    expect(`${(await checkWriting(path, 'trim', early, padded)).written()}`).toBe('4 0 -2 0 1 3 0\n6 0 0 2 3 4 0\n');
    expect(`${(await checkWriting(path, 'graph', early, padded)).written()}`).toContain('s3 -> s4');
  });

  test('prove only the right value, and so does all that is made from them', () => {
    const path = scratch()('out');
    return forAll(async (random) => {
      const f = randomFormula(random);
      const [value, proof] = [isTrue(f), inMiniqu(gameProof(f))];
      if (proof === '') return;
      const output = random.pick(['trim', 'strategy', 'qrp', 'bqrp', ...(value ? [] : ['qrat'])]);
      const { report, written } = await checkWriting(path, output, f, proof);
      expect(report).toMatchObject({ format: 'miniqu', formulaIs: value });
      await expectVerified(f, written(), value);
      const other = lookalike(f, random);
      expect((await checkText(other, proof)).formulaIs).not.toBe(!isTrue(other));
    }, 60);
  });
});

describe('QRP in a log', () => {
  const steps = '1 1 -2 3 0 0; 2 -1 2 3 0 0; 3 -3 0 0; 4 -2 0 1 3 0; 5 2 0 2 3 0; 6 0 4 5 0';
  const trace = `p qrp 3 3; ${steps}; r UNSAT`;
  const [before, after] = [/before the header in line 3 is skipped/, /follows the result line is skipped/];

  test.each(['[job] started', '2026-01-05 10:00', 'a new job', '1 0', 'p cnf 3 3', 'SAT', '# note'])(
    'may follow %j',
    async (line) => {
      const { warnings } = await expectVerified(early, `${line}; more; ${trace}`, false);
      expect(warnings).toEqual([expect.stringMatching(before)]);
    },
  );

  test.each(['real 0m1s; user 0m1s; sys 0m0s', '20', '0.01user', 'done; 7 0 0; r SAT', 'stopped'])(
    'may be followed by %j',
    async (lines) => {
      for (const stretchBytes of [undefined, 1, 30]) {
        const { warnings } = await expectVerified(early, `${trace}; ${lines}`, false, { stretchBytes });
        expect(warnings).toEqual([expect.stringMatching(after)]);
      }
    },
  );

  test("needs no warning for comments and the solver's answer", async () => {
    const { warnings } = await expectVerified(early, `c x; ${trace}; UNSAT; s cnf 0 3 3; V 1 0; c y`, false);
    expect(warnings).toEqual([]);
  });

  test('may be binary', async () => {
    const log = Buffer.concat([Buffer.from('depqbf\nruns\n'), inBinaryQrp(gameProof(early)), Buffer.from('\ndone\n')]);
    const { warnings } = await expectVerified(early, log, false);
    expect(warnings).toEqual([expect.stringMatching(before), expect.stringMatching(after)]);
  });

  test.each(['[job] sample', 'running', '12:00 sample'])('may not have %j among its steps', async (line) => {
    const report = await checkText(early, `job; ${trace.replace('4 -2', `${line}; 4 -2`)}`);
    expect([verdictOf(report), report.failure.hint]).toEqual(['syntax 6', expect.stringContaining('another program')]);
  });

  test('is blamed at the line of the log, and trimmed without it', async () => {
    expect(verdictOf(await checkText(early, `job; ${trace.replace('4 -2', '4')}; done`))).toBe('missing-literal 6');
    const { written } = await checkWriting(scratch()('out'), 'trim', early, `job; ${trace}; done`);
    expect((await expectVerified(early, written(), false)).warnings).toEqual([]);
  });
});
