// node bench/serial-part.mjs FORMULA PROOF prints the seconds of a check that more threads would not shorten.
import { Session } from 'node:inspector/promises';
import { check } from '../dist/index.js';

const MANY_SAMPLES = 2000;

async function verify(options) {
  const { status } = await check(process.argv[2], process.argv[3], options);
  if (status !== 'verified') throw new Error(`the proof is ${status}`);
}

/** What passes between indexing a trace and checking it. */
async function inTrace() {
  const seen = {};
  function onProgress({ phase }) {
    if (phase === 'reading' || !(phase in seen)) seen[phase] = performance.now();
  }
  await verify({ jobs: 1, onProgress });
  return (seen.checking - seen.reading) / 1000;
}

function secondsIn(name, { nodes, samples, timeDeltas }) {
  const inside = new Set();
  // A node comes before its children.
  for (const { id, callFrame, children = [] } of nodes)
    if (inside.has(id) || callFrame.functionName === name) for (const it of [id, ...children]) inside.add(it);
  // A short check may end without a sample there. In a long one, the function must have been renamed.
  if (inside.size === 0 && samples.length > MANY_SAMPLES) throw new Error(`the profile has no function "${name}"`);
  return samples.reduce((sum, id, at) => sum + (inside.has(id) ? timeDeltas[at] : 0), 0) / 1e6;
}

/** Joining the batches, and skipping lines. One of two threads skips half of them, and one of many nearly all. */
async function inClausalProof() {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  await verify({ jobs: 2 });
  const { profile } = await session.post('Profiler.stop');
  return secondsIn('join', profile) + 2 * secondsIn('skipTo', profile);
}

console.log(await (/\.[dq]rat$/.test(process.argv[3]) ? inClausalProof() : inTrace()));
