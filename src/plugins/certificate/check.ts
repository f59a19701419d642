// Skolem and Herbrand functions in AIGER.
import { Substitution } from '../../calculi/certificate/functions.js';
import { losingPlayQuestion, playOf } from '../../calculi/certificate/losing-play.js';
import { type Wire, wireFor } from '../../core/aig.js';
import { clauseAt } from '../../core/clause-list.js';
import { blame, type Fault, fault, type Shown } from '../../core/failure.js';
import { type Formula, isUniversal } from '../../core/formula.js';
import type { Variable } from '../../core/literals.js';
import { nameOf, showLiterals } from '../../core/notation.js';
import type { Checker, Run } from '../../core/plugin.js';
import { readAiger } from '../../formats/aiger/read.js';
import { UNSATISFIABLE } from '../../sat/answer.js';
import { qratTask } from '../qrat/forward.js';
import { decide } from '../sat/decide.js';
import { type Certificate, certificateOf } from './ports.js';

export const tasks: Checker['tasks'] = [qratTask];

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

/** Returns the fault if the functions lose. */
async function validate(run: Run, certificate: Certificate, formulaIs: boolean): Promise<Fault | undefined> {
  const { formula } = run;
  const substitution = new Substitution(formula, formulaIs, certificate.circuit, certificate.inputs);
  const { circuit, wires } = substitution;
  run.findings.steps.checked = 0;
  for (const { variable, wire, place } of certificate.outputs) {
    run.findings.steps.checked++;
    try {
      substitution.define(variable, wire);
    } catch (error) {
      throw blame(error, `the function of ${nameOf(formula, variable)} cannot be played`, place);
    }
  }
  const answer = await decide(run, losingPlayQuestion(formula, formulaIs, circuit, wires));
  if (answer !== UNSATISFIABLE) return losingPlay(formula, formulaIs, playOf(answer, circuit, wires), run.proof.name);
  const functions = new Map(certificate.outputs.map(({ variable }): [Variable, Wire] => [variable, wires[variable]]));
  await run.outputs.strategy?.({ circuit, formulaIs, functions });
  return undefined;
}

export async function check(run: Run): Promise<boolean> {
  const { formula, findings } = run;
  const mostInputs = formula.variables.count + (formula.circuit?.gateNames.size ?? 0);
  const certificate = certificateOf(formula, readAiger(run.proof, mostInputs, run.pulse));
  findings.steps.total = certificate.outputs.length;
  if (formula.circuit?.prenexed)
    findings.warnings.push('the certificate is validated against the prenex form that "encode" writes');

  // The outputs say whose strategy it is. Without any, either player may be winning whatever is played.
  const [first] = certificate.outputs;
  const preferred = run.settings.expect ?? certificate.inputs.every((variable) => isUniversal(formula, variable));
  let loss: Fault | undefined;
  for (const formulaIs of first ? [!isUniversal(formula, first.variable)] : [preferred, !preferred]) {
    const own = await validate(run, certificate, formulaIs);
    if (!own) return formulaIs;
    loss ??= own;
  }
  throw loss;
}
