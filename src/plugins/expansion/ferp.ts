// FERP: ∀Exp+Res refutations.
import { type Names, NamesBuilder } from '../../calculi/expansion/names.js';
import { CUT_SHORT_HINT } from '../../core/byte-reader.js';
import { clauseAt, literalsOf } from '../../core/clause-list.js';
import { lastUses, markAll, markCone } from '../../core/cone.js';
import { capture, fault, revive } from '../../core/failure.js';
import { variableOf } from '../../core/literals.js';
import { literalNumbered, signedNumber } from '../../core/numbering.js';
import type { Checker, Run } from '../../core/plugin.js';
import type { Sink } from '../../core/sink.js';
import { TextScanner } from '../../core/text-scanner.js';
import { type Declaration, FERP, writeDeclaration } from '../../formats/ferp.js';
import { refuseStrategyUnderScheme } from '../steps/dependencies.js';
import { noteChecked } from '../steps/outcome.js';
import { StepCursor } from '../trace/cursor.js';
import { type IndexedTrace, indexTrace, scanTask, worthThreads } from '../trace/indexing.js';
import { visitSteps } from '../trace/replay.js';
import { writeTakeAways } from '../trace/take-away.js';
import { declareNext } from './declarations.js';
import { type ExpansionJob, ExpansionJudge, expansionTask } from './judge.js';

export const tasks: Checker['tasks'] = [scanTask, expansionTask];

async function read(run: Run): Promise<{ trace: IndexedTrace; names: Names }> {
  const { proof: source } = run;
  const builder = new NamesBuilder(run.formula);
  const scanner = new TextScanner(source, 0, 1, run.pulse);
  while (declareNext(scanner, builder));
  const trace = await indexTrace(run, { source, dialect: FERP, offset: scanner.offset, line: scanner.line });
  for (const { offset, line } of trace.notes) declareNext(new TextScanner(source, offset, line), builder);
  return { trace, names: builder.build() };
}

/** Declares the names that the kept steps use. A valid resolvent has none of its own. */
async function writeUsedNames(run: Run, sink: Sink, job: ExpansionJob, focus: number): Promise<void> {
  const { names, formula } = job;
  const used = new Uint8Array(names.variables.count + 1);
  const leaves = new StepCursor(job, names.variables);
  const marks = job.marks.map((mark, step) =>
    mark === 1 && step !== focus && leaves.index.linksOf(step).length === 1 ? 1 : 0,
  );
  const cursor = new StepCursor({ ...job, marks }, names.variables);
  await visitSteps(run, cursor, 'trimming', () => {
    for (const name of literalsOf(cursor.stated())) used[variableOf(name)] = 1;
  });
  capture(() => {
    for (const signed of cursor.signedLiteralsOf(focus)) used[variableOf(literalNumbered(names.variables, signed))] = 1;
  });

  const lines = new Map<number, Declaration<number[]>>();
  for (let name = used.indexOf(1, 1); name > 0; name = used.indexOf(1, name + 1)) {
    const id = names.annotationOf[name];
    const annotation = () =>
      Array.from(clauseAt(names.annotations, id), (value) => signedNumber(formula.variables, value));
    const line = lines.get(id) ?? { names: [], originals: [], annotation: annotation() };
    line.names.push(names.variables.numbers[name]);
    line.originals.push(formula.variables.numbers[names.originals[name]]);
    lines.set(id, line);
  }
  for (const line of lines.values()) writeDeclaration(sink, line);
}

async function extractStrategy(run: Run, job: ExpansionJob, conclusion: number): Promise<void> {
  const { Interpolation } = await import('../../strategies/interpolation.js');
  const judge = new ExpansionJudge(job);
  const { cursor, instances } = judge;
  const interpolation = new Interpolation(job.formula, job.names);
  const lastUse = lastUses(cursor.index, job.marks, true);
  const interpolants = new Map<number, Int32Array>();
  await visitSteps(run, cursor, 'extracting', () => {
    judge.judge();
    const premises = cursor.linkCount === 1 ? [] : [0, 1].map((link) => cursor.index.find(cursor.link(link)));
    const [first, second] = premises.map((premise) => interpolants.get(premise));
    const own =
      first && second
        ? interpolation.resolve(first, second, judge.pivot)
        : interpolation.axiom(instances.assignment.view());
    interpolants.set(cursor.step, own);
    for (const premise of premises) if (lastUse[premise] === cursor.step) interpolants.delete(premise);
  });
  await run.outputs.strategy?.(interpolation.strategy(interpolants.get(conclusion) ?? new Int32Array(0)));
}

export async function check(run: Run): Promise<boolean> {
  const { formula, settings, findings } = run;
  refuseStrategyUnderScheme(run);
  const { trace, names } = await read(run);
  const { index, layout, lastEmptyId } = trace;
  const shortfall = fault('no-conclusion', 'the proof derives no empty clause', { ...trace.end, hint: CUT_SHORT_HINT });
  if (lastEmptyId === 0 && !settings.allSteps) throw shortfall;

  const conclusion = index.find(lastEmptyId);
  const marks = settings.allSteps ? markAll(index) : markCone(index, conclusion, true);
  const { calculus } = settings;
  const job = { layout, segments: index.segments, marks, formula, names, scheme: findings.dependencies, calculus };
  const plan = { phase: 'checking', stretches: index.segments.length, worthThreads: worthThreads(layout) };
  const outcomes = await run.spread(expansionTask, job, plan);
  const failed = outcomes.at(-1)?.failed;
  noteChecked(run, marks, outcomes, failed);
  findings.calculus = calculus ?? (outcomes.some(({ partial }) => partial) ? 'ir-calc' : 'exp+res');

  const focus = failed?.step ?? conclusion;
  if (failed ? failed.fault.status === 'rejected' : lastEmptyId !== 0) {
    await writeTakeAways(run, {
      trace,
      marks,
      focus,
      failed: failed !== undefined,
      loneLinkIsClause: true,
      cursorOver: (kept) => new StepCursor({ ...job, marks: kept }, names.variables),
      writeHead: (sink, kept) => writeUsedNames(run, sink, { ...job, marks: kept }, focus),
      writeTail: (sink, id) => id && sink.text(`${id + 1} 0 ${id} ${id} 0\n`),
    });
  }
  if (failed) throw revive(failed.fault);
  if (lastEmptyId === 0) throw shortfall;
  if (run.outputs.strategy) {
    const cone = settings.allSteps ? markCone(index, conclusion, true) : marks;
    await extractStrategy(run, { ...job, marks: cone }, conclusion);
  }
  return false;
}
