// Reads a formula in either of its formats.

import { refuseContainer } from '../../formats/foreign.js';
import { readQdimacs } from '../../formats/qdimacs.js';
import { firstLinesOf } from '../../formats/trace/recognise.js';
import { isFault, withDetails } from '../core/failure.js';
import type { Source } from '../core/io/source.js';
import type { Formula } from '../core/logic/formula.js';
import type { Plugin } from '../core/plugin.js';
import { type Pausable, type Pulse, withoutPause } from '../core/pulse.js';
import { loadPlugins } from '../plugins/registry.js';
import { candidatesFor, looksLikeQcir, plainName, SWAPPED_HINT, sampleOf } from './detect.js';
import type { Input, Inputs } from './inputs.js';
import type { Watch } from './watch.js';

export interface ReadFormula {
  readonly formula: Formula;
  readonly source: Source;
}

interface Reading {
  readonly inputs: Inputs;
  readonly watch: Watch;
  readonly warnings: string[];
  /** They tell a proof that stands in the formula's place. The built-in ones if left out. */
  readonly plugins?: readonly Plugin[];
}

const HEADER_HINT = 'a formula in QDIMACS starts with the line "p cnf VARIABLES CLAUSES"';

/** A prefix and clauses without a header start like a trace or like DRAT. If nothing else does, the name decides. */
function hintFor(source: Source, plugins: readonly Plugin[]): string | undefined {
  const { sure } = candidatesFor(plugins, sampleOf(source));
  if (sure.length === 0) return undefined;
  const fitsFormula = (words: string[]) =>
    /^([ae] )?[-\d ]*$/.test(words.join(' ')) && words.indexOf('0') === words.lastIndexOf('0');
  const name = plainName(source.name).toLowerCase();
  const isNamedAsProof = plugins.some(({ extensions }) => extensions?.some((it) => name.endsWith(it)));
  return !isNamedAsProof && firstLinesOf(source).every(fitsFormula) ? HEADER_HINT : SWAPPED_HINT;
}

function* readClausal(
  source: Source,
  plugins: readonly Plugin[],
  warnings: string[],
  pulse?: Pulse,
): Pausable<Formula> {
  try {
    return yield* readQdimacs(source, warnings, pulse);
  } catch (error) {
    refuseContainer(source);
    const hint = isFault(error) && error.failure.code === 'syntax' && hintFor(source, plugins);
    throw hint ? withDetails(error, { hint }) : error;
  }
}

/** Throws if no formula can start like this. */
function vetFormula(head: Source, plugins: readonly Plugin[]): void {
  const sample = sampleOf(head);
  if (!/^p\s+cnf/.test(sample.firstLine) && !looksLikeQcir(sample)) withoutPause(readClausal(head, plugins, []));
}

export async function readFormula(input: Input, role: string, reading: Reading): Promise<ReadFormula> {
  const { inputs, warnings, plugins = await loadPlugins([]) } = reading;
  const { pulse, pace } = reading.watch;
  const source = await inputs.open(input, role, { vet: (head) => vetFormula(head, plugins) });
  const formula = looksLikeQcir(sampleOf(source, pulse))
    ? (await import('../../formats/qcir/index.js')).readQcir(source, warnings, pulse)
    : readClausal(source, plugins, warnings, pulse);
  return { formula: await pace(formula), source };
}
