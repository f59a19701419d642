// Skolem and Herbrand functions in AIGER.

import { readAiger } from '../../../formats/aiger/read.js';
import { refuseHerbrandForDqbf, Substitution } from '../../calculi/certificate/functions.js';
import { losingPlayQuestion } from '../../calculi/certificate/losing-play.js';
import { blame, type Fault, fault, isFault, type Shown } from '../../core/failure.js';
import { type Wire, wireFor } from '../../core/logic/aig.js';
import { UNSATISFIABLE } from '../../core/logic/cnf.js';
import { type Formula, isUniversal } from '../../core/logic/formula.js';
import type { Variable } from '../../core/logic/literals.js';
import { nameOf, showLiterals } from '../../core/logic/notation.js';
import type { Checker, Run } from '../../core/plugin.js';
import { clauseAt } from '../../core/storage/clause-list.js';
import { clausalTasks } from '../../replay/clausal/tasks.js';
import { decide } from '../../replay/sat/decide.js';
import { type Certificate, namingsFor, readingsOf, requireClaimFits } from './ports.js';

export const tasks: Checker['tasks'] = clausalTasks;

function losingPlay(formula: Formula, formulaIs: boolean, play: Int32Array, file: string): Fault {
  const blocks: string[][] = [];
  for (let variable = 1; variable <= (formula.circuit?.inputCount ?? formula.variables.count); variable++) {
    blocks[formula.blocks[variable] - 1] ??= [];
    blocks[formula.blocks[variable] - 1].push((play[variable] ? '' : '-') + nameOf(formula, variable));
  }
  const shown = blocks.map((moves, at): Shown => {
    const universal = isUniversal(formula, 1) === (at % 2 === 0);
    return { label: universal === formulaIs ? 'opponent plays' : 'strategy plays', text: moves.join(' ') };
  });
  for (let id = 1; formulaIs && !formula.circuit && id <= formula.matrix.count; id++) {
    if (clauseAt(formula.matrix, id).some((literal) => wireFor(play, literal))) continue;
    shown.push({ label: `clause ${id}`, text: showLiterals(formula.variables, clauseAt(formula.matrix, id)) });
    break;
  }
  const kind = formulaIs ? 'Skolem' : 'Herbrand';
  return fault('losing-strategy', `the ${kind} functions lose: this play makes the matrix ${!formulaIs}`, {
    file,
    shown,
  });
}

/** Throws unless the functions win. */
async function validate(run: Run, certificate: Certificate, formulaIs: boolean): Promise<boolean> {
  const { formula } = run;
  refuseHerbrandForDqbf(formula, formulaIs, run.proof.name);
  const substitution = new Substitution(formula, formulaIs, certificate.circuit, certificate.inputs);
  const { circuit, wires } = substitution;
  await run.pace(substitution.reads.noteOutputs(certificate.outputs));
  run.findings.steps.checked = 0;
  for (const { variable, wire, place } of certificate.outputs) {
    run.findings.steps.checked++;
    try {
      substitution.define(variable, wire);
    } catch (error) {
      throw blame(error, `the function of ${nameOf(formula, variable)} cannot be played`, place);
    }
  }
  const question = await run.pace(losingPlayQuestion(formula, formulaIs, substitution));
  const answer = await decide(run, question);
  if (answer !== UNSATISFIABLE) throw losingPlay(formula, formulaIs, question.playOf(answer), run.proof.name);
  const functions = new Map(certificate.outputs.map(({ variable }): [Variable, Wire] => [variable, wires[variable]]));
  await run.outputs.strategy?.({ circuit, formulaIs, functions });
  return formulaIs;
}

/** Tries each reading in turn. Any that wins proves the formula's value; if none does, the first's failure is told. */
async function firstThatHolds(attempts: (() => Promise<boolean>)[]): Promise<boolean> {
  const failures: Fault[] = [];
  for (const attempt of attempts) {
    try {
      return await attempt();
    } catch (error) {
      if (!isFault(error) || error.status !== 'rejected') throw error;
      failures.push(error);
    }
  }
  throw failures.find(({ failure }) => failure.code !== 'unknown-variable') ?? failures[0];
}

function validateAsEitherPlayer(run: Run, certificate: Certificate): Promise<boolean> {
  const { formula } = run;
  run.findings.steps.total = certificate.outputs.length;
  // The outputs say whose strategy it is. Without any, either player may be winning whatever is played.
  const [first] = certificate.outputs;
  const { claim } = certificate;
  requireClaimFits(formula, certificate);
  if (claim) return validate(run, certificate, claim.formulaIs);
  const preferred = run.settings.expect ?? certificate.inputs.every((variable) => isUniversal(formula, variable));
  const possible = formula.dqbf ? [true] : [preferred, !preferred];
  const values = first ? [!isUniversal(formula, first.variable)] : possible;
  return firstThatHolds(values.map((formulaIs) => () => validate(run, certificate, formulaIs)));
}

export async function check(run: Run): Promise<boolean> {
  const { formula, findings } = run;
  const mostInputs = formula.variables.count + (formula.circuit?.gateNames.size ?? 0);
  const file = await run.pace(readAiger(run.proof, mostInputs, run.pulse, findings.warnings));
  if (formula.circuit?.prenexed)
    findings.warnings.push('the certificate is validated against the prenex form that "encode" writes');
  const readAs = (read: () => Certificate, at: number) => async () => {
    const formulaIs = await validateAsEitherPlayer(run, read());
    if (at > 0)
      findings.warnings.push(
        "the certificate wins with the encoding's numbers for its variables, but not with the circuit's names",
      );
    return formulaIs;
  };
  return firstThatHolds(
    namingsFor(formula).flatMap((naming, at) => readingsOf(formula, file, naming).map((read) => readAs(read, at))),
  );
}
