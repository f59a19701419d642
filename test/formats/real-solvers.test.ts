// What real solvers wrote, unedited. `fixtures/solvers/NAME.SOLVER.*` is for the formula NAME.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkText, expectVerified, verdictOf } from '../support/checking.js';

const fixture = (name) => readFileSync(new URL(`../../fixtures/solvers/${name}`, import.meta.url));

/** For each formula: its value, and an edit that gives it the other one. */
const FORMULAS = {
  adder: ['adder.qdimacs', true, '-1 2 4 0', '-1 2 0'],
  chain: ['chain.cnf', true, '-4 1 0', '-4 1 0 2 -3 0 -2 3 0'],
  guess: ['guess.qcir', false, '5 = or(-1, -2)', '5 = or(1, -2)'],
  pigeons: ['pigeons.cnf', false, '-4 -6 0', '-4 -5 0'],
  select: ['select.qcir', true, '6 = and(-2, -3)', '6 = and(-2, -3, 4)'],
  trap: ['trap.qdimacs', false, '2 -3 4 0', '2 3 4 0'],
};

test.each([
  ['adder.cadet.aag', 'aiger'],
  ['adder.cadet.aig', 'aiger'],
  ['adder.abc.aig', 'aiger'],
  ['adder.depqbf6.bqrp', 'qrp'],
  ['chain.cadet.aag', 'aiger'],
  ['chain.glucose.out', 'answer'],
  ['guess.quabs.aag', 'aiger'],
  ['pigeons.depqbf6.qrp', 'qrp', { oracle: true }],
  ['pigeons.glucose.drat', 'qrat'],
  ['select.quabs.log', 'aiger'],
  ['select.quabs-move.log', 'answer'],
  ['trap.cadet.log', 'answer'],
  ['trap.cadet-qdimacs.log', 'answer'],
  ['trap.depqbf6.out', 'answer'],
  ['trap.miniqu.log', 'miniqu'],
  ['trap.qute.log', 'qute'],
])('%s is verified as %s, and rejected for a formula of the other value', async (name, format, options = {}) => {
  const [file, value, from, to] = FORMULAS[name.split('.')[0]];
  expect((await expectVerified(fixture(file), fixture(name), value, options)).format).toBe(format);
  const other = Buffer.from(`${fixture(file)}`.replace(from, to));
  expect((await checkText(other, fixture(name), options)).status).toBe('rejected');
});

test("DepQBF 6's trivial falsity needs the oracle, and the hint says so", async () => {
  const report = await checkText(fixture('pigeons.cnf'), fixture('pigeons.depqbf6.qrp'));
  expect([verdictOf(report), report.failure.hint]).toEqual(['not-in-matrix 11', expect.stringContaining('--oracle')]);
});
