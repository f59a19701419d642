import { expect, test } from 'vitest';
import { checkChain } from '../../src/index.js';
import { tasksOf } from '../../src/plugins/registry.js';
import {
  checkText,
  checkWriting,
  expectVerified,
  GENERATED,
  generated,
  scratch,
  verdictOf,
} from '../support/checking.js';
import { range } from '../support/formulas.js';

const THREADED = { jobs: 3, stretchBytes: 150 };

/** Breaks the given lines, counted from 1, by flipping their first literal's sign. */
const broken = (proof, ...numbers) =>
  proof
    .split('\n')
    .map((line, at) =>
      numbers.includes(at + 1)
        ? line.replace(/ (-?)(\d+) /, (_, sign, digits) => ` ${sign ? '' : '-'}${digits} `)
        : line,
    )
    .join('\n');

test.each(GENERATED)('%s in %s has one report for any threads', async (family, calculus) => {
  const { formula, proof } = generated(family, 5, calculus);
  const alone = await expectVerified(formula, proof, false, { calculus });
  expect(alone.calculus).toBe(calculus);
  expect(await checkText(formula, proof, { calculus, ...THREADED })).toEqual(alone);

  const lines = proof.split('\n');
  const damaged = lines.map((line, at) => (at > lines.length / 3 ? line.replace(/ -?[345]\b/, ' 2') : line)).join('\n');
  const refused = await checkText(formula, damaged);
  expect(refused.status).toBe('rejected');
  expect(await checkText(formula, damaged, THREADED)).toEqual(refused);
});

test('the first of several failures is named, wherever stretches break', async () => {
  const { formula, proof } = generated('KBKF', 4, 'qu-res');
  const damaged = broken(proof, 33, 34, 50, 58);
  const expected = await checkText(formula, damaged);
  expect(expected.failure.line).toBe(33);
  for (const stretchBytes of range(60))
    expect(await checkText(formula, damaged, { stretchBytes: stretchBytes + 1 })).toEqual(expected);
  for (const stretchBytes of [1, 17, 400])
    expect(await checkText(formula, damaged, { jobs: 3, stretchBytes })).toEqual(expected);
});

test('so is the first malformed line, and an id that falls across a border', async () => {
  const { formula, proof } = generated('KBKF', 4, 'qu-res');
  const lines = proof.split('\n');
  for (const [line, verdict] of [
    ['oops', 'syntax 31'],
    ['3 1 0 0', 'id-not-rising 31'],
    ['3 1', 'syntax 31'],
  ]) {
    const damaged = lines.with(30, line).with(50, '?').join('\n');
    for (const stretchBytes of range(40))
      expect(verdictOf(await checkText(formula, damaged, { stretchBytes: stretchBytes + 1 }))).toBe(verdict);
    expect(verdictOf(await checkText(formula, damaged, THREADED))).toBe(verdict);
  }
});

test('binary steps are found from any offset, also where unit steps hide their borders', async () => {
  const formula = 'p cnf 1 2; 1 0; -1 0';
  const copies = range(400).map((at) => `${at + 3} 1 0 ${at + 2} 0; `);
  const { written } = await checkWriting(
    scratch()('proof'),
    'bqrp',
    formula,
    `p qrp 1 2; 1 -1 0 0; 2 1 0 0; ${copies.join('')}403 0 402 1 0; r UNSAT`,
  );
  for (const options of [...range(12).map((at) => ({ stretchBytes: at + 1 })), THREADED]) {
    expect((await expectVerified(formula, written(), false, options)).steps).toEqual({ total: 403, checked: 403 });
  }
});

test('a step may be far longer than a stretch, and than what is kept in memory', async () => {
  const literals = range(700_000)
    .map((at) => at + 1)
    .join(' ');
  const formula = `p cnf 0 0\na ${literals} 0\n${literals} 0\n`;
  await expectVerified(
    formula,
    `p qrp 0 0\nc ${literals}\n1 ${literals} 0 0\n2 ${literals} 0 1 0\n3 0 1 0\nr UNSAT\n`,
    false,
    { allSteps: true },
  );
});

