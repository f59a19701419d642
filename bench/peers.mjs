// The checks beside the C programs, and on one thread beside two.
import { need } from './inputs.mjs';
import { figure, measure, ours, peer, ratio, target } from './measure.mjs';

const VERIFIED = /s VERIFIED/;
const TRUE_FORMULAS = ['nxquery', 'hex'];

const qrp = (name, extension, goal) => ({
  files: [`${name}.qdimacs`, `${name}.${extension}`],
  peer: (formula, proof) => peer(/OK/, 'qrpcheck', ...(TRUE_FORMULAS.includes(name) ? ['-f', formula] : []), proof),
  goal,
});

const dominoes = (size, goal) => ({
  files: [
    `dominoes${size}.qdimacs`,
    `dominoes${size}.qrat`,
    ...(size === 12 ? [] : [`dominoes${size}.for-qrat-trim.qdimacs`]),
  ],
  peer: (formula, proof, rewritten) =>
    peer(VERIFIED, 'qrat-trim', rewritten ?? formula, proof, ...(rewritten ? [] : ['-S'])),
  goal,
});

const pigeons = (flags, peerFlags, goal) => ({
  files: ['pigeons9.cnf', 'pigeons9.drat'],
  flags,
  peer: (formula, proof) => peer(VERIFIED, 'drat-trim', formula, proof, ...peerFlags),
  goal,
});

const LARGE = ['biu', 'nxquery', 'parity20'];

const CONTESTS = [
  ...LARGE.map((name) => qrp(name, 'qrp', 4)),
  ...LARGE.map((name) => qrp(name, 'bqrp', 3)),
  dominoes(9, 3),
  dominoes(12, 3),
  dominoes(15, 50),
  pigeons([], ['-f'], 1),
  pigeons([], [], 1.2),
  pigeons(['--backward'], []),
  {
    files: ['driverlog.qdimacs', 'driverlog.ferp'],
    peer: (...files) => ({ words: ['ferpcheck', ...files], codes: [0] }),
    goal: 2,
  },
];

export const peers = {
  columns: ['proof', 'peer', "peer's time, memory", 'ours', 'speed-up', 'target'],
  rows: CONTESTS.map(({ files, flags = [], peer: commandOf, goal }) => ({ inputs, runs, bars }) => {
    const command = commandOf(...files);
    need(command.words[0]);
    const [formula, proof] = files.map((file) => inputs.get(file));
    const [theirs, own] = measure(runs, command, ours(formula, proof, ...flags));
    const speedUp = theirs.seconds / own.seconds;
    const [name, peerName] = [
      [proof, ...flags].join(' '),
      command.words.filter((word) => !files.includes(word)).join(' '),
    ];
    bars.push({ label: `${name} vs ${peerName}`, value: speedUp, goal });
    return [
      `\`${name}\``,
      peerName,
      figure(theirs),
      figure(own),
      ratio(speedUp),
      goal ? target(`${goal}×`, speedUp >= goal) : 'none',
    ];
  }),
};

/** The Karp-Flatt estimate: the share that would have to be serial to explain the speed-up on two threads. */
function threadCells(one, two) {
  const speedUp = one.seconds / two.seconds;
  const serial = Math.max(0, 2 / speedUp - 1);
  return [
    figure(one),
    figure(two),
    ratio(speedUp),
    target('1.7×', speedUp >= 1.7),
    `${(100 * serial).toFixed(0)}%`,
    ratio(1 / (serial + (1 - serial) / 16)),
  ];
}

export const threads = {
  columns: ['proof', '1 thread', '2 threads', 'speed-up', 'target', 'serial share', 'on 16 cores'],
  rows: [...LARGE.map((name) => [`${name}.qdimacs`, `${name}.qrp`]), ['pigeons9.cnf', 'pigeons9.drat']].map(
    (files) =>
      ({ inputs, runs }) => {
        const [one, two] = measure(
          runs,
          ...['1', '2'].map((jobs) => ours(...files.map((file) => inputs.get(file)), '--jobs', jobs)),
        );
        return [`\`${files[1]}\``, ...threadCells(one, two)];
      },
  ),
};
