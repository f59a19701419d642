// The checks beside the C programs, and on one thread beside two.
import { contest, group, sizeOf } from './groups.mjs';
import { bloqqer } from './inputs.mjs';
import { figure, measure, ours, peer, ratio, serialCells } from './measure.mjs';

const VERIFIED = /s VERIFIED/;
const IS_TRUE = /sums|sortable|nxquery|hex|dominoes12/;

export const traceStems = (inputs) =>
  inputs.stems(
    {
      QParity: [8, 18],
      Equality: [6, 17],
      KBKF: [6, 17],
      sums: [3, 10],
      sortable: [6, 17],
      'SquaredEquality-ld': [3, 10],
    },
    ['biu', 'nxquery', 'parity20'],
  );

const PUBLIC_CNFS = ['mult8', 'mult10', 'sort48', 'prime', 'rand280'].map((name) => `sat/${name}`);

const satStems = (inputs, pigeons = 9) =>
  inputs.stems({ pigeons: [5, pigeons], random: [100, 270], multipliers: [4, 7], sorters: [8, 27] }, PUBLIC_CNFS);

/** `commandsOf` gets the stem and its files, and gives the peer's command and ours. */
const beside = (title, stems, extensions, commandsOf) =>
  group(title, 4, stems, (stem, context) => {
    const files = extensions.map((extension) => context.inputs.get(`${stem}.${extension}`));
    return [`\`${files[1]}\``, sizeOf(files[1]), ...contest(context, ...commandsOf(stem, files))];
  });

const table = (peerName, rows) => ({ columns: ['proof', 'size', peerName, 'ours', 'speed-up'], rows });

export const traces = table('qrpcheck', ({ inputs }) =>
  Object.entries({ qrp: 'text', bqrp: 'binary' }).flatMap(([extension, form]) =>
    beside(`${form} traces against qrpcheck`, traceStems(inputs), ['qdimacs', extension], (stem, [formula, proof]) => [
      peer(/OK/, 'qrpcheck', ...(IS_TRUE.test(stem) ? ['-f', formula] : []), proof),
      ours(formula, proof),
    ]),
  ),
);

export const qrat = table('qrat-trim', ({ inputs }) => {
  const stems = inputs.stems({ SquaredEquality: [5, 60] }, ['dominoes9', 'dominoes12', 'dominoes15']);
  return beside('QRAT against qrat-trim', stems, ['qdimacs', 'qrat'], (stem, [formula, proof]) => {
    // For PGBDDQ's refutations, qrat-trim needs the new variables in the prefix.
    const theirs = /dominoes(9|15)/.test(stem) ? inputs.get(`${stem}.for-qrat-trim.qdimacs`) : formula;
    return [peer(VERIFIED, 'qrat-trim', theirs, proof, ...(IS_TRUE.test(stem) ? ['-S'] : [])), ours(formula, proof)];
  });
});

export const dqrat = table('dqrat-check', ({ inputs }) =>
  beside('DQRAT against dqrat-check', inputs.stems({ CHSH: [5, 105] }), ['dqdimacs', 'dqrat'], (_, files) => [
    peer(VERIFIED, 'dqrat-check', ...files),
    ours(...files),
  ]),
);

export const chains = table('Bloqqer writing it', ({ inputs }) => {
  const stems = inputs.stems(
    { game: [4, 250], balance: [6, 12], fixpoints: [6, 44], QParity: [20, 6000] },
    ['adder2', 'arbiter', 'bug8', 'irst', 'lights', 'stmt27'].map((name) => `bloqqer/${name}`),
  );
  return beside('chains against Bloqqer', stems, ['qdimacs', 'qrat', 'reduced.qdimacs'], (_, files) => [
    bloqqer(files[0], 'again.qrat', 'again.qdimacs'),
    ours(...files),
  ]);
});

export const drat = table('drat-trim', ({ inputs }) =>
  beside('DRAT against drat-trim', satStems(inputs), ['cnf', 'drat'], (_, files) => [
    peer(VERIFIED, 'drat-trim', ...files),
    ours(...files),
  ]),
);

export const backward = table('`gratgen -b -j 2`', ({ inputs }) =>
  beside('DRAT backward against gratgen', satStems(inputs), ['cnf', 'drat'], (_, files) => [
    peer(VERIFIED, 'gratgen', ...files, '-b', '-j', '2', '--no-progress-bar'),
    ours(...files, '--backward', '--jobs', '2'),
  ]),
);

/** Ten holes take CaDiCaL minutes, so only one form has them. */
export const lrat = table('lrat-trim', ({ inputs }) =>
  Object.entries({ lrat: 'text', blrat: 'binary' }).flatMap(([extension, form]) =>
    beside(
      `${form} LRAT against lrat-trim`,
      satStems(inputs, form === 'text' ? 9 : 10),
      ['cnf', extension],
      (_, files) => [peer(VERIFIED, 'lrat-trim', ...files), ours(...files)],
    ),
  ),
);

export const ferp = table('ferpcheck', ({ inputs }) =>
  beside(
    'FERP against ferpcheck',
    inputs.stems({ QParity: [20, 100_000] }, ['driverlog']),
    ['qdimacs', 'ferp'],
    (_, files) => [{ words: ['ferpcheck', ...files], codes: [0] }, ours(...files)],
  ),
);

/** The share by Amdahl is the Karp-Flatt estimate: what would have to be serial to explain the speed-up on two threads. */
const onTwoThreads = (title, stems, extensions) =>
  group(title, 3, stems, (stem, { inputs, runs, ratios }) => {
    const files = extensions.map((extension) => inputs.get(`${stem}.${extension}`));
    const [one, two] = measure(runs, ...['1', '2'].map((jobs) => ours(...files, '--jobs', jobs)));
    const speedUp = one.seconds / two.seconds;
    const serial = `${(100 * Math.min(1, Math.max(0, 2 / speedUp - 1))).toFixed(0)}%`;
    ratios.push(speedUp);
    return [`\`${files[1]}\``, figure(one), figure(two), ratio(speedUp), serial, ...serialCells(files, one)];
  });

export const threads = {
  columns: [
    'proof',
    '1 thread',
    '2 threads',
    'speed-up',
    'serial by Amdahl',
    'serial, measured',
    'its bound on 16 cores',
  ],
  rows: ({ inputs }) => [
    ...onTwoThreads('traces', traceStems(inputs), ['qdimacs', 'qrp']),
    ...onTwoThreads('DRAT', satStems(inputs), ['cnf', 'drat']),
  ],
};
