// How time and memory grow with a QRAT proof of 1 GB, and how much of its check is serial.
import { closeSync, openSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { figure, measure, ours, ratio, serialCells } from './measure.mjs';
import { closed, qdimacs, run } from './shapes/text.mjs';

const [LARGE_BYTES, TRIAL_BYTES] = [1e9, 1e6];
const RING = 5000;
const FIRST = 10_001;

/**
 * A clause of `width` literals whose last one travels round a ring of implications. Each implication leaves a
 * universal behind, which a `u` line drops, and then the clause before is deleted.
 */
function ringOf(width) {
  const [fixed, moving, universal] = [run(FIRST, width - 1), run(FIRST + width, RING), FIRST - 1];
  const next = (at) => moving[(at + 1) % RING];
  const ends = [...fixed, moving[0]].flatMap((variable) => [1, -1].map((sign) => [-variable, sign * 2, -1]));
  const clauses = [[...fixed, moving[0]], ...moving.map((variable, at) => [-variable, next(at), universal]), ...ends];
  const lap = moving.flatMap((variable, at) => [
    closed([next(at), ...fixed, universal]),
    `u ${closed([universal, next(at), ...fixed])}`,
    `d ${closed([variable, ...fixed])}`,
  ]);
  // Variable 1 holds only after a case split, so nothing is forced before the end.
  const formula = qdimacs({
    blocks: [[1, 2, 3, ...fixed, ...moving], [universal]],
    clauses: [...clauses, [1, 3], [1, -3]],
  });
  const ending = [[1], ...[...fixed, moving[0]].map((variable) => [-variable])].map(closed);
  return { formula, lap: Buffer.from(`${lap.join('\n')}\n`), ending: `${ending.join('\n')}\n` };
}

function writeProof(path, { lap, ending }, bytes) {
  const fd = openSync(path, 'w');
  for (let written = 0; written < bytes; ) written += writeSync(fd, lap);
  writeSync(fd, ending);
  closeSync(fd);
}

export const largeQrat = {
  columns: [
    'literals in a line',
    'size',
    'a tenth of it',
    'all of it',
    'time grows',
    'on 1 thread',
    'serial, measured',
    'its bound on 16 cores',
  ],
  rows: [4, 40].map((width) => ({ runs, small }) => {
    const ring = ringOf(width);
    const bytes = small ? TRIAL_BYTES : LARGE_BYTES;
    writeFileSync('ring.qdimacs', ring.formula);
    try {
      writeProof('tenth.qrat', ring, bytes / 10);
      writeProof('whole.qrat', ring, bytes);
      const check = (proof, ...flags) => ours('ring.qdimacs', proof, ...flags);
      const [tenth, whole, alone] = measure(
        runs,
        check('tenth.qrat'),
        check('whole.qrat'),
        check('whole.qrat', '--jobs', '1'),
      );
      const size = `${(statSync('whole.qrat').size / 1e6).toFixed(0)} MB`;
      return [
        width,
        size,
        figure(tenth),
        figure(whole),
        ratio(whole.seconds / tenth.seconds),
        figure(alone),
        ...serialCells(['ring.qdimacs', 'whole.qrat'], alone),
      ];
    } finally {
      for (const path of ['tenth.qrat', 'whole.qrat']) rmSync(path, { force: true });
    }
  }),
};
