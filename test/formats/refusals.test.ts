// Files that are recognised and not checked, and formulas that only look like proofs.
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { checkText, expectVerified, scratch, verdictOf } from '../support/checking.js';
import { formula } from '../support/formulas.js';

const f = formula('e1', '1, -1');
const latin1 = (text) => Buffer.from(text, 'latin1');
const circuit = 'exists(1)\nforall(2)\noutput(3)\n3 = and(1, 2)\n';
const gateSteps = '2 0 2 -3 0 0; 3 0 3 -1 -2 0 0; 4 0 3 0 0; 5 1 3 -1 0 0; 6 1 3 0 0; 7 0 0 2 4 0';

async function expectRefusal(pending, name, instead) {
  const { status, failure } = await pending;
  expect([status, failure.code]).toEqual(['error', 'unsupported']);
  expect([failure.message, failure.hint]).toEqual([expect.stringContaining(name), expect.stringContaining(instead)]);
}

test.each([
  ['QPROOF', '.qrat', 'c levels; - l 1 1 0; 3 ar 0 1 2 0'],
  ['QPROOF', '.qrat', '- x 2 2 0; 3 ab 2 -1 0 0'],
  ['QPROOF', '.qrat', '3 ar 0 1 2 0'],
  ['Verilog', 'write_aiger', '// made today\n\nmodule f (x, y);\n  assign y = ~x;\nendmodule\n'],
  ['Verilog', 'write_aiger', 'module f(x);\nendmodule\n'],
  ['TraceCheck', 'LRAT', '3 0 1 2 0; 2 -1 0 0; 1 1 0 0'],
  ['TraceCheck', 'LRAT', '1 1 0 0; 2 -1 0 0; 3 * 1 2 0'],
  ['GRAT', 'DRAT', 'GRATbt 4 0; 5 2 2'],
  ['IDRUP', 'LRAT', 'i 1 0; i -1 0; l 0'],
  ['IDRUP', 'LRAT', 'p lidrup; i 1 1 0'],
  ['compact AIGER', 'write_aiger', latin1('aig2 0 0 0 1 0\n\0o0 1\n')],
  ['VeriPB', 'LRAT', 'pseudo-Boolean proof version 2.0; f 2'],
])('%s is refused by name: %#', (name, instead, proof) => expectRefusal(checkText(f, proof), name, instead));

describe("Qute's trace of a QCIR file", () => {
  test.each([
    ['with numbers', `e 1 0; a 2 0; 1 0 1 -3 0 0; ${gateSteps}`],
    ['with a prefix that runs on', `a 2 0; e 1 1 0 1 -3 0 0; ${gateSteps}`],
    ['with names', 'e x 0; a y 0; 1 0 x -g 0 0; 2 0 y -g 0 0'],
  ])('is refused %s, whatever the formula', async (_, proof) => {
    for (const given of [circuit, f])
      await expectRefusal(checkText(given, proof.replace('2 0 2 -3', '2 0 -2 -3')), 'QCIR', 'qbf-check encode');
  });

  test('is not seen in a wrong trace of the encoding', async () => {
    const proof = `e 1 0; a 2 0; e 3 0; 1 0 1 -3 0 0; ${gateSteps.replace('2 0 2 -3', '2 0 -2 -3')}`;
    expect(verdictOf(await checkText(circuit, proof))).toBe('not-in-matrix 5');
  });
});

describe.each([
  ['lz4', 'lz4 -dc', latin1('\x04\x22\x4d\x18\x64\x40\xa7\x02\0\0\x800\n\0\0\0\0')],
  ['lz4', 'lz4 -dc', latin1('\x02\x21\x4c\x18\x03\0\0\0 0\n')],
  ['zip', 'unzip', latin1('PK\x03\x04\x0a\0\0\0')],
  ['tar', 'tar -x', latin1(`${'a.drat'.padEnd(257, '\0')}ustar\0${'\0'.repeat(249)}0\n`)],
])('%s', (name, instead, bytes) => {
  test('is refused as a proof, also with --format, and as a formula', async () => {
    await expectRefusal(checkText(f, bytes), name, instead);
    await expectRefusal(checkText(f, bytes, { format: 'drat' }), name, instead);
    await expectRefusal(checkText(bytes, '0'), name, instead);
  });
});

test('a log may start like any of them', () =>
  expectVerified(f, 'module load depqbf; p qrp 1 2; 1 1 0 0; 2 -1 0 0; 3 0 1 2 0; r UNSAT', false));

test('a plug-in may read one', async () => {
  const plugin = `export default { format: 'qproof', calculi: [], recognises: () => true, load: () => ({ check: async () => false }) }\n`;
  await expectVerified(f, '- x 2 2 0', false, { plugins: [scratch({ 'own.mjs': plugin })('own.mjs')] });
});

test.each([
  ['f.qdimacs', 'a 1 0; e 2 0; 1 2 0; -1 -2 0', 'p cnf'],
  ['f', 'c x; 1 2 0; -1 0', 'p cnf'],
  ['f.drat', '1 2 0; -1 0', 'swapped'],
  ['f', '1 2 0; d 1 2 0', 'swapped'],
  ['f', 'e 1 0; 1 0 1 0 0', 'swapped'],
])('%s with %j, in place of the formula, gets the hint %j', async (name, text, words) => {
  const path = scratch({ [name]: text, proof: '0' });
  expect((await check(path(name), path('proof'))).failure.hint).toContain(words);
});

test('a file that only opens with "#" is not called a formula', async () => {
  const { failure } = await checkText(f, '# job 7\nkilled\n');
  expect([failure.code, failure.message]).toEqual(['unknown-format', expect.stringContaining('no proof format')]);
});
