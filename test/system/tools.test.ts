import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { winsEveryPlay } from '../support/aiger.js';
import { checkText, checkWriting, expectVerified, generated, scratch, verdictOf } from '../support/checking.js';
import { shell } from '../support/command.js';
import { pagesNeeding, runPage } from '../support/docs.js';
import { forAll, isTrue, pigeons, qdimacsOf, randomFormula, range } from '../support/formulas.js';

const DEPQBF = ['--dep-man=simple', '--traditional-qcdcl', '--no-qbce-dynamic'];
const NO_FUNCTIONS = 'aag 0 0 0 0 0';

test.each([['--trace'], ['--trace=bqrp'], ['--trace', '--long-dist-res'], ['--trace', '--no-lazy-qpup']])(
  "DepQBF's traces give the brute-force value, and winning strategies: %s %s",
  async (...flags) => {
    const path = scratch()('strategy.aag');
    const values = new Set();
    await forAll(async (random) => {
      const f = randomFormula(random, 12);
      const { stdout: trace } = spawnSync('depqbf', [...flags, ...DEPQBF], { input: qdimacsOf(f) });
      const { report, written } = await checkWriting(path, 'strategy', f, trace, { allSteps: true });
      expect([report.failure, report.formulaIs]).toEqual([undefined, isTrue(f)]);
      expect(winsEveryPlay(f, written().toString(), report.formulaIs)).toBe(true);
      values.add(report.formulaIs);
    });
    expect(values.size).toBe(2);
  },
);

test.each(['--binary', '--no-binary'])("CaDiCaL's proofs verify exactly where it refutes: %s", async (flag) => {
  const path = scratch()('proof.drat');
  const answers = new Set();
  await forAll(async (random) => {
    const variables = range(70).map((at) => at + 1);
    const f = { prefix: [], clauses: range(310).map(() => random.shuffled(variables).slice(0, 3).map(random.signed)) };
    const text = qdimacsOf(f).replace('cnf 0', 'cnf 70');
    const { status } = spawnSync('cadical', [flag, '-', path], { input: text });
    for (const options of [{}, { backward: true }, { stretchBytes: 500 }]) {
      expect((await checkText(text, readFileSync(path), options)).status).toBe(status === 20 ? 'verified' : 'rejected');
    }
    answers.add(status);
  }, 30);
  expect([...answers].sort()).toEqual([10, 20]);
});

test('CaDiCaL validates, refutes and completes, when named and when found on PATH', async () => {
  const named = { satSolver: 'cadical', expect: false };
  await expectVerified(pigeons(5), NO_FUNCTIONS, false, named);
  expect(verdictOf(await checkText('p cnf 2 1; a 1 0; 1 2 0', 'aag 0 0 0 1 0; 0; o0 1', named))).toBe(
    'losing-strategy',
  );
  expect(verdictOf(await checkText(pigeons(4), 'p qrp 0 0; 1 0 0; r SAT', named))).toBe('cube-does-not-satisfy 2');
  await expectVerified(pigeons(8), NO_FUNCTIONS, false, { expect: false });
});

test('ABC reads binary strategies, with their names', async () => {
  const { formula, proof } = generated('QParity', 6, 'exp+res');
  const path = scratch({ formula, proof });
  await check(path('formula'), path('proof'), { strategy: path('ours.aig') });
  const { stdout } = shell('berkeley-abc -c "read ours.aig; print_stats; write_aiger -s theirs.aig"', path());
  expect(stdout).toMatch(/i\/o = +11\/ +1 /);
  await expectVerified(formula, readFileSync(path('theirs.aig')), false);
});

test.each(pagesNeeding('tools'))('the commands in %s print what it shows', (page) =>
  runPage(page, 'tools', scratch()(), shell),
);
