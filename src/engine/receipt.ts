// Validates a receipt: a strategy with a refutation of its validation formula.
import { fault } from '../core/failure.js';
import type { Source } from '../core/io/source.js';
import type { Formula } from '../core/logic/formula.js';
import { fallBackToPrefix } from '../replay/steps/dependencies.js';
import { plainName, sampleOf } from './detect.js';
import type { Input } from './inputs.js';
import type { CheckOptions } from './options.js';
import type { Report } from './report.js';
import { Session } from './session.js';

export interface Receipt {
  /** The winner's functions, in AIGER. */
  strategy: Input;
  /** An LRAT refutation of their validation formula. */
  refutation: Input;
}

const ORDER_HINT = 'a receipt is checked as FORMULA STEM.aig STEM.lrat; STEM.cnf is built again, not read';

export const isStrategy = (source: Source): boolean => /^a[ai]g\s+\d/.test(sampleOf(source).firstLine);

/** By its name, since a few lines of LRAT can pass for QRAT. */
export const isRefutation = ({ name }: Source): boolean => plainName(name).endsWith('.lrat');

export const misorderedReceipt = ({ name }: Source, found: string) =>
  fault('usage', `this is ${found}`, { file: name, hint: ORDER_HINT });

function vetRefutation(source: Source): void {
  if (isStrategy(source)) throw misorderedReceipt(source, 'a strategy, where its refutation was expected');
  if (/^p\s+cnf\b/.test(sampleOf(source).firstLine))
    throw misorderedReceipt(source, 'a formula, where a refutation was expected');
}

/** @internal */
export async function validateReceipt(
  session: Session,
  formula: Formula,
  strategy: Source,
  refutation: Input,
): Promise<boolean> {
  const { options, report } = session;
  report.format = 'receipt';
  if (options.strategy || options.receipt || options.trim || options.graph)
    throw fault('unsupported', 'a receipt is only validated: nothing is written from it');
  if (options.calculus || !['aiger', 'lrat'].includes(options.format ?? 'aiger'))
    throw fault('usage', 'a receipt has no calculus, and no other formats than aiger and lrat');
  report.dependencies = options.dependencies ?? 'trivial';
  fallBackToPrefix(report, 'a receipt', formula);
  const receipts = await import('../plugins/aiger/receipt.js');
  return receipts.validate(session.runOf('a receipt', receipts, formula, strategy), async () => {
    const source = await session.inputs.open(refutation, 'refutation', { vet: vetRefutation });
    vetRefutation(source);
    return source;
  });
}

/** Verifies that the strategy wins `formula`, by the refutation and without search. */
export function checkReceipt(formula: Input, receipt: Receipt, options: CheckOptions = {}): Promise<Report> {
  const { strategy, refutation } = { ...receipt };
  return Session.run(options, [formula, strategy, refutation], async (session) => {
    const read = await session.readFormula(formula, 'formula', { admitsDqbf: true });
    return validateReceipt(session, read.formula, await session.inputs.open(strategy, 'strategy'), refutation);
  });
}
