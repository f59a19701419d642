// The resolution calculi, told apart by the liberties that they take beyond Q-Res.

/** A set of the flags below. */
export type Liberties = number;

export const UNIVERSAL_PIVOTS = 1;
export const MERGES = 2;

/** Indexed by the liberties that each takes. */
const BY_LIBERTIES = ['q-res', 'qu-res', 'ld-q-res', 'lqu+-res'];

export const REDUCTIONLESS = 'reductionless-ld-q-res';

export const RESOLUTION_CALCULI = [...BY_LIBERTIES, REDUCTIONLESS];

export const weakestCalculus = (taken: Liberties): string => BY_LIBERTIES[taken];

export function libertiesOf(calculus = 'lqu+-res'): Liberties {
  return calculus === REDUCTIONLESS ? MERGES : BY_LIBERTIES.indexOf(calculus);
}