test('a proof a million steps deep is checked, with progress', async () => {
  const copies = range(1_000_000).map((at) => `${at + 3} 1 0 ${at + 2} 0\n`);
  const phases = new Set();
  const onProgress = ({ phase, done, total }) => total > 0 && done === total && phases.add(phase);
  await expectVerified(
    'p cnf 1 2; 1 0; -1 0',
    `p qrp 1 2\n1 -1 0 0\n2 1 0 0\n${copies.join('')}1000003 0 1000002 1 0\nr UNSAT\n`,
    false,
    { onProgress },
  );
  expect([...phases]).toEqual(['reading', 'checking']);
});

const pluginDoing = (work) => `
  import { isMainThread } from 'node:worker_threads';
  const task = { name: 'work', prepare: () => (stretch) => { ${work} } };
  const check = async (run) => (await run.spread(task, null, { phase: 'checking', stretches: 4, worthThreads: false })).every(Boolean);
  export default { format: 'mine', calculi: [], recognises: () => true, load: () => ({ check, tasks: [task] }) };
`;

test.each([
  ['small work starts no pool', 'return isMainThread;', { jobs: 3 }, { formulaIs: true }],
  ['forced work runs on workers', 'return !isMainThread;', THREADED, { formulaIs: true }],
  [
    'a worker that dies gives unknown',
    'if (stretch === 1) process.exit(0); return true;',
    THREADED,
    { status: 'unknown', failure: { code: 'worker-died' } },
  ],
  [
    'a task that throws gives unknown',
    'throw new TypeError("oops");',
    THREADED,
    { status: 'unknown', failure: { code: 'internal-error' } },
  ],
  [
    'a failed allocation gives unknown',
    'new ArrayBuffer(2 ** 52);',
    THREADED,
    { status: 'unknown', failure: { code: 'out-of-memory' } },
  ],
  [
    'a worker in a loop yields to the time limit',
    'for (;;);',
    { ...THREADED, timeout: 0.5 },
    { status: 'unknown', failure: { code: 'timeout' } },
  ],
])('%s', async (_, work, options, report) => {
  const plugins = [scratch({ 'plugin.mjs': pluginDoing(work) })('plugin.mjs')];
  expect(await checkText('p cnf 0 0', 'anything', { ...options, plugins })).toMatchObject(report);
});

test('a module that is no plug-in is an error', async () => {
  const path = scratch({ 'plugin.mjs': 'export default {}\n' });
  for (const name of ['plugin.mjs', 'missing.mjs'])
    expect(verdictOf(await checkText('p cnf 0 0', '0', { plugins: [path(name)] }))).toBe('bad-plugin');
});

test.each([
  ['a circuit', () => import('../../src/plugins/circuit/check.js')],
  ["a solver's receipt", () => import('../../src/tools/receipts/from-solver.js')],
  ['the steps of a chain', () => import('../../src/plugins/qrat/preprocessing.js')],
  ['a receipt', () => import('../../src/plugins/aiger/receipt.js')],
])('workers find the tasks of %s, which is no format', async (part, load) => {
  expect(await tasksOf(part, [])).toBe((await load()).tasks);
});

test('a plug-in that takes over a format does not hide the tasks of a chain from workers', async () => {
  const path = scratch({
    'plugin.mjs': "export default { format: 'qrat', calculi: [], recognises: () => false, load: () => ({}) };",
  });
  const [formula, steps, reduced] = [
    'p cnf 2 2\n1 0\n1 2 0\n',
    `${'d 1 2 0\n1 2 0\n'.repeat(20)}d 1 2 0\n`,
    'p cnf 1 1\n1 0\n',
  ].map((it) => Buffer.from(it));
  const report = await checkChain(
    formula,
    { steps, reduced },
    { plugins: [path('plugin.mjs')], jobs: 2, stretchBytes: 1 },
  );
  expect(report.failure).toBeUndefined();
});
