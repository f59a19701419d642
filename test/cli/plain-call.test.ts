import { expect, test, vi } from 'vitest';
import { runCheck } from '../../src/cli/check.js';
import { runCommand } from '../../src/cli/commands.js';
import { REPORT_FLAGS, RULE_FLAGS, RUN_FLAGS, ruleOptionsOf, runOptionsOf } from '../../src/cli/flags.js';
import { plainCall } from '../../src/cli/plain-call.js';
import { forAll, range } from '../support/formulas.js';

vi.mock('../../src/cli/check.js', async (original) => ({ ...(await original()), runCheck: vi.fn() }));

const FLAGS = [...Object.keys({ ...RULE_FLAGS, ...RUN_FLAGS, ...REPORT_FLAGS }).map((name) => `--${name}`), '-j', '-q'];
const WORDS = ['f.cnf', 'a/p.qrp', '-', '2', '010', '1e3', 'true', 'false', 'SAT', 'rrs', 'qrat+', 'a b', '', '"x"'];
const ODD = ['--', '--no-json', '--jobs=2', '-j2', '--trim', '-h', 'help', 'completion', 'batch', '-1'];

test('a call that is read without yargs means the same with it', () =>
  forAll(async (random) => {
    const word = () => random.pick(random.pick([FLAGS, FLAGS, WORDS, WORDS, WORDS, ODD]));
    const calls = range(200).map(() => range(2 + random.below(4)).map(word));
    const args = calls.find((call) => plainCall(call) && call.some((arg) => FLAGS.includes(arg)));
    const { files, flags } = plainCall(args);
    const terminal = {};
    await runCommand(terminal, args);
    expect(runCheck).toHaveBeenLastCalledWith(terminal, files, { ...ruleOptionsOf(flags), ...runOptionsOf(flags) });
    expect(terminal).toEqual({ json: flags.json === true, quiet: flags.quiet === true });
  }, 150));

test('the usual flags need no yargs', () => {
  expect(plainCall(['f', '--backward', '-', '-j', '4', '--expect', 'false'])).toEqual({
    files: ['f', '-'],
    flags: { backward: true, jobs: 4, expect: 'false' },
  });
});
