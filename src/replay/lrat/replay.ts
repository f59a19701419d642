// Replays an LRAT refutation a wave at a time. One thread enters a wave's clauses while the others read the next, and
// then all check its steps. So memory holds the present clauses and two waves, however long the proof is.
import { LratReader, lratStartOf } from '../../../formats/lrat/lines.js';
import { LONGEST_STRETCH, type Stretch } from '../../../formats/lrat/scan.js';
import { ID, NEXT_AT } from '../../../formats/lrat/words.js';
import type { QratStart } from '../../../formats/qrat.js';
import { ClauseStore } from '../../calculi/lrat/clauses.js';
import { LITERALS } from '../../calculi/lrat/layout.js';
import { Fault, type FaultData, fault } from '../../core/failure.js';
import type { Source } from '../../core/io/source.js';
import type { Cnf } from '../../core/logic/cnf.js';
import { identityNumbering, type Numbering } from '../../core/logic/numbering.js';
import { type Findings, type Run, type Spread, THREADS_FROM_BYTES } from '../../core/plugin.js';
import type { Pausable } from '../../core/pulse.js';
import type { ClauseList } from '../../core/storage/clause-list.js';
import { IntList, sharedInts } from '../../core/storage/int-list.js';
import { absentWarning } from '../clausal/proof.js';
import { unsupportedWitness } from '../clausal/witnesses.js';
import { explainStep, UNFINISHED_HINT } from './explain.js';
import { Ledger, placeOf } from './ledger.js';
import { type Desks, desksFor, deskWords } from './screen.js';
import { checkTask, type Invalid, limitOf, readStretch, readTask, type Wave } from './tasks.js';

const STRETCHES_PER_THREAD = 16;
const MOST_STRETCHES = 256;
const OVERHANG_WORDS = 2 ** 8;
const TYPICAL_STEP_BYTES = 16;

/** What a proof refutes. The ids 1 to m name the m clauses of the matrix. */
export interface Refuted {
  readonly matrix: ClauseList;
  readonly variables: Numbering;
  readonly allowsRat: boolean;
}

type Tally = Pick<Findings, 'steps' | 'warnings'>;

/** Lines that the ledger has entered. */
interface Entered {
  readonly start: QratStart;
  readonly words: Int32Array;
  readonly stepsBefore: number;
}

function placedFlaw({ status, failure }: FaultData, { line }: QratStart): Fault {
  return new Fault(status, failure.line === undefined ? failure : { ...failure, line: failure.line + line - 1 });
}

class LratReplay {
  readonly ledger: Ledger;
  /** Where the lines that are not entered yet start, and where the last stretch with a line does. */
  rest: QratStart;
  private lastStretch: QratStart;
  private entered: Entered[] = [];
  private readonly desks: Desks;

  constructor(
    private readonly run: Run,
    private readonly refuted: Refuted,
    start: QratStart,
    waveBytes: number,
    slotWords: number,
  ) {
    const { matrix, variables } = refuted;
    // A worker may take this thread's place.
    this.desks = desksFor(run.threads() + 1, slotWords, variables.count);
    const store = new ClauseStore({
      words: LITERALS * matrix.count + matrix.literals.length + waveBytes,
      clauses: matrix.count + waveBytes,
      lastId: matrix.count + start.source.size / TYPICAL_STEP_BYTES,
      scratch: this.desks.count * deskWords(slotWords, variables.count),
    });
    this.ledger = new Ledger(store, matrix, variables);
    this.rest = this.lastStretch = start;
  }

  /** A stretch counts only if it starts where the one before it ended. Otherwise it is read again from there. */
  *enter(wave: Wave, read: readonly Stretch[]): Pausable<void> {
    const { ledger } = this;
    ledger.store.forgetDeleted();
    for (const [at, guessed] of read.entries()) {
      const start = this.rest;
      if (ledger.ending || start.offset >= limitOf(wave, at)) continue;
      const stretch = guessed.start === start.offset ? guessed : readStretch(wave, at, this.run.pulse, start);
      this.entered.push({ start, stepsBefore: ledger.steps, words: ledger.enter(stretch.words, start) });
      if (stretch.words.length > 0) this.lastStretch = start;
      if (stretch.flaw) ledger.ending ??= placedFlaw(stretch.flaw, start);
      this.rest = { source: start.source, offset: stretch.end, line: start.line + stretch.lineEnds };
      yield;
    }
  }

