// Reads a formula in either of its formats.
import { isFault, withDetails } from '../core/failure.js';
import type { Formula } from '../core/formula.js';
import type { Plugin } from '../core/plugin.js';
import type { Pulse, Source } from '../core/source.js';
import { readQdimacs } from '../formats/qdimacs.js';
import { candidatesFor, looksLikeQcir, SWAPPED_HINT, sampleOf } from './detect.js';

export async function readFormula(
  source: Source,
  plugins: readonly Plugin[],
  warnings: string[],
  pulse: Pulse,
): Promise<Formula> {
  const sample = sampleOf(source, pulse);
  if (looksLikeQcir(sample)) return (await import('../formats/qcir/index.js')).readQcir(source, warnings, pulse);
  try {
    return readQdimacs(source, warnings, pulse);
  } catch (error) {
    const isProof = isFault(error) && error.failure.code === 'syntax' && candidatesFor(plugins, sample).sure.length > 0;
    throw isProof ? withDetails(error, { hint: SWAPPED_HINT }) : error;
  }
}
