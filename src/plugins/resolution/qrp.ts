// DepQBF's traces.

import { goesOnAfter, hasQrpResult, QrpWriter, readQrpHeader, readQrpResult } from '../../../formats/qrp.js';
import { START } from '../../../formats/trace/segment.js';
import { fault } from '../../core/failure.js';
import { CUT_SHORT_HINT } from '../../core/io/byte-reader.js';
import type { Checker, Run } from '../../core/plugin.js';
import { EarlyScans } from '../../replay/trace/early-scans.js';
import { indexTrace } from '../../replay/trace/indexing.js';
import { checkResolution } from './check.js';
import { PrefixComparison, withLogHint } from './hints.js';

export { tasks } from './check.js';

export const readAhead: Checker['readAhead'] = (growing, stretchBytes) =>
  new EarlyScans(growing, readQrpHeader(growing, () => undefined, []).dialect, stretchBytes);

export async function check(run: Run): Promise<boolean> {
  const prefix = new PrefixComparison(run.formula);
  const { warnings } = run.findings;
  const { trace, result } = await withLogHint(async () => {
    const layout = readQrpHeader(run.proof, prefix.bind, warnings);
    const trace = await indexTrace(run, layout, ({ notes }) => hasQrpResult(layout, notes));
    return { trace, result: readQrpResult(layout, trace.notes) };
  });
  const { layout, index, lastEmptyId, end } = trace;
  const { binary } = layout.dialect;
  if (result && index.count > 0 && result.note.offset < index.offsetOf(index.count - 1, START)) {
    throw fault('syntax', 'steps follow the result line', { file: end.file, line: result.note.line });
  }
  if (result && goesOnAfter(layout, result.note, run.pulse))
    warnings.push(`${end.file}: what follows the result line is skipped`);
  const ofCubes = result?.formulaIs ?? false;
  const shortfall = !result
    ? fault('no-conclusion', 'the trace ends without a result line', { ...end, hint: CUT_SHORT_HINT })
    : lastEmptyId === 0
      ? fault('no-conclusion', `the trace derives no empty ${ofCubes ? 'cube' : 'clause'}`, end)
      : undefined;

  return checkResolution(run, {
    trace,
    prefix,
    ofCubes,
    conclusion: shortfall ? undefined : index.find(lastEmptyId),
    shortfall,
    writeHead: (sink) => new QrpWriter(sink, binary).header(run.formula),
    writeTail(sink, closing) {
      const writer = new QrpWriter(sink, binary);
      for (const { id, links } of closing) writer.step(id, [], links);
      writer.result(ofCubes);
    },
  });
}
