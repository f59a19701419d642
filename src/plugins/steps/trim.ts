// `--trim` for every format that names antecedents.
import type { Run } from '../../core/plugin.js';
import type { Sink } from '../../core/sink.js';
import type { StepIndex } from '../../core/step-index.js';
import { StepCopier } from '../../formats/trace/copy.js';

/** With `keepsGaps`, comments between two kept steps are copied too, which is faster. */
export async function copySteps(
  run: Run,
  sink: Sink,
  index: StepIndex,
  kept: Uint8Array,
  keepsGaps: boolean,
): Promise<void> {
  const copier = new StepCopier(index, kept, keepsGaps);
  for (let segment = 0; segment < index.segments.length; segment++) {
    copier.copy(segment, sink);
    await run.progress('trimming', segment + 1, index.segments.length);
  }
}
