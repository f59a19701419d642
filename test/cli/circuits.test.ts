import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { batch } from '../support/batches.js';
import { bytesOf, checkText, scratch, verdictOf } from '../support/checking.js';
import { checkThrough, extracted, proofFor } from '../support/circuits.js';
import { qbfCheck } from '../support/command.js';
import { formula } from '../support/formulas.js';

const PCNF = formula('e1 a2 e3', '3, -3 1 2, -3 -1 -2');
const CIRCUIT = extracted(PCNF);
const PROOF = proofFor(CIRCUIT);
const DQBF = 'p cnf 4 1; a 1 2 0; d 3 1 0; d 4 2 0; 3 4 0;';
const FILES = { 'f.qdimacs': PCNF, 'f.qcir': CIRCUIT, 'c.qrp': PROOF, 'd.dqdimacs': DQBF };

test('extract writes to standard output or a file, and never over its input', () => {
  const path = scratch(FILES);
  const run = (...args) => qbfCheck(['extract', ...args], { cwd: path() });
  expect(run('f.qdimacs')).toEqual({ code: 0, stdout: CIRCUIT, stderr: '' });
  expect([run('f.qdimacs', 'out.qcir').code, readFileSync(path('out.qcir'), 'utf8')]).toEqual([0, CIRCUIT]);
  expect(run('f.qdimacs', '-o', 'f.qdimacs')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('would-overwrite'),
  });
});

test.each([
  ['f.qcir', 'this is a circuit'],
  ['d.dqdimacs', "the formula is a DQBF, and a circuit's prefix"],
])('extract refuses %s, and writes nothing', (file, reason) => {
  const path = scratch(FILES);
  expect(qbfCheck(['extract', file, '-o', 'out.qcir'], { cwd: path() })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(reason),
  });
  expect(existsSync(path('out.qcir'))).toBe(false);
});

test('a DQBF is refused with the reason, with a proof and without', async () => {
  const command = qbfCheck(['d.dqdimacs', 'f.qcir', 'c.qrp', '--json'], { cwd: scratch(FILES)() });
  for (const report of [
    await checkText(DQBF, CIRCUIT),
    await checkThrough(DQBF, CIRCUIT, PROOF),
    JSON.parse(command.stdout),
  ])
    expect(report.failure).toMatchObject({
      code: 'unsupported',
      message: expect.stringContaining("DQBF, and a circuit's prefix"),
    });
});

test.each([
  ['f.qcir c.qrp out.qrat', 0],
  ['f.qcir c.qrp -o out.qrat', 0],
  ['- c.qrp out.qrat', 0],
  ['f.qcir c.qrp out.qrp', 2],
  ['f.qcir -o out.qrat', 2],
  ['c.qrp c.qrp out.qrat', 2],
])('convert f.qdimacs %s', (words, code) => {
  const path = scratch(FILES);
  expect(qbfCheck(['convert', 'f.qdimacs', ...words.split(' ')], { cwd: path(), input: CIRCUIT }).code).toBe(code);
  expect(['out.qrat', 'out.qrp'].filter((name) => existsSync(path(name)))).toEqual(code === 0 ? ['out.qrat'] : []);
});

test.skipIf(process.platform === 'win32').each(['extract', 'encode'])(
  '%s refuses endless junk by its start',
  (name) => {
    // The limit keeps a failing run from filling the disk.
    const ended = qbfCheck([name, '/dev/zero'], { timeout: 20_000 });
    expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining('[syntax]') });
  },
);

test('encode without a strategy refuses a formula that is no circuit', () => {
  const ended = qbfCheck(['encode', '-'], { input: 'p cnf 1 1\n1 0\n' });
  expect(ended).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('a circuit was expected') });
});

test('new variables are numbered above the count in the header', async () => {
  const path = scratch()('out.qrat');
  await checkThrough('p cnf 50 3; e 1 0; a 2 0; e 3 0; 3 0; -3 1 2 0; -3 -1 -2 0;', CIRCUIT, PROOF, {
    convert: { to: 'qrat', path },
  });
  expect(readFileSync(path, 'utf8')).toMatch(/^-51 /);
});

test('options that do not apply are refused', async () => {
  const path = scratch();
  expect(verdictOf(await checkThrough(PCNF, CIRCUIT, PROOF, { strategy: path('s.aag') }))).toBe('unsupported');
  expect(verdictOf(await checkText(PCNF, CIRCUIT, { trim: path('t.qrp') }))).toBe('usage');
  expect(verdictOf(await checkText(PCNF, CIRCUIT, { calculus: 'q-res' }))).toBe('usage');
});

test('a circuit may be packed, and is told from a log that starts with #', async () => {
  const long = `#QCIR-G14\n${'# padding\n'.repeat(200_000)}${CIRCUIT}`;
  expect(verdictOf(await check(bytesOf(PCNF), gzipSync(long), { jobs: 1 }))).toBe('verified');
  expect(verdictOf(await checkText(PCNF, '# job 7; no proof here'))).toBe('unknown-format 1');
  expect(verdictOf(await checkText(CIRCUIT, CIRCUIT))).toBe('unknown-format 1');
});

test('in a batch, a circuit alone backs no answer', () => {
  const manifest = 'formula,proof,outcome\nf.qdimacs,claimed.qcir,true\nf.qdimacs,f.qcir,\n';
  const path = scratch({ ...FILES, manifest, 'claimed.qcir': CIRCUIT });
  const { code, outcomes } = batch(['batch', 'manifest'], path());
  expect([code, Object.values(outcomes)]).toEqual([2, ['usage', 'verified']]);
});

test('a manifest names a circuit', () => {
  const manifest = 'formula,circuit,proof,expect\nf.qdimacs,f.qcir,c.qrp,false\nf.qdimacs,bad.qcir,,\n';
  const path = scratch({ ...FILES, manifest, 'bad.qcir': CIRCUIT.replace('xor', 'or') });
  const { code, outcomes } = batch(['batch', 'manifest'], path());
  expect([code, Object.values(outcomes)]).toEqual([1, ['verified', 'circuit-differs']]);
});
