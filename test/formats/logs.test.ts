// Qute's and miniQU's traces, and certificates, inside a job's log.
import { describe, expect, test } from 'vitest';
import { logOpening } from '../../formats/log.js';
import { checkText, checkWriting, expectVerified, scratch, verdictOf } from '../support/checking.js';
import { forAll, formula, isTrue, lookalike, randomFormula } from '../support/formulas.js';
import { gameProof, inQute } from '../support/provers.js';
import { inMiniqu } from '../support/stress.js';

const f = formula('e2 a1 e3', '1 -2 3, -1 2 3, -3');
const derived = '4 0 -2 0 1 3 0; 5 0 0 2 3 4 0';
const [before, after] = [/before the trace in line 3 is skipped/, /follows the empty step is skipped/];

describe.each([
  ['qute', `e 2 0; a 1 0; e 3 0; 1 0 1 -2 3 0 0; 2 0 -1 2 3 0 0; 3 0 -3 0 0; ${derived}`, 7],
  ['miniqu', derived, 1],
])('a trace of %s', (format, trace, firstDerived) => {
  test.each(['[job] started', '2026-01-05 10:00', 'a new job', '4711', 'SAT', '# note', 'module load it'])(
    'may follow %j',
    async (line) => {
      const report = await expectVerified(f, `${line}; more; ${trace}`, false);
      expect(report).toMatchObject({ format, warnings: [expect.stringMatching(before)] });
    },
  );

  test.each(['real 0m1s; user 0m1s', '20', '0.01user', 'done; 7 0 x'])('may be followed by %j', async (lines) => {
    for (const stretchBytes of [undefined, 1, 30]) {
      const report = await expectVerified(f, `${trace}; ${lines}`, false, { stretchBytes });
      expect(report).toMatchObject({ format, warnings: [expect.stringMatching(after)] });
    }
  });

  test("needs no warning for the solver's answer", async () => {
    expect((await expectVerified(f, `${trace}; UNSATISFIABLE; V 1 0`, false)).warnings).toEqual([]);
  });

  test('may not have a foreign line among its steps', async () => {
    const report = await checkText(f, `job; ${trace.replace('5 0 0', 'running; 5 0 0')}`);
    expect(verdictOf(report)).toBe(`syntax ${firstDerived + 2}`);
    expect(report.failure.hint).toContain('another program');
  });

  test('may not have a damaged step behind the empty one', async () => {
    expect(verdictOf(await checkText(f, `${trace}; 6 0 1 x 0 0`))).toBe(`syntax ${firstDerived + 2}`);
  });

  test('is blamed at the line of the log', async () => {
    const report = await checkText(f, `job; ${trace.replace('4 0 -2', '4 0')}; done`);
    expect(verdictOf(report)).toBe(`missing-literal ${firstDerived + 1}`);
  });
});

test('a trace in a log proves only the right value, and so does all that is made from it', () => {
  const path = scratch()('out');
  return forAll(async (random) => {
    const g = randomFormula(random);
    const [value, trace] = [isTrue(g), random.pick([inQute, inMiniqu])(gameProof(g))];
    if (trace === '') return;
    const log = `job 7\n${trace}\n${value ? 10 : 20}\ndone\n`;
    const { report, written } = await checkWriting(path, random.pick(['trim', 'strategy', 'qrp']), g, log);
    expect(report.formulaIs).toBe(value);
    expect((await expectVerified(g, written(), value)).warnings).toEqual([]);
    const other = lookalike(g, random);
    expect((await checkText(other, log)).formulaIs).not.toBe(!isTrue(other));
  }, 60);
});

test("Qute's trace in a log is no DQRAT, even for a DQBF", async () => {
  const dqbf = 'p cnf 4 2\na 1 2 0\nd 3 1 0\nd 4 2 0\n3 0\n-3 0\n';
  const { format } = await expectVerified(dqbf, 'job; 1 0 3 0 0; 2 0 -3 0 0; 3 0 0 1 2 0', false);
  expect(format).toBe('qute');
});

test.each([
  ['LRAT in a log', 'job; 4 1 0 1 3 0; 5 0 4 2 0', 'unknown-format 1'],
  ['a formula', 'p cnf 3 3; 2 0 3 0 1 0', 'unknown-format 1'],
  ['a damaged FERP proof', 'x 1 0 2 0 0; oops; 1 1 0 0', 'syntax 2'],
  ["a damaged prefix of Qute's", 'e 2 0; oops; 1 0 -3 0 0', 'syntax 2'],
])('no trace is sought in %s', async (_, proof, verdict) => expect(verdictOf(await checkText(f, proof))).toBe(verdict));

describe('a certificate', () => {
  const [copy, functions] = [formula('a1 e2', '1 -2, -1 2'), 'aag 1 1 0 1 0; 2; 2; i0 1; o0 2'];

  test.each(['warning: slow', 'V -1 0', '#GCIR-14 3'])('may follow %j', async (line) => {
    const { warnings } = await expectVerified(copy, `${line}; ${functions}`, true);
    expect(warnings).toEqual([expect.stringContaining('before the header in line 2')]);
  });

  test('is blamed at the line of the log', async () => {
    expect(verdictOf(await checkText(copy, `job; ${functions.replace('o0 2', 'o0 9')}`))).toBe('unknown-variable 6');
  });
});

test.each([
  ['DRAT', '1 -2 0\nd 1 -2 0\n'],
  ['LRAT', '9 1 0 2 3 0\n9 d 2 0\n'],
  ['one long line', '17 '],
  ['binary DRAT', 'a\x02\x05\0'],
  ['QRP', 'p qrp 1 1\n'],
])('%s is not searched for a log', (_, piece) => {
  const bytes = Buffer.from(piece.repeat(2000), 'latin1');
  expect(logOpening({ name: '', size: bytes.length, store: { bytes } })).toBeUndefined();
});
