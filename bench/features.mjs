// Start-up, batches, Qute's traces, trimming, strategies, receipts and the embedded SAT solver, each beside its yardstick.
import { copyFileSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Circuit } from './circuit.mjs';
import { FAMILIES } from './families.mjs';
import { group, sizeOf } from './groups.mjs';
import { need } from './inputs.mjs';
import { figure, isOnPath, measure, ours, peer, ratio, runOnce, warm } from './measure.mjs';
import { traceStems } from './peers.mjs';

const TINY = ['equality.qdimacs', 'equality.qrp'].map((name) =>
  fileURLToPath(new URL(`../examples/${name}`, import.meta.url)),
);
const COPIES = 26;

const row = (work, yardstick, [theirs, own]) => [
  work,
  figure(own),
  yardstick,
  ...(theirs ? [figure(theirs), ratio(own.seconds / theirs.seconds)] : ['not installed']),
];

/** Measures both, or ours alone if the yardstick's tool is missing. */
function measureWith(tool, { runs, missed }, theirs, own) {
  if (isOnPath(tool)) return measure(runs, theirs, own);
  missed.add(tool);
  return [undefined, ...measure(runs, own)];
}

const tiny =
  (flags) =>
  ({ runs }) =>
    row(
      `a tiny proof${flags.length > 0 ? `, \`${flags.join(' ')}\`` : ''}`,
      '`node -e 0`',
      measure(10 * runs + 1, { words: [process.execPath, '-e', '0'], codes: [0] }, ours(...TINY, ...flags)),
    );

function batch({ runs, small }) {
  const count = small ? 5 : 200;
  rmSync('many', { recursive: true, force: true });
  mkdirSync('many', { recursive: true });
  for (let at = 0; at < count; at++)
    for (const file of TINY) copyFileSync(file, `many/${at}.${file.split('.').at(-1)}`);
  const loop = `for i in $(seq 0 ${count - 1}); do "$@" many/$i.qdimacs many/$i.qrp || exit 1; done`;
  return row(
    `a batch of ${count} small proofs`,
    `${count} calls`,
    measure(runs, { words: ['sh', '-c', loop, 'sh', ...ours().words], codes: [0] }, ours('batch', 'many')),
  );
}

/** Each existential copies a universal, so Qute needs a cube for every play. */
function qute({ runs, small }) {
  const width = small ? 6 : 16;
  const variables = Array.from({ length: width * (COPIES + 1) }, (_, at) => at + 1);
  const [bits, copies] = [variables.slice(0, width), variables.slice(width)];
  const clauses = copies.map((copy) => `${bits[copy % width]} -${copy} 0\n-${bits[copy % width]} ${copy} 0\n`);
  const prefix = `a ${bits.join(' ')} 0\ne ${copies.join(' ')} 0\n`;
  writeFileSync('copy.qdimacs', `p cnf ${variables.length} ${2 * copies.length}\n${prefix}${clauses.join('')}`);
  const results = measure(
    runs,
    peer(/SAT/, need('qute'), '--trace', 'copy.trace', 'copy.qdimacs'),
    ours('copy.qdimacs', 'copy.trace'),
  );
  return row(`a Qute trace of ${(statSync('copy.trace').size / 1e6).toFixed(0)} MB`, 'Qute writing it', results);
}

const shareOf = ({ pair }) => pair[1].seconds / pair[0].seconds;

const middleOf = (samples) => samples.sort((a, b) => shareOf(a) - shareOf(b))[samples.length >> 1];

function trim(stem, { inputs, runs, ratios }) {
  const files = [inputs.get(`${stem}.qdimacs`), inputs.get(`${stem}.qrp`)];
  const samples = Array.from({ length: runs }, () => {
    const pair = measure(1, ours(...files), ours(...files, '--trim', 'trimmed.qrp'));
    const size = sizeOf('trimmed.qrp');
    rmSync('trimmed.qrp');
    return { pair, size };
  });
  const middle = middleOf(samples);
  ratios.push(shareOf(middle));
  return row(`\`--trim\` of \`${stem}\`, to ${middle.size}`, 'the check alone', middle.pair);
}

const gatesIn = (path) => Number(readFileSync(path).toString('latin1', 0, 80).split(/\s/)[5]);

