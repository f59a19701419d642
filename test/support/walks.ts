// Random derivations under the literal rules.
import { closed, range } from './formulas.js';
import { applyQratLine, isRefuted, prefixWithNewVariables, resolutionRules } from './literal-rules.js';

/** Valid LQU+-Res steps over clauses, some left unreduced, until the empty clause turns up or the tries run out. */
export function resolutionWalk(formula, random, scheme = 'trivial', tries = 150) {
  const { reduce, resolve } = resolutionRules(formula, false, scheme);
  const steps = formula.clauses.map((literals, at) => ({ id: at + 1, literals, links: [] }));
  const seen = new Set();
  for (let left = tries; left > 0 && steps.at(-1).literals.length > 0; left--) {
    const shortest = () =>
      range(2)
        .map(() => random.pick(steps))
        .sort((a, b) => a.literals.length - b.literals.length)[0];
    const links = [shortest(), shortest()];
    const result = resolve(links[0].literals, links[1].literals);
    if (!result) continue;
    const kept = reduce(result.literals);
    const offered = links
      .flatMap((link) => link.literals)
      .filter((literal) => Math.abs(literal) !== Math.abs(result.pivot));
    const literals = kept.length > 0 && random.below(3) === 0 ? [...new Set(offered)] : kept;
    if (seen.size < seen.add(literals.toSorted().join()).size) steps.push({ id: steps.length + 1, literals, links });
  }
  return { formula, value: false, steps };
}

export const qratText = (lines) => lines.map(({ letter, literals }) => `${letter} ${closed(literals)}\n`).join('');

/** How a proof fares under the literal rules: the first invalid line, or the line that refutes, and the last formula. */
export function judgeQrat(formula, lines, refuting, variant) {
  let current = { prefix: prefixWithNewVariables(formula, lines), clauses: formula.clauses };
  for (const [at, line] of lines.entries()) {
    if (refuting && isRefuted(current)) return { refuted: true, current };
    const { after, valid } = applyQratLine(current, formula, line, refuting, variant);
    if (!valid) return { invalid: at + 1, current };
    current = after;
  }
  return { refuted: refuting && isRefuted(current), current };
}

function randomQratLine(formula, current, random, refuting) {
  const variable = () => 1 + random.below(formula.prefix.length + 2);
  const fresh = () => [...new Set(range(1 + random.below(3)).map(variable))].map(random.signed);
  const present = random.shuffled(random.pick(current.clauses) ?? []);
  const letter = random.pick(refuting ? ['', '', '', 'u', 'u', 'd'] : ['', 'u', 'd', 'd', 'd', 'd', 'd', 'd']);
  if (present.length === 0 || (letter === '' && random.below(2) === 0)) return { letter: '', literals: fresh() };
  return { letter, literals: letter === '' ? [...new Set([...present.slice(1), random.signed(variable())])] : present };
}

/** Lines that the literal rules accept, and some that they refuse at the point where they were tried. */
export function qratWalk(formula, random, refuting, variant, tries = 40) {
  const [lines, refused] = [[], []];
  let state = judgeQrat(formula, [], refuting, variant);
  for (let left = tries; left > 0 && !state.refuted && state.current.clauses.length > 0; left--) {
    const longer = [...lines, randomQratLine(formula, state.current, random, refuting)];
    const next = judgeQrat(formula, longer, refuting, variant);
    if (next.invalid) refused.push({ lines: longer, invalid: next.invalid });
    else [state, lines[lines.length]] = [next, longer.at(-1)];
  }
  return { lines, refused, ...state };
}
