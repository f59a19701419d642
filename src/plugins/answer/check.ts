// A solver's answer with its first move, or a model. It is decided where the move leaves a propositional question.
import { readAnswer, type SolverAnswer } from '../../../formats/answer.js';
import { Move, type Remainder } from '../../calculi/answer/move.js';
import { losingPlayQuestion } from '../../calculi/certificate/losing-play.js';
import { blame, type Failure, type Fault, fault, type Place, type Shown } from '../../core/failure.js';
import { Aig, FALSE, TRUE } from '../../core/logic/aig.js';
import { UNSATISFIABLE } from '../../core/logic/cnf.js';
import { type Formula, isUniversal } from '../../core/logic/formula.js';
import { isNegative, literalOf, variableOf } from '../../core/logic/literals.js';
import { showLiterals, showVariable } from '../../core/logic/notation.js';
import { literalNumbered } from '../../core/logic/numbering.js';
import type { Checker, Run } from '../../core/plugin.js';
import { isPauseDue, type Pausable, type Pulse } from '../../core/pulse.js';
import { clauseAt } from '../../core/storage/clause-list.js';
import { clausalTasks } from '../../replay/clausal/tasks.js';
import { decide } from '../../replay/sat/decide.js';

export const tasks: Checker['tasks'] = clausalTasks;

/** The move in the formula's numbers. A circuit's names may be numbers too, and other ones than its encoding gives. */
function numbersOf({ circuit }: Formula, { claim, move }: SolverAnswer, warn: (text: string) => void): Int32Array {
  if (!circuit) return move;
  const inputs = new Map(circuit.names.map((name, variable) => [name, variable]));
  const byName = move.map((signed) => Math.sign(signed) * (inputs.get(String(Math.abs(signed))) ?? 0));
  if (claim.isForCircuit && !byName.includes(0)) return byName;
  if (byName.some((signed, at) => signed !== 0 && signed !== move[at]))
    warn("the move is read by the encoding's numbers, which differ from the circuit's names");
  return move;
}

export const answerTo = (
  { formula, proof }: Pick<Run, 'formula' | 'proof'>,
  pulse: Pulse,
  warnings: string[],
): Pausable<SolverAnswer> => readAnswer(proof, !isUniversal(formula, 1), pulse, warnings);

export function* moveOf(
  { formula, proof }: Pick<Run, 'formula' | 'proof'>,
  answer: SolverAnswer,
  claimsTruth: boolean,
  warnings: string[],
): Pausable<Move> {
  const move = new Move(formula, claimsTruth);
  const numbers = numbersOf(formula, answer, (text) => warnings.push(`${proof.name}: ${text}`));
  for (let at = 0; at < answer.move.length; at++) {
    // Solvers give values to all numbers up to the header's, also to those that the formula does not use.
    const literal = literalNumbered(formula.variables, numbers[at]);
    try {
      if (literal !== 0) move.play(literal);
    } catch (error) {
      throw blame(error, 'the move is not valid', { file: proof.name, line: answer.lines[at] });
    }
    if (isPauseDue(at)) yield;
  }
  return move;
}

function undecided({ formula }: Run, move: Move, left: Remainder & { kind: 'quantified' }, place: Place) {
  const what = move.isMade ? 'the move leaves no propositional question' : 'the answer has no move to go by';
  const why = `${showVariable(formula, left.inner)} may still depend on ${showVariable(formula, left.outer)}`;
  const hint = 'ask the solver for a proof or a certificate; DepQBF writes one with --trace';
  return fault('undecided', `${what}: ${why}`, { ...place, hint });
}

export function losingMove(formula: Formula, move: Move, isTrue: boolean, details: Partial<Failure>): Fault {
  const leftOut = move.leftOut();
  const hint = leftOut && `it leaves out ${showVariable(formula, leftOut)}, which may then take either value`;
  const message = `the move does not win: it can leave the formula ${isTrue}`;
  return fault('wrong-answer', message, { ...details, ...(hint && { hint }) });
}

function wrongAnswer(run: Run, move: Move, left: Remainder, isTrue: boolean, place: Place): Fault {
  const { variables, matrix } = run.formula;
  const shown: Shown[] = [];
  if (left.kind === 'false') {
    shown.push({ label: `clause ${left.clause}`, text: showLiterals(variables, clauseAt(matrix, left.clause)) });
  }
  if (move.isMade) return losingMove(run.formula, move, isTrue, { ...place, shown });
  return fault('wrong-answer', `the answer is wrong: the formula is ${isTrue}`, { ...place, shown });
}

/** In an encoding, the gates depend on the universals. But they have no choice: the circuit must hold in every play. */
async function holdsInEveryPlay(run: Run, move: Move): Promise<boolean> {
  const { count } = run.formula.variables;
  const wires = Int32Array.from({ length: count + 1 }, (_, variable) => literalOf(variable));
  for (const literal of move.literals()) wires[variableOf(literal)] = isNegative(literal) ? FALSE : TRUE;
  const question = await run.pace(losingPlayQuestion(run.formula, true, { circuit: new Aig(count), wires }));
  return (await decide(run, question)) === UNSATISFIABLE;
}

async function valueAfter(run: Run, move: Move, left: Remainder): Promise<boolean> {
  if (left.kind === 'false') return false;
  if (left.kind === 'quantified') return holdsInEveryPlay(run, move);
  return left.cnf.clauses.count === 0 || (await decide(run, left.cnf)) !== UNSATISFIABLE;
}

export async function check(run: Run): Promise<boolean> {
  const answer = await run.pace(answerTo(run, run.pulse, run.findings.warnings));
  const { claim } = answer;
  const place = { file: run.proof.name, line: claim.line };
  if (claim.value === undefined) throw fault('undecided', 'the solver gave up, so there is nothing to check', place);
  const move = await run.pace(moveOf(run, answer, claim.value, run.findings.warnings));
  run.findings.steps.total = move.size;
  let left = await run.pace(move.remainder());
  // CADET's move is empty where every move wins.
  if (left.kind === 'quantified' && !claim.value && answer.hasMoveLines && answer.move.length === 0) {
    move.isMade = true;
    left = await run.pace(move.remainder());
  }
  if (left.kind === 'quantified' && !(claim.value && move.leavesCircuitToOpponent()))
    throw undecided(run, move, left, place);
  const isTrue = await valueAfter(run, move, left);
  run.findings.steps.checked = move.size;
  if (isTrue !== claim.value) throw wrongAnswer(run, move, left, isTrue, place);
  if (!move.isMade)
    run.findings.warnings.push(`${place.file}: the answer has no move, so the checker decided the formula itself`);
  return isTrue;
}