  /** Checks the steps that were entered since the last call. */
  async check(plan: Omit<Spread, 'stretches'>, tally: Tally): Promise<void> {
    const { ledger, desks } = this;
    const entered = this.entered.splice(0);
    const clauses = ledger.store.clauses(desks.count * deskWords(desks.lineWords, ledger.variables.count));
    const lines = entered.map(({ words }) => words);
    const steps = { clauses, allowsRat: this.refuted.allowsRat, lines, desks, seated: sharedInts(1) };
    const results = await this.run.spread(checkTask, steps, { ...plan, stretches: lines.length });
    const invalid = results.at(-1);
    if (invalid) throw this.failureAt(entered[results.length - 1], invalid, tally);
  }

  noConclusion(): Fault {
    const { witness } = this.ledger;
    if (witness) return unsupportedWitness(witness.kind, witness.place);
    const reader = new LratReader(this.lastStretch, this.run.pulse);
    for (const words = new IntList(); reader.next(words); ) words.clear();
    const place = { ...reader.place, hint: UNFINISHED_HINT };
    return fault('no-conclusion', 'the proof ends without the empty clause', place);
  }

  private failureAt({ start, words, stepsBefore }: Entered, { at, objection }: Invalid, tally: Tally): unknown {
    const { store, variables, witness } = this.ledger;
    let steps = stepsBefore;
    for (let line = 0; line <= at; line += words[line + NEXT_AT]) if (words[line + ID] !== 0) steps++;
    tally.steps.total = tally.steps.checked = steps;
    const id = words[at + ID];
    if (witness && witness.id <= id) return unsupportedWitness(witness.kind, witness.place);
    return explainStep(store.clauses(), variables, id, objection, placeOf(start, at));
  }
}

/**
 * Checks every step up to the first empty clause, and throws at the first line that is wrong. Nothing after that
 * line counts, in `tally` either. The caller's plug-in must list `lratTasks`.
 */
export async function replayLrat(run: Run, refuted: Refuted, source: Source, tally: Tally): Promise<void> {
  const { size } = source;
  const start = lratStartOf(source);
  const worthThreads = size * (start.line === 0 ? 2 : 1) >= THREADS_FROM_BYTES;
  if (worthThreads) run.warmUp();
  const stretchBytes = Math.min(run.settings.stretchBytes ?? LONGEST_STRETCH, LONGEST_STRETCH, size + 1);
  const mostStretches = Math.min(STRETCHES_PER_THREAD * run.threads(), MOST_STRETCHES, Math.ceil(size / stretchBytes));
  const [waveBytes, slotWords] = [mostStretches * stretchBytes, stretchBytes + OVERHANG_WORDS];
  const slots = [0, 1].map(() => sharedInts(mostStretches * slotWords));
  const replay = new LratReplay(run, refuted, start, waveBytes, slotWords);
  const { ledger } = replay;
  const plan = { phase: 'checking', worthThreads, progress: (): [number, number] => [replay.rest.offset, size] };

  let entering = ledger.enterFormula();
  for (let waves = 0; !ledger.ending && (waves === 0 || replay.rest.offset < size); waves++) {
    const offset = waves * waveBytes;
    const wave: Wave = { start: { ...start, offset }, stretchBytes, slots: slots[waves % 2], slotWords };
    const stretches = Math.max(0, Math.min(mostStretches, Math.ceil((size - offset) / stretchBytes)));
    const read = await run.spread(readTask, wave, { ...plan, stretches, meanwhile: () => run.pace(entering) });
    await replay.check(plan, tally);
    entering = replay.enter(wave, read);
  }

  tally.steps.total = tally.steps.checked = ledger.steps;
  if (ledger.absent) tally.warnings.push(absentWarning(ledger.absent.count, ledger.absent.first));
  if (ledger.ending instanceof Fault) throw ledger.ending;
  if (!ledger.ending && !ledger.formulaHasEmptyClause) throw replay.noConclusion();
}

/** As `replayLrat`, for a CNF that was built in memory. Returns the number of steps. */
export async function refuteCnfByLrat(run: Run, cnf: Cnf, source: Source): Promise<number> {
  const tally = { steps: { total: 0, checked: 0 }, warnings: [] };
  const refuted = { matrix: cnf.clauses, variables: identityNumbering(cnf.variableCount), allowsRat: true };
  await replayLrat(run, refuted, source, tally);
  return tally.steps.checked;
}
