// QRP does not say which steps are clauses. In the cone the result line decides; `--all-steps` must work out the rest.
import { premisesOf } from '../../core/cone.js';
import { capture } from '../../core/failure.js';
import { sharedBytes } from '../../core/int-list.js';
import type { Run, Task } from '../../core/plugin.js';
import type { StepIndex } from '../../core/step-index.js';
import { worthThreads } from '../trace/indexing.js';
import { CLAUSE, CUBE, type ResolutionJob, ResolutionJudge } from './judge.js';

export const leafKindsTask: Task<{ job: ResolutionJob; kinds: Uint8Array }, void> = {
  name: 'leaf-kinds',
  prepare({ job, kinds }) {
    const judge = new ResolutionJudge(job);
    const { cursor } = judge;
    // A leaf that cannot be read stays without a kind. The check itself reports it.
    return (segment) =>
      void capture(() => {
        for (cursor.open(segment); cursor.next(); ) kinds[cursor.step] = judge.kindOfLeaf();
      });
  },
};

/** By step: what it may be. Steps in `cone` must be what the result line says. */
export async function inferKinds(
  run: Run,
  job: ResolutionJob,
  index: StepIndex,
  cone?: Uint8Array,
): Promise<Uint8Array> {
  const kinds = sharedBytes(index.count);
  const leaves = sharedBytes(index.count);
  for (let step = 0; step < index.count; step++) leaves[step] = index.linksOf(step).length === 0 ? 1 : 0;
  const plan = { phase: 'sorting', stretches: job.segments.length, worthThreads: worthThreads(job.layout) };
  await run.spread(leafKindsTask, { job: { ...job, marks: leaves }, kinds }, plan);

  const claimed = job.ofCubes ? CUBE : CLAUSE;
  for (let step = 0; step < index.count; step++) {
    if (leaves[step] === 0) kinds[step] = premisesOf(index, step).reduce((kind, at) => kind & kinds[at], CLAUSE | CUBE);
    if (cone?.[step]) kinds[step] |= claimed;
    if (step % 2 ** 16 === 0) await run.progress('sorting', step, index.count);
  }
  cone?.forEach((inCone, step) => {
    if (inCone) kinds[step] = claimed;
  });
  return kinds;
}
