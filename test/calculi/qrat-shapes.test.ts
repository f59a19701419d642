// Shapes of QRAT proof that invite quadratic checking. These count work, and never time.
import { expect, test } from 'vitest';
import { CLAUSAL_SHAPES } from '../../bench/shapes/clausal.mjs';
import { Meter } from '../../src/core/pulse.js';
import { checkText, scratch } from '../support/checking.js';

async function workOn(shape, size) {
  const { files, flags } = shape(size);
  const options = {
    '--backward': { backward: true },
    '--strategy': { strategy: scratch()('strategy.aag') },
    '--calculus': { calculus: flags[1] },
  };
  const { spend } = Meter.prototype;
  let work = 0;
  Meter.prototype.spend = function (amount) {
    work += amount;
    spend.call(this, amount);
  };
  const report = await checkText(files.qdimacs, files.qrat, options[flags[0]]).finally(() =>
    Object.assign(Meter.prototype, { spend }),
  );
  expect(report.failure).toBeUndefined();
  return work;
}

test.each(Object.entries(CLAUSAL_SHAPES))(
  '%s: four times the size is at most five times the work',
  async (_, shape) => {
    const [small, large] = [await workOn(shape, 600), await workOn(shape, 2400)];
    expect(large / small).toBeGreaterThan(3);
    expect(large / small).toBeLessThan(5);
  },
);
