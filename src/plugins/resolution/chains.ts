// What the traces of Qute and miniQU share: tagged steps, of which the last is the conclusion.
import { goesOnBeyondAnswer, isTaggedStepAt } from '../../../formats/log.js';
import type { TraceLayout } from '../../../formats/trace/layout.js';
import { fault } from '../../core/failure.js';
import { CUT_SHORT_HINT } from '../../core/io/byte-reader.js';
import { TextScanner } from '../../core/io/text-scanner.js';
import type { Run } from '../../core/plugin.js';
import { BodyReader } from '../../replay/trace/body-reader.js';
import { type IndexedTrace, indexTrace } from '../../replay/trace/indexing.js';
import { checkResolution, type ResolutionProof } from './check.js';
import { withLogHint } from './hints.js';

/** No result line ends these traces, so a log may go on only behind an empty step. */
export async function indexChains(run: Run, layout: TraceLayout): Promise<IndexedTrace> {
  const { source } = layout;
  const trace = await withLogHint(() =>
    indexTrace(run, layout, ({ offset, followsEmptyStep }) => followsEmptyStep && !isTaggedStepAt(source, offset)),
  );
  if (trace.restAt !== undefined && goesOnBeyondAnswer(new TextScanner(source, trace.restAt, 1, run.pulse)))
    run.findings.warnings.push(`${source.name}: what follows the empty step is skipped`);
  return trace;
}

export function checkChains(
  run: Run,
  proof: Pick<ResolutionProof, 'trace' | 'prefix' | 'shortened' | 'writeHead'>,
): Promise<boolean> {
  const { trace } = proof;
  const { index, layout } = trace;
  const hint = CUT_SHORT_HINT;
  if (index.count === 0) throw fault('no-conclusion', 'the trace has no steps', { ...trace.end, hint });

  const conclusion = index.count - 1;
  const reader = new BodyReader(index, layout.dialect);
  reader.load(conclusion, conclusion);
  const shortfall =
    reader.signedLiterals(conclusion).length > 0
      ? fault('no-conclusion', 'the last step is not empty', { ...index.placeOf(conclusion), hint })
      : undefined;
  const ofCubes = reader.lastWasCube;

  return checkResolution(run, {
    ...proof,
    ofCubes,
    conclusion,
    shortfall,
    writeTail(sink, closing) {
      for (const { id, links } of closing) sink.text(`${[id, Number(ofCubes), 0, ...links, 0].join(' ')}\n`);
    },
    // The last step is checked, empty or not, but its kind says what the proof claims.
    mayBeLast(step) {
      reader.load(step, step);
      reader.signedLiterals(step);
      return reader.lastWasCube === ofCubes;
    },
  });
}
