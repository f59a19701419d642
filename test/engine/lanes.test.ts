import { Piscina } from 'piscina';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Lanes } from '../../src/engine/lanes.js';
import { checkText, scratch } from '../support/checking.js';

test('a lane starts one assignment at a time, also after a failure, and holds up no other lane', async () => {
  const [lanes, started] = [new Lanes(), []];
  let fail = null;
  const pending = new Promise((_, reject) => {
    fail = reject;
  });
  const first = lanes.run(0, () => pending);
  const later = [0, 1].map((lane) => lanes.run(lane, async () => started.push(lane)));
  await lanes.moveOn();
  expect(started).toEqual([1]);
  fail(new Error('died'));
  await expect(first).rejects.toThrow('died');
  await Promise.all(later);
  expect(started).toEqual([1, 0]);
});

const SHORT_SPREADS = `
  const task = { name: 'work', prepare: () => () => true };
  async function check(run) {
    for (let wave = 0; wave < 500; wave++) await run.spread(task, null, { phase: 'reading', stretches: 4 });
    return true;
  }
  export default { format: 'mine', calculi: [], recognises: () => true, load: () => ({ check, tasks: [task] }) };
`;

test('assignments that are over do not queue up before a worker', async () => {
  const { run } = Piscina.prototype;
  let [open, most] = [0, 0];
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(Piscina.prototype, 'run').mockImplementation(function (...args) {
    most = Math.max(most, ++open);
    return run.apply(this, args).finally(() => open--);
  });
  const plugins = [scratch({ 'plugin.mjs': SHORT_SPREADS })('plugin.mjs')];
  expect((await checkText('p cnf 0 0', 'anything', { jobs: 2, plugins })).status).toBe('verified');
  expect(most).toBe(1);
});
