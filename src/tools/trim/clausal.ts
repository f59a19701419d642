// `--trim` for clausal proofs. Where a new variable stands, and which way a proof goes, are read off the whole
// file. So besides the lines that matter, a trimmed proof has what it takes to keep those two as they were.
import { calculusComment, calculusNamedIn } from '../../../formats/qrat.js';
import { NeededClauses } from '../../calculi/qrat/needed-clauses.js';
import { ADD, actionOf, addedBy, removedBy } from '../../calculi/qrat/timeline.js';
import type { Sink } from '../../core/io/sink.js';
import { signedNumber } from '../../core/logic/numbering.js';
import type { Run } from '../../core/plugin.js';
import { isPauseDue, type Pausable } from '../../core/pulse.js';
import { type ClauseId, clauseAt } from '../../core/storage/clause-list.js';
import { type CheckedBackward, checkBackward } from '../../replay/clausal/backward.js';
import { type Attempt, variantOf } from '../../replay/clausal/directions.js';
import { type ClausalProof, readerAt } from '../../replay/clausal/proof.js';
import { writePins } from './pins.js';

/** The last clause that exists after this line. */
function lastClauseAt({ timeline }: ClausalProof, last: number): ClauseId {
  let line = last;
  while (line >= 0 && addedBy(timeline, line) === 0) line--;
  return line < 0 ? timeline.initialCount : addedBy(timeline, line);
}

function writeClause(sink: Sink, { timeline, variables }: ClausalProof, letter: string, id: ClauseId): void {
  sink.text(letter);
  sink.closedList(clauseAt(timeline.clauses, id).map((literal) => signedNumber(variables, literal)));
}

function* copyLines(sink: Sink, proof: ClausalProof, last: number): Pausable<void> {
  const reader = readerAt(proof, -1);
  for (let line = 0; line <= last && reader.next(); line++) {
    if (reader.letter !== 'a') sink.text(`${reader.letter} `);
    sink.closedList(reader.literals.view());
    if (isPauseDue(line)) yield;
  }
}

/** The needed lines, with the deletions that their QRAT tests may rely on. */
function* copyNeededLines(sink: Sink, proof: ClausalProof, { timeline, end, marks }: CheckedBackward): Pausable<void> {
  const needed = new NeededClauses(marks);
  const isKept = (id: ClauseId) => id !== 0 && (id <= timeline.initialCount || needed.has(id));
  const reader = readerAt(proof, -1);
  for (let line = 0; line <= end && reader.next(); line++) {
    const adds = isKept(addedBy(timeline, line));
    if (adds || isKept(removedBy(timeline, line))) {
      if (actionOf(timeline, line) !== ADD) sink.text(adds ? 'u ' : 'd ');
      sink.closedList(reader.literals.view());
    }
    if (isPauseDue(line)) yield;
  }
}

/** The plan with these clauses needed too; undefined if that takes an invalid line. */
async function alsoNeeding(run: Run, plan: CheckedBackward, clauses: Int32Array): Promise<CheckedBackward | undefined> {
  const known = new NeededClauses(plan.marks);
  if (clauses.every((id) => known.has(id))) return plan;
  const wider = { ...plan, marks: known.copy() };
  const needed = new NeededClauses(wider.marks);
  for (const id of clauses) needed.add(id);
  return checkBackward(run, wider);
}

/** Leaves no clause and no conflict, which marks a proof of truth. */
function* writeEmptying(sink: Sink, proof: ClausalProof, last: number, later: Int32Array): Pausable<void> {
  for (let id = 1, end = lastClauseAt(proof, last); id <= end; id++) {
    if (proof.timeline.fates[id] > last) writeClause(sink, proof, 'd ', id);
    if (isPauseDue(id)) yield;
  }
  for (const id of later) for (const letter of ['', 'd ']) writeClause(sink, proof, letter, id);
}

/** A proof of truth needs every line, and so does a failure: a clause that is left out could be the candidate that it fails on. */
export async function writeTrimmed(run: Run, sink: Sink, proof: ClausalProof, attempt: Attempt): Promise<void> {
  const { ending, direction, backward } = attempt;
  if (calculusNamedIn(run.proof)) sink.text(calculusComment(variantOf(run)));
  const last = ending?.line ?? proof.timeline.lineCount - 1;
  const lastClause = lastClauseAt(proof, last);
  // Lines after the last are not checked, but still place new variables.
  const later = proof.placing.filter((id) => id > lastClause);
  const placed =
    backward &&
    (await alsoNeeding(
      run,
      backward,
      proof.placing.filter((id) => id <= lastClause),
    ));
  if (backward && !placed) await run.pace(writePins(sink, run.formula, proof));
  await run.pace(backward ? copyNeededLines(sink, proof, placed ?? backward) : copyLines(sink, proof, last));

  if (direction === 'refutation') sink.text('0\n');
  if (direction === 'satisfaction' && ending && run.settings.expect === undefined) {
    await run.pace(writeEmptying(sink, proof, last, later));
  } else {
    for (const id of later) writeClause(sink, proof, '', id);
  }
}
