// QRAT and DQRAT share their plain, `d` and `u` lines, so the start of a proof need not tell which it is.
import { goesOnAsDqrat } from '../../formats/dqrat.js';
import { proofInLog } from '../../formats/log.js';
import { DQRAT_HINT } from '../../formats/qrat.js';
import { isFault } from '../core/failure.js';
import type { Source } from '../core/io/source.js';
import type { Formula } from '../core/logic/formula.js';
import type { Plugin } from '../core/plugin.js';
import { isBareModel } from '../plugins/answer/bare-model.js';
import { ANSWER, DQRAT, isClausal } from '../plugins/registry.js';
import { plainName } from './detect.js';

const isNamedAs = ({ extensions }: Plugin, { name }: Source): boolean =>
  extensions?.some((it) => plainName(name).toLowerCase().endsWith(it)) ?? false;

const isNamedAsClausal = ({ name }: Source): boolean => /\.(d?qrat|drat|d?rup)$/i.test(plainName(name));

/**
 * What is detected as QRAT is DQRAT if the formula is a DQBF, if that calculus is asked for, or if any line changes
 * the prefix. QRAT reads every line before it checks one, so it finds the last at no cost to other proofs. Where the
 * lines fit both, a name can claim DQRAT for a proof that QRAT rejects. That is sound, since one calculus judges all of it.
 * A model without a letter before it is a line of QRAT too.
 */
export async function checkAsDetected(
  detected: Plugin,
  { formula, proof, calculus }: { formula: Formula; proof: Source; calculus?: string },
  checkAs: (plugin: Plugin) => Promise<boolean>,
): Promise<boolean> {
  // Qute's traces open like DQRAT. One that ends before it tells them apart has no step, so it proves nothing.
  // Or else its first step is very long, and its name decides.
  const isOpen = detected.format === 'qute' && !isNamedAs(detected, proof);
  if (isOpen && formula.dqbf && !calculus && goesOnAsDqrat(proof) && !proofInLog(proof)) return checkAs(DQRAT);
  if (!isClausal(detected)) return checkAs(detected);
  if (calculus ? DQRAT.calculi.includes(calculus) : formula.dqbf) return checkAs(DQRAT);
  if (!calculus && !isNamedAsClausal(proof) && isBareModel(proof, formula)) return checkAs(ANSWER);
  try {
    return await checkAs(detected);
  } catch (error) {
    if (!isFault(error)) throw error;
    const isMeant = error.status === 'rejected' && !calculus && isNamedAs(DQRAT, proof);
    if (isMeant || error.failure.hint === DQRAT_HINT) return checkAs(DQRAT);
    throw error;
  }
}