function strategy(stem, context) {
  const [formula, proof] = ['qdimacs', 'qrp'].map((extension) => context.inputs.get(`${stem}.${extension}`));
  const theirs = { words: ['qrpcert', '-o', 'theirs.aig', proof], says: /^/ };
  const results = measureWith('qrpcert', context, theirs, ours(formula, proof, '--strategy', 'ours.aig'));
  if (results[0]) context.ratios.push(results[1].seconds / results[0].seconds);
  const yardstick = results[0] ? `qrpcert, ${gatesIn('theirs.aig')} gates` : 'qrpcert';
  return row(`check and \`--strategy\` on \`${stem}\`, ${gatesIn('ours.aig')} gates`, yardstick, results);
}

/** Writing and validating count together, and their memory is the larger of the two. */
function receipt(stem, { inputs, runs, ratios }) {
  const [formula, proof] = ['qdimacs', 'qrp'].map((extension) => inputs.get(`${stem}.${extension}`));
  const samples = Array.from({ length: runs }, () => {
    const [plain, ...parts] = measure(
      1,
      ours(formula, proof),
      ours(formula, proof, '--receipt', 'receipt'),
      ours(formula, 'receipt.aig', 'receipt.lrat'),
    );
    const both = {
      seconds: parts[0].seconds + parts[1].seconds,
      megabytes: Math.max(...parts.map((it) => it.megabytes)),
    };
    const size = sizeOf('receipt.lrat');
    for (const extension of ['aig', 'cnf', 'lrat']) rmSync(`receipt.${extension}`);
    return { pair: [plain, both], size };
  });
  const { pair, size } = middleOf(samples);
  ratios.push(shareOf({ pair }));
  return row(`\`--receipt\` for \`${stem}\`, ${size} of LRAT, and validating it`, 'the check alone', pair);
}

const solver = (work, filesOf) => (context) => {
  const files = filesOf();
  for (const file of files) warm(file);
  const commands = ['cadical', 'embedded'].map((name) => ours(...files, '--sat-solver', name));
  return row(
    `the embedded SAT solver on ${work}`,
    'CaDiCaL, replay included',
    measureWith('cadical', context, ...commands),
  );
};

function parityCertificate() {
  runOnce(ours('generate', 'QParity', '500', '--proof', 'exp+res', '--output', 'parity'));
  runOnce(ours('parity.qdimacs', 'parity.ferp', '--strategy', 'parity.aig'));
  return ['parity.qdimacs', 'parity.aig'];
}

function pigeonCertificate() {
  const circuit = new Circuit();
  circuit.variables('a', 1);
  FAMILIES.pigeons(circuit, 8);
  writeFileSync('pigeons8.qdimacs', String(circuit));
  writeFileSync('pigeons8.aag', 'aag 0 0 0 1 0\n0\no0 1\n');
  return ['pigeons8.qdimacs', 'pigeons8.aag'];
}

/** The claim that a product depends on the order of its factors. */
function productFormula({ small }) {
  const circuit = new Circuit();
  const [a, b] = ['a', 'e'].map((kind) => circuit.variables(kind, small ? 3 : 64));
  circuit.requireDifferent(circuit.multiply(a, b), circuit.multiply(b, a));
  writeFileSync('products.qdimacs', String(circuit));
  return `${circuit.clauses.length} clauses`;
}

const EXTRACT = ours('extract', 'products.qdimacs', 'products.qcir');

function extract(context) {
  const work = `\`extract\` from ${productFormula(context)}`;
  const theirs = peer(/^output\(/m, 'qcir-conv.py', 'products.qdimacs', '-keep-varnames', '-no-simplify', '-quiet');
  return row(work, "Klieber's converter", measureWith('qcir-conv.py', context, theirs, EXTRACT));
}

function circuitCheck(context) {
  const work = `both values of the circuit for ${productFormula(context)}`;
  return row(work, '`extract`', measure(context.runs, EXTRACT, ours('products.qdimacs', 'products.qcir')));
}

export const features = {
  columns: ['work', 'ours', 'yardstick', 'its time, memory', 'ours ÷ yardstick'],
  rows: ({ inputs }) => [
    tiny([]),
    tiny(['--keep-going']),
    batch,
    qute,
    ...group('`--trim`', 4, traceStems(inputs), trim),
    ...group('`--strategy`', 4, inputs.stems({ Equality: [5, 15], sums: [3, 8] }, ['hex']), strategy),
    ...group('`--receipt`', 4, inputs.stems({ Equality: [5, 15], sums: [3, 8] }, ['hex']), receipt),
    extract,
    circuitCheck,
    solver('a certificate for QParity 500', parityCertificate),
    solver('9 pigeons in 8 holes', pigeonCertificate),
  ],
};
