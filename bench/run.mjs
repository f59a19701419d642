// npm run bench -- [--inputs FOLDER] [--scratch FOLDER] [--only SUITE,...] [--runs N] [--write]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chartOf } from './chart.mjs';
import { features } from './features.mjs';
import { Inputs, Missing } from './inputs.mjs';
import { peers, threads } from './peers.mjs';
import { qbp, scale } from './scale.mjs';

const SUITES = { peers, threads, scale, qbp, features };
const PAGE = new URL('../docs/performance.md', import.meta.url);

const { values: options } = parseArgs({
  options: {
    inputs: { type: 'string', default: '../shared/bench' },
    scratch: { type: 'string' },
    only: { type: 'string', default: Object.keys(SUITES).join() },
    runs: { type: 'string', default: '3' },
    write: { type: 'boolean' },
  },
});

const context = { inputs: new Inputs(resolve(options.inputs)), runs: Number(options.runs), bars: [] };
const scratch = resolve(options.scratch ?? mkdtempSync(join(tmpdir(), 'qbf-bench-')));
if (!options.scratch) process.on('exit', () => rmSync(scratch, { recursive: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
mkdirSync(scratch, { recursive: true });
process.chdir(scratch);

function writeSection(name, text) {
  const section = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- /${name} -->)`);
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(section, (_, start, end) => `${start}${text}\n${end}`),
  );
}

const machine = `${availableParallelism()} cores of an ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB, Node ${process.versions.node}.`;
console.log(machine);
if (options.write) writeSection('machine', machine);

const missed = new Set();
for (const name of options.only.split(',')) {
  const { columns, rows } = SUITES[name];
  const lines = [];
  const print = (cells) => console.log(lines[lines.push(`| ${cells.join(' | ')} |`) - 1]);
  console.log(`\n${name}`);
  print(columns);
  print(columns.map(() => '---'));
  for (const row of rows) {
    try {
      print(row(context));
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      missed.add(error.message);
    }
    await new Promise((done) => setTimeout(done));
  }
  if (options.write) writeSection(name, lines.join('\n'));
  if (options.write && name === 'peers') writeFileSync(new URL('performance.svg', PAGE), chartOf(context.bars));
}
if (missed.size > 0) console.log(`\nNot found, so their rows are left out: ${[...missed].join(', ')}`);
