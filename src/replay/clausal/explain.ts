// Words the failures of clausal proofs: which tests were tried, and why each failed.
import type { PathEnd } from '../../calculi/qrat/path-search.js';
import type { Objection } from '../../calculi/qrat/rules.js';
import { clausesLeft, isEmptied } from '../../calculi/qrat/timeline.js';
import { blame, type Fault, fault, type Shown } from '../../core/failure.js';
import type { Literal } from '../../core/logic/literals.js';
import { counted, showLiterals, showRow } from '../../core/logic/notation.js';
import { signedNumber } from '../../core/logic/numbering.js';
import { type ClauseId, clauseAt } from '../../core/storage/clause-list.js';
import { type ClausalProof, endOf, readerAt } from './proof.js';

const HEADLINES = { a: 'the addition is not valid', d: 'the deletion is not valid', u: 'the reduction is not valid' };
const MOST_PATH_ROWS = 12;

const showClause = ({ variables, timeline }: ClausalProof, id: ClauseId): string =>
  showLiterals(variables, clauseAt(timeline.clauses, id));

/** Leaves out the middle of a long path. */
export function shortenPath(rows: Shown[]): Shown[] {
  const skipped = rows.length - MOST_PATH_ROWS;
  if (skipped <= 1) return rows;
  return rows.toSpliced(MOST_PATH_ROWS / 2, skipped, { label: '...', text: counted(skipped, 'more clause') });
}

function showPath(proof: ClausalProof, last: PathEnd): Shown[] {
  const path: PathEnd[] = [];
  for (let end = last; end.previous; end = end.previous) path.push(end);
  const rows = path.reverse().map(({ clause, via }) => ({
    label: `path via ${signedNumber(proof.variables, via)}`,
    text: showClause(proof, clause),
  }));
  return shortenPath(rows);
}

function complaint(proof: ClausalProof, objection: Objection, pivot: number | undefined, variant: string): Fault {
  const test = variant === 'qrat+' ? 'QAT' : 'AT';
  const showCandidate = (candidate: ClauseId, resolvent: Literal[]): Shown[] => [
    { label: 'candidate', text: showClause(proof, candidate) },
    { label: 'outer resolvent', text: showLiterals(proof.variables, resolvent) },
  ];
  const notQrat = `not QRAT on ${pivot}, as the outer resolvent with the candidate is not ${test}`;
  switch (objection.kind) {
    case 'absent':
      return fault('absent-clause', 'the clause is not in the formula at this point');
    case 'tautology':
      return fault('tautological-axiom', 'the clause is a tautology, so no literal may be taken from it');
    case 'existential-reduced':
      return fault('not-universal', `the pivot ${pivot} is existential`);
    case 'not-redundant': {
      const { candidate, resolvent = [] } = objection;
      const notAt = `it is not ${test}, as propagation finds no conflict`;
      if (candidate)
        return fault('not-redundant', `${notAt}; and ${notQrat}`, { shown: showCandidate(candidate, resolvent) });
      return fault(
        'not-redundant',
        pivot ? `${notAt}; and QRAT needs an existential pivot, but ${pivot} is universal` : notAt,
      );
    }
    case 'not-reducible': {
      const { blocker, candidate, resolvent, path } = objection;
      const reasons = [
        `no plain reduction, as existential ${Math.abs(signedNumber(proof.variables, blocker))} stands right of ${pivot}`,
        `the rest is not ${test}`,
        notQrat,
        path ? `no EUR, as a resolution path reaches ${-(pivot ?? 0)}` : 'qrat-ur has no EUR',
      ];
      const shown = [...showCandidate(candidate, resolvent), ...(path ? showPath(proof, path) : [])];
      return fault('not-reducible', reasons.join('; '), { shown });
    }
  }
}

export function explainLine(proof: ClausalProof, line: number, objection: Objection, variant: string): unknown {
  const reader = readerAt(proof, line);
  const literals = Array.from(reader.literals.view());
  const place = { ...reader.place(), step: line + 1 };
  const error = complaint(proof, objection, literals[0], variant);
  return blame(error, HEADLINES[reader.letter], place, () => [{ label: 'clause', text: showRow(literals) }]);
}

function leftOver(proof: ClausalProof): { words: string; shown: Shown[] } {
  const left = clausesLeft(proof.timeline);
  const shown = left.slice(0, 3).map((id) => ({ label: 'left', text: showClause(proof, id) }));
  return { words: `${counted(left.length, 'clause')} left`, shown };
}

function hintFor(proof: ClausalProof): string | undefined {
  const { timeline, addsEmptyClause } = proof;
  if (timeline.lineCount === 0) return 'the file is empty: did the solver run, and was it asked for a proof?';
  // It reaches an end, though not the one that was expected.
  if (addsEmptyClause || isEmptied(timeline)) return undefined;
  return 'the proof may be cut short; if a preprocessor wrote it, name the formula that it left too';
}

export function noConflict(proof: ClausalProof): Fault {
  const message = `the proof ends with no conflict, and with ${leftOver(proof).words}`;
  return fault('no-conflict', message, { ...endOf(proof), hint: hintFor(proof) });
}

export function clausesRemain(proof: ClausalProof): Fault {
  const { words, shown } = leftOver(proof);
  const message = `the proof ends with ${words}, where a proof of truth leaves none`;
  return fault('clauses-left', message, { ...endOf(proof), shown, hint: hintFor(proof) });
}
