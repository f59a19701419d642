// Holds a solver's answer against the certified value, and its first move against the value of what the move leaves.
import type { Move } from '../calculi/answer/move.js';
import { fault, type Place } from '../core/failure.js';
import type { Source } from '../core/io/source.js';
import type { Formula } from '../core/logic/formula.js';
import type { Session } from '../engine/session.js';
import { answerTo, losingMove, moveOf } from '../plugins/answer/check.js';

export interface Answer {
  readonly claim: boolean;
  readonly place: Place;
  /** Throws if it is no move for the claimed winner. */
  readonly move: () => Promise<Move>;
}

export async function answerIn(source: Source, formula: Formula, { watch, report }: Session): Promise<Answer> {
  const { pace, pulse } = watch;
  const answer = await pace(answerTo({ formula, proof: source }, pulse, report.warnings));
  const { value: claim, line } = answer.claim;
  const place = { file: source.name, line };
  if (claim === undefined) throw fault('undecided', 'the solver gave up, so there is nothing to check', place);
  return { claim, place, move: () => pace(moveOf({ formula, proof: source }, answer, claim, report.warnings)) };
}

/** Returns the move, once it is known to win. */
export async function judgeAnswer(
  formula: Formula,
  value: boolean,
  { claim, place, move: moveOfAnswer }: Answer,
  valueAfter: (move: Move) => Promise<boolean>,
): Promise<Move> {
  if (claim !== value) throw fault('wrong-answer', `the answer is wrong: the formula is ${value}`, place);
  const move = await moveOfAnswer();
  if (move.size > 0 && (await valueAfter(move)) !== claim) throw losingMove(formula, move, !claim, place);
  return move;
}
