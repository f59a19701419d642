// Shapes of input on which a checker easily becomes quadratic, each timed at one size and at ten times that.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { figure, measure, ours, ratio } from './measure.mjs';
import { CERTIFICATE_SHAPES } from './shapes/certificates.mjs';
import { CLAUSAL_SHAPES } from './shapes/clausal.mjs';
import { DQBF_SHAPES } from './shapes/dqbf.mjs';
import { QBP_SHAPES } from './shapes/qbp.mjs';
import { SCHEME_SHAPES } from './shapes/schemes.mjs';
import { TRACE_SHAPES } from './shapes/traces.mjs';

const SIZE = 20_000;
const SMALL_SIZE = 100;

/**
 * By name: a function from a size to `{ files, flags, status }`. `files` has the texts by extension, in the order of the
 * command line. `status` is the exit code, if that is not 0. Flags may write to a file named "output".
 */
export const SHAPES = {
  ...CLAUSAL_SHAPES,
  ...TRACE_SHAPES,
  ...SCHEME_SHAPES,
  ...QBP_SHAPES,
  ...CERTIFICATE_SHAPES,
  ...DQBF_SHAPES,
};

/** Writes a shape's files into the working folder. Returns their names, and the command that checks them. */
export function writeShape(name, size) {
  const { files, flags = [], status = 0 } = SHAPES[name](size);
  const paths = Object.entries(files).map(([extension, text]) => {
    writeFileSync(`shape${size}.${extension}`, text);
    return `shape${size}.${extension}`;
  });
  return { paths, command: { ...ours(...paths, ...flags, '--jobs', '1'), codes: [status] } };
}

export const shapes = {
  columns: ['shape', 'small', 'ten times the size', 'bytes', 'time'],
  rows: Object.keys(SHAPES).map((name) => ({ runs, small: isTrial }) => {
    const size = isTrial ? SMALL_SIZE : SIZE;
    const written = [size, 10 * size].map((it) => writeShape(name, it));
    const bytes = written.map(({ paths }) => paths.reduce((sum, path) => sum + statSync(path).size, 0));
    const [small, large] = measure(runs, ...written.map(({ command }) => command));
    for (const path of [...written.flatMap(({ paths }) => paths), 'output']) rmSync(path, { force: true });
    return [name, figure(small), figure(large), ratio(bytes[1] / bytes[0]), ratio(large.seconds / small.seconds)];
  }),
};
