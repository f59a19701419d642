// The fuzzing loop for one reader, on a worker thread. It keeps each input that takes a branch a new number of times.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import { mutate } from './mutate.mjs';

const { bundle, name, current, runs, seconds, seed, heartbeat } = workerData;
const { TARGETS, randomSource } = createRequire(import.meta.url)(bundle);
const branches = Object.values(Object.values(globalThis.__coverage__)[0].b);
const seen = branches.map((counts) => counts.map(() => 0));

function hasNewCoverage() {
  let found = false;
  branches.forEach((counts, branch) => {
    for (let arm = 0; arm < counts.length; arm++) {
      if (counts[arm] === 0) continue;
      const magnitude = 1 << Math.min(31 - Math.clz32(counts[arm]), 7);
      found ||= (seen[branch][arm] & magnitude) === 0;
      seen[branch][arm] |= magnitude;
      counts[arm] = 0;
    }
  });
  return found;
}

const { seeds, run } = TARGETS[name];
const kept = seeds.map((text) => Buffer.from(text).toString('latin1'));
const [random, end] = [randomSource(seed), Date.now() + 1000 * seconds];
let done = 0;
for (; done < runs && Date.now() < end; done++) {
  // Most mutants of a mutant fail early, so the seeds are picked again and again.
  const parent = kept[random.below(random.below(3) === 0 ? seeds.length : kept.length)];
  const input = done < seeds.length ? kept[done] : mutate(parent, kept, random);
  const bytes = Buffer.from(input, 'latin1');
  writeFileSync(current, bytes);
  heartbeat[0]++;
  await run(bytes, current);
  if (hasNewCoverage()) kept.push(input);
}
parentPort.postMessage(`${done} inputs, ${kept.length} kept, ${seen.flat().filter(Boolean).length} branches taken`);
