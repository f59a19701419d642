// QRAT and DRAT.

import { qratStartOf } from '../../../formats/qrat.js';
import { fault } from '../../core/failure.js';
import type { Checker, Run } from '../../core/plugin.js';
import { sharedBytes } from '../../core/storage/int-list.js';
import { failureOf, variantOf } from '../../replay/clausal/directions.js';
import { readProof } from '../../replay/clausal/proof.js';
import { clausalTasks } from '../../replay/clausal/tasks.js';
import { refuseWitnesses } from '../../replay/clausal/witnesses.js';
import { requireLratTarget, writeLrat } from '../../tools/convert/lrat.js';
import { writeTrimmed } from '../../tools/trim/clausal.js';
import { bestAttempt, factsOf } from './direction.js';
import { withNamedCalculus } from './named-calculus.js';

export const tasks: Checker['tasks'] = clausalTasks;

const noStrategy = () =>
  fault('unsupported', 'no strategy is extracted from a QRAT refutation: in general that is PSPACE-hard');

export async function check(given: Run): Promise<boolean> {
  const run = withNamedCalculus(given);
  const { findings, outputs } = run;
  if (outputs.strategy && run.settings.expect === false) throw noStrategy();
  requireLratTarget(run);
  findings.calculus = variantOf(run);
  const proof = await readProof(run, run.formula, qratStartOf(run.proof));
  if (proof.warning) findings.warnings.push(proof.warning);
  if (proof.timeline.lineCount === 0) findings.warnings.push(`${run.proof.name}: the proof is empty`);
  findings.steps.total = proof.timeline.lineCount;

  const usedPivot = outputs.strategy && sharedBytes(proof.timeline.lineCount);
  const facts = factsOf(run, proof, usedPivot);
  if (outputs.strategy && facts.expect !== true && (await facts.conflicts())) throw noStrategy();
  const attempt = await bestAttempt(facts);
  findings.steps.checked = attempt.checked;
  if (!attempt.holds && !facts.isQuantified) {
    await run.pace(refuseWitnesses(proof, attempt.ending?.line ?? proof.timeline.lineCount));
  }
  if (attempt.holds || attempt.ending) await outputs.trim?.write((sink) => writeTrimmed(run, sink, proof, attempt));
  if (!attempt.holds) throw await failureOf(run, proof, attempt);
  await outputs.convert?.write((sink) => run.pace(writeLrat(sink, attempt, proof.variables, run.pulse)));

  const formulaIs = attempt.direction === 'satisfaction';
  if (outputs.strategy && usedPivot && formulaIs) {
    const { skolemFunctions } = await import('../../tools/strategies/qrat.js');
    await outputs.strategy(await skolemFunctions(run, proof.timeline, usedPivot));
  }
  return formulaIs;
}
