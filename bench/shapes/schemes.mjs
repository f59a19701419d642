// Proofs that ask about every universal of a connected formula, under the schemes that search for paths.
import { axioms, ladder, qdimacs, qrp, qute, run } from './text.mjs';

/** Numbers below a bound, the same in every run. */
function scatter() {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/** Input steps for every clause, and then a refutation from two more clauses. */
function everyClauseStated({ blocks, clauses }, scheme) {
  const last = blocks.flat().length + 1;
  const formula = { blocks: [[last, ...blocks[0]], ...blocks.slice(1)], clauses: [...clauses, [last], [-last]] };
  const reductions = clauses.map((clause, at) => [clause, [at + 1]]);
  const steps = [...axioms(formula), ...reductions, [[], [clauses.length + 1, clauses.length + 2]]];
  return { files: { qdimacs: qdimacs(formula), qrp: qrp(steps) }, flags: ['--dependencies', scheme, '--all-steps'] };
}

/** Clauses of a universal and three existentials. With `reach`, these lie at most that far apart. */
function tangle(size, { blockCount = 1, reach = size } = {}) {
  const below = scatter();
  const signed = (variable) => (below(2) === 0 ? variable : -variable);
  const [universals, existentials] = [Math.ceil(0.15 * size), Math.ceil(size / 3)];
  const clauses = run(0, size).map((at) => {
    const near = () => (Math.floor(at / 3) + below(reach)) % existentials;
    const inner = new Set([near(), near(), near()].map((it) => universals + 1 + it));
    return [1 + Math.floor(0.15 * at), ...inner].map(signed);
  });
  const part = (first, count, block) => {
    const [start, end] = [block, block + 1].map((it) => Math.floor((it * count) / blockCount));
    return run(first + start, end - start);
  };
  const blocks = run(0, blockCount).flatMap((at) => [part(1, universals, at), part(universals + 1, existentials, at)]);
  return { blocks: [[], ...blocks], clauses };
}

/** The ladder with a way back beside each rung, so that every rung depends on every guard. */
function twoWayLadder(size) {
  const formula = ladder(size);
  const back = formula.guards.map((guard, at) => [at + 1, -guard, -(at + 2)]);
  return { ...formula, clauses: [...formula.clauses, ...back] };
}

/** Each rung is resolved with the one above it, which asks about a guard and the existentials near it. */
function neighbouringRungs(size, scheme) {
  const formula = twoWayLadder(size);
  const { guards, clauses } = formula;
  const pairs = run(1, size - 1).map((at) => [
    [-at, guards[at - 1], guards[at], at + 2],
    [at + 1, at + 2],
  ]);
  const last = 2 * size + 2;
  formula.blocks[0].push(last);
  clauses.push([last], [-last]);
  const steps = [...axioms(formula), ...pairs, [[], [clauses.length - 1, clauses.length]]];
  return { files: { qdimacs: qdimacs(formula), qrp: qrp(steps) }, flags: ['--dependencies', scheme, '--all-steps'] };
}

/** One chain climbs the ladder, and gathers the guards. One existential holds them all back until the last link. */
function climb(size, scheme) {
  const { clauses, guards, rungs } = ladder(size);
  const anchor = 2 * size + 2;
  const formula = {
    blocks: [[], guards, [...rungs, anchor]],
    clauses: [...clauses.map((clause) => [...clause, anchor]), [-anchor], ...guards.map((guard) => [-guard, -anchor])],
  };
  return {
    files: { qdimacs: qdimacs(formula), trace: qute(formula, [...axioms(formula), [[], run(1, size + 3)]]) },
    flags: ['--dependencies', scheme],
  };
}

export const SCHEME_SHAPES = {
  // No question is settled nearby in a random formula, so this grows faster than its size, and is kept smaller.
  'every clause of a small random formula, under `rrs`': (size) =>
    everyClauseStated(tangle(Math.ceil(size / 4)), 'rrs'),
  'every clause of a long, narrow formula with many blocks, under `upure`': (size) =>
    everyClauseStated(tangle(size, { blockCount: 20, reach: 30 }), 'upure'),
  'resolutions all along a ladder, under `upure`': (size) => neighbouringRungs(size, 'upure'),
  'a chain that gathers universals, under `rrs`': (size) => climb(size, 'rrs'),
};
