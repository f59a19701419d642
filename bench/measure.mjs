// Times whole processes in turn, and takes medians.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const GNU_TIME = '/usr/bin/time';
const LONG_SECONDS = 45;

// With this set, every start of Node first parses a file of certificates.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const isOnPath = (name) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)));

/** A command is its words, and the exit codes or the output that show that it did its work. */
export const ours = (...args) => ({ words: [process.execPath, CLI, ...args], codes: [0] });

export const peer = (says, ...words) => ({ words, says });

export class Failed extends Error {
  constructor(command, text) {
    super(`${command.words.join(' ')} failed: ${text.slice(-500)}`);
    this.command = command;
  }
}

export function runOnce(command) {
  const { words, codes, says, output } = command;
  const timed = existsSync(GNU_TIME) ? [GNU_TIME, '-q', '-f', '%M', '-o', 'peak.txt'] : [];
  const stdout = output ? openSync(output, 'w') : 'pipe';
  // qrpcheck and qrpcert recurse.
  const line = says ? ['sh', '-c', 'ulimit -s unlimited; exec "$@"', 'sh', ...timed, ...words] : [...timed, ...words];
  const started = performance.now();
  const result = spawnSync(line[0], line.slice(1), {
    env,
    encoding: 'utf8',
    stdio: ['ignore', stdout, 'pipe'],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (output) closeSync(stdout);
  const text = `${result.stdout ?? ''}${result.stderr}`;
  if (says ? !says.test(text) : !codes.includes(result.status)) throw new Failed(command, text);
  return { seconds, megabytes: timed.length > 0 ? Number(readFileSync('peak.txt', 'utf8')) / 1024 : Number.NaN, text };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Brings a file into the page cache. */
export function warm(path) {
  const [fd, buffer] = [openSync(path), Buffer.allocUnsafe(2 ** 22)];
  while (readSync(fd, buffer) > 0);
  closeSync(fd);
}

/** The median time and peak memory of each command. One that takes very long runs once. */
export function measure(runs, ...commands) {
  const samples = commands.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [at, command] of commands.entries())
      if (!(samples[at][0]?.seconds > LONG_SECONDS)) samples[at].push(runOnce(command));
  }
  return samples.map((own) => ({
    seconds: median(own.map((it) => it.seconds)),
    megabytes: median(own.map((it) => it.megabytes)),
    text: own[0].text,
  }));
}

export const figure = ({ seconds, megabytes }) =>
  `${seconds.toPrecision(3)} s${Number.isNaN(megabytes) ? '' : `, ${megabytes.toFixed(0)} MB`}`;

export const ratio = (value) => `${value >= 100 ? value.toFixed(0) : value.toPrecision(3)}×`;

const SERIAL_PART = fileURLToPath(new URL('serial-part.mjs', import.meta.url));

/** The share of a run on one thread that more threads would not shorten, and the speed-up that it allows 16 cores. */
export function serialCells(files, { seconds }) {
  const share = Number(runOnce({ words: [process.execPath, SERIAL_PART, ...files], codes: [0] }).text) / seconds;
  return [`${(100 * share).toFixed(0)}%`, ratio(1 / (share + (1 - share) / 16))];
}
