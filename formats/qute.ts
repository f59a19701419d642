// Qute's traces: a prefix, then steps that are tagged as clause or cube and name a chain of antecedents.
import { withDetails } from '../src/core/failure.js';
import type { Source } from '../src/core/io/source.js';
import { scannerAtProof } from './log.js';
import { type Binder, readPrefix } from './qdimacs.js';
import type { Dialect, TraceLayout } from './trace/layout.js';

export const QUTE: Dialect = { binary: false, tagged: true, fewestLinks: 0, mostLinks: 2 ** 31 - 1, noteLetters: '' };

const NAMES_HINT =
  'variables must be numbers in a trace; for a QCIR formula, run Qute on the output of "qbf-check encode"';

/** Reads up to the first step. The proof's own prefix goes to `bind`. */
export function readQuteHeader(source: Source, bind: Binder, warnings: string[]): TraceLayout {
  const scanner = scannerAtProof(source, 'qute', warnings);
  try {
    readPrefix(scanner, bind);
  } catch (error) {
    throw withDetails(error, { hint: NAMES_HINT });
  }
  return { source, dialect: QUTE, offset: scanner.offset, line: scanner.line };
}
