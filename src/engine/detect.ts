// Decides which format a file is in: by its content, and by its extension only to break a tie.

import { refuseContainer, refuseForeignProof } from '../../formats/foreign.js';
import { proofInLog } from '../../formats/log.js';
import { fault } from '../core/failure.js';
import { END_OF_FILE } from '../core/io/byte-reader.js';
import { bytesAt, type Source } from '../core/io/source.js';
import { TextScanner } from '../core/io/text-scanner.js';
import { quote } from '../core/logic/notation.js';
import type { Plugin, Sample } from '../core/plugin.js';
import type { Pulse } from '../core/pulse.js';
import { isBuiltIn } from '../plugins/registry.js';

const SAMPLE_BYTES = 2 ** 12;
const BINARY_SAMPLE_BYTES = 2 ** 16;

export const SWAPPED_HINT = 'are the arguments swapped? The formula comes first, then the proof';

export const COMPRESSION_SUFFIX = /\.(gz|xz|lzma|bz2|zst|zstd)$/i;

export const plainName = (path: string): string => path.replace(COMPRESSION_SUFFIX, '');

interface PlacedSample extends Sample {
  readonly line: number;
}

export function sampleOf(source: Source, pulse?: Pulse): PlacedSample {
  const scanner = new TextScanner(source, 0, 1, pulse);
  const isEmpty = scanner.skipToContent() === END_OF_FILE;
  const head = bytesAt(source, scanner.offset, BINARY_SAMPLE_BYTES);
  const [firstLine] = head.toString('latin1', 0, SAMPLE_BYTES).split('\n');
  return { firstLine, binary: head.includes(0), source, line: isEmpty ? 1 : scanner.line };
}

export const looksLikeQcir = ({ firstLine }: Sample): boolean =>
  /^(#|(free|exists|forall|output)\s*\(|\w+\s*=\s*\w+\s*\()/i.test(firstLine);

/** The formats that the content allows, the surest first. A log may start like any, so the proof in it decides. */
export function candidatesFor(plugins: readonly Plugin[], sample: Sample): { sure: Plugin[]; possible: Plugin[] } {
  const inLog = proofInLog(sample.source)?.format;
  const answers = plugins.map((plugin) =>
    inLog && isBuiltIn(plugin) ? plugin.format === inLog : plugin.recognises(sample),
  );
  return {
    sure: plugins.filter((_, at) => answers[at] === true),
    possible: plugins.filter((_, at) => answers[at] === 'maybe'),
  };
}

/** Whether this is QCIR and no proof. A solver's log may start with `#` too. */
export function isCircuit(plugins: readonly Plugin[], source: Source, pulse: Pulse): boolean {
  const sample = sampleOf(source, pulse);
  if (!looksLikeQcir(sample) || Object.values(candidatesFor(plugins, sample)).flat().length > 0) return false;
  if (/^#QCIR/i.test(sample.firstLine)) return true;
  const scanner = new TextScanner(source, 0, 1, pulse);
  while (scanner.skipToContent() === '#'.charCodeAt(0)) scanner.skipLine();
  return looksLikeQcir({ ...sample, firstLine: bytesAt(source, scanner.offset, SAMPLE_BYTES).toString('latin1') });
}

export function pluginNamed(plugins: readonly Plugin[], format: string): Plugin {
  const named = plugins.find((plugin) => plugin.format === (format === 'bqrp' ? 'qrp' : format));
  if (named) return named;
  throw fault('usage', `there is no format ${quote(format)}; the formats are ${formatList(plugins)}`);
}

export function requireKnownNames(
  plugins: readonly Plugin[],
  { format, calculus }: { format?: string; calculus?: string },
): void {
  if (format) pluginNamed(plugins, format);
  const calculi = new Set(plugins.flatMap((plugin) => plugin.calculi));
  if (calculus && !calculi.has(calculus) && !plugins.some((plugin) => plugin.hasVariant?.(calculus))) {
    throw fault('usage', `there is no calculus ${quote(calculus)}; the calculi are ${[...calculi].join(', ')}`);
  }
}

const formatList = (plugins: readonly Plugin[]): string => plugins.map((plugin) => plugin.format).join(', ');

/** The plug-in that `format` names, or else the one that the content does. */
export function pluginFor(plugins: readonly Plugin[], source: Source, pulse: Pulse, format?: string): Plugin {
  if (!format) return detectProof(plugins, source, pulse);
  const named = pluginNamed(plugins, format);
  if (isBuiltIn(named)) refuseContainer(source);
  return named;
}

function detectProof(plugins: readonly Plugin[], source: Source, pulse: Pulse): Plugin {
  const sample = sampleOf(source, pulse);
  const { sure, possible } = candidatesFor(plugins, sample);
  const candidates = sure.length > 0 ? sure : possible;
  const name = plainName(source.name).toLowerCase();
  const chosen = candidates.find(({ extensions }) => extensions?.some((it) => name.endsWith(it))) ?? candidates[0];
  // A user's plug-in may read what we refuse, and a log may start like anything.
  if (chosen && !isBuiltIn(chosen)) return chosen;
  refuseContainer(source);
  if (!proofInLog(source)) refuseForeignProof(source, sample.line);
  if (chosen) return chosen;

  const place = { file: source.name, line: sample.line };
  if (/^p\s+cnf\b/.test(sample.firstLine) || isCircuit(plugins, source, pulse)) {
    throw fault('unknown-format', 'this is a formula, where a proof was expected', { ...place, hint: SWAPPED_HINT });
  }
  const hint = `the formats are ${formatList(plugins)}; --format names one`;
  throw fault('unknown-format', `no proof format starts with ${quote(sample.firstLine)}`, { ...place, hint });
}
