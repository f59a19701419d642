// Start-up, batches, Qute's traces, trimming, strategies and the embedded SAT solver, each beside its yardstick.
import { copyFileSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { need } from './inputs.mjs';
import { figure, measure, ours, peer, ratio, runOnce, target, warm } from './measure.mjs';

const TINY = ['equality.qdimacs', 'equality.qrp'].map((name) =>
  fileURLToPath(new URL(`../examples/${name}`, import.meta.url)),
);
const BATCH_SIZE = 1000;
const [BITS, COPIES] = [16, 26];

function row(work, yardstick, [theirs, own], most) {
  const share = own.seconds / theirs.seconds;
  return [
    work,
    figure(own),
    yardstick,
    figure(theirs),
    ratio(share),
    most ? target(`at most ${most}×`, share <= most) : 'none',
  ];
}

const tiny = (flags) => () =>
  row(
    `a tiny proof${flags.length > 0 ? `, \`${flags.join(' ')}\`` : ''}`,
    '`node -e 0`',
    measure(41, { words: [process.execPath, '-e', '0'], codes: [0] }, ours(...TINY, ...flags)),
    flags.length > 0 ? undefined : 2,
  );

function batch({ runs }) {
  mkdirSync('many', { recursive: true });
  for (let at = 0; at < BATCH_SIZE; at++)
    for (const file of TINY) copyFileSync(file, `many/${at}.${file.split('.').at(-1)}`);
  const loop = `for i in $(seq 0 ${BATCH_SIZE - 1}); do "$@" many/$i.qdimacs many/$i.qrp || exit 1; done`;
  return row(
    'a batch of 1,000 small proofs',
    '1,000 calls',
    measure(runs, { words: ['sh', '-c', loop, 'sh', ...ours().words], codes: [0] }, ours('batch', 'many')),
    0.1,
  );
}

/** Each existential copies a universal, so Qute needs a cube for every play. */
function qute({ runs }) {
  const variables = Array.from({ length: BITS * (COPIES + 1) }, (_, at) => at + 1);
  const [bits, copies] = [variables.slice(0, BITS), variables.slice(BITS)];
  const clauses = copies.map((copy) => `${bits[copy % BITS]} -${copy} 0\n-${bits[copy % BITS]} ${copy} 0\n`);
  const prefix = `a ${bits.join(' ')} 0\ne ${copies.join(' ')} 0\n`;
  writeFileSync('copy.qdimacs', `p cnf ${variables.length} ${2 * copies.length}\n${prefix}${clauses.join('')}`);
  const results = measure(
    runs,
    peer(/SAT/, need('qute'), '--trace', 'copy.trace', 'copy.qdimacs'),
    ours('copy.qdimacs', 'copy.trace'),
  );
  return row(`a Qute trace of ${(statSync('copy.trace').size / 1e6).toFixed(0)} MB`, 'Qute writing it', results, 0.1);
}

const trim =
  (name) =>
  ({ inputs, runs }) => {
    const files = [inputs.get(`${name}.qdimacs`), inputs.get(`${name}.qrp`)];
    const samples = Array.from({ length: runs }, () => {
      const pair = measure(1, ours(...files), ours(...files, '--trim', 'trimmed.qrp'));
      const bytes = statSync('trimmed.qrp').size;
      rmSync('trimmed.qrp');
      return { pair, bytes };
    });
    const { pair, bytes } = samples.sort(
      (a, b) => a.pair[1].seconds / a.pair[0].seconds - b.pair[1].seconds / b.pair[0].seconds,
    )[runs >> 1];
    return row(`\`--trim\` of \`${name}\`, to ${(bytes / 1e6).toFixed(0)} MB`, 'the check alone', pair, 1.5);
  };

const gatesIn = (path) => Number(readFileSync(path).toString('latin1', 0, 80).split(/\s/)[5]);

function strategy({ inputs, runs }) {
  const [formula, proof] = [inputs.get('hex.qdimacs'), inputs.get('hex.qrp')];
  const results = measure(
    runs,
    peer(/^/, need('qrpcert'), '-o', 'theirs.aig', proof),
    ours(formula, proof, '--strategy', 'ours.aig'),
  );
  const [own, theirs] = ['ours.aig', 'theirs.aig'].map(gatesIn);
  const size = target(`${ratio(own / theirs)} the gates, of 1.2×`, own <= 1.2 * theirs);
  return row(`check and \`--strategy\` on \`hex\` (${size})`, 'qrpcert', results, 1);
}

const solver =
  (work, filesOf) =>
  ({ runs }) => {
    const files = filesOf();
    for (const file of files) warm(file);
    const results = measure(
      runs,
      ours(...files, '--sat-solver', need('cadical')),
      ours(...files, '--sat-solver', 'embedded'),
    );
    return row(`the embedded SAT solver on ${work}`, 'CaDiCaL, replay included', results);
  };

function parityCertificate() {
  runOnce(ours('generate', 'QParity', '500', '--proof', 'exp+res', '--output', 'parity'));
  runOnce(ours('parity.qdimacs', 'parity.ferp', '--strategy', 'parity.aig'));
  return ['parity.qdimacs', 'parity.aig'];
}

function pigeonCertificate() {
  const [holes, pigeons] = [8, 9].map((count) => Array.from({ length: count }, (_, at) => at));
  const sits = (pigeon, hole) => 8 * pigeon + hole + 1;
  const apart = holes.flatMap((hole) =>
    pigeons.flatMap((a) => pigeons.slice(0, a).map((b) => [-sits(a, hole), -sits(b, hole)])),
  );
  const clauses = [...pigeons.map((pigeon) => holes.map((hole) => sits(pigeon, hole))), ...apart];
  writeFileSync(
    'pigeons8.qdimacs',
    `p cnf 73 ${clauses.length}\na 73 0\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`,
  );
  writeFileSync('pigeons8.aag', 'aag 0 0 0 1 0\n0\no0 73\n');
  return ['pigeons8.qdimacs', 'pigeons8.aag'];
}

export const features = {
  columns: ['work', 'ours', 'yardstick', 'its time, memory', 'ours ÷ yardstick', 'target'],
  rows: [
    tiny([]),
    tiny(['--expect', 'false']),
    batch,
    qute,
    ...['biu', 'nxquery', 'parity20'].map(trim),
    strategy,
    solver('a certificate for QParity 500', parityCertificate),
    solver('9 pigeons in 8 holes', pigeonCertificate),
  ],
};
