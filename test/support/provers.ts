// Simple provers for small formulas, and writers for their proofs in every format.
import { closed, isTrue, isUniversalIn, positionIn, prefixText } from './formulas.js';

/** A Q-Res proof that follows the game tree. Steps are `{ id, literals, links, clause?, pivot?, reduced? }`. */
export function gameProof(formula, value = isTrue(formula)) {
  const { prefix, clauses } = formula;
  const steps = [];
  const add = (step) => steps[steps.push({ id: steps.length + 1, links: [], ...step }) - 1];
  function prove(played, depth) {
    if (value && clauses.every((clause) => clause.some((literal) => played.includes(literal))))
      return add({ literals: played });
    const falsified = clauses.findIndex((clause) => clause.every((literal) => played.includes(-literal)));
    if (falsified >= 0) return add({ literals: clauses[falsified], clause: falsified + 1 });
    const { variable, universal } = prefix[depth];
    const mentions = (step) => step.literals.some((literal) => Math.abs(literal) === variable);
    const without = (literals) => [...new Set(literals)].filter((literal) => Math.abs(literal) !== variable);
    if (universal !== value) {
      const move = [variable, -variable].find(
        (literal) => isTrue(formula, new Set([...played, literal]), depth + 1) === value,
      );
      const below = prove([...played, move], depth + 1);
      return mentions(below) ? add({ literals: without(below.literals), links: [below], reduced: variable }) : below;
    }
    const sides = [];
    for (const literal of [variable, -variable]) {
      sides.push(prove([...played, literal], depth + 1));
      if (!mentions(sides.at(-1))) return sides.at(-1);
    }
    return add({ literals: without(sides.flatMap((side) => side.literals)), links: sides, pivot: variable });
  }
  prove([], 0);
  return { formula, value, steps };
}

const ids = (steps) => steps.map(({ id }) => id);

export function inQrp({ formula, value, steps }) {
  const lines = steps.map(({ id, literals, links }) => `${id} ${closed(literals)} ${closed(ids(links))}\n`);
  return `p qrp 0 0\n${prefixText(formula)}${lines.join('')}r ${value ? 'SAT' : 'UNSAT'}\n`;
}

export function inBinaryQrp({ value, steps }) {
  const varint = (number) => (number < 128 ? [number] : [(number % 128) + 128, ...varint(Math.floor(number / 128))]);
  const code = (literal) => 2 * Math.abs(literal) + Number(literal < 0);
  const body = steps.flatMap(({ id, literals, links }) =>
    [id, ...literals.map(code), 0, ...ids(links), 0].flatMap(varint),
  );
  return Buffer.concat([
    Buffer.from('p bqrp 0 0\0'),
    Buffer.from(body),
    Buffer.from(`\0r ${value ? 'SAT' : 'UNSAT'}\n`),
  ]);
}

/** Each step's chain goes on through its first premise, as far as that is derived. */
export function inQute({ formula, value, steps }) {
  const chain = (step) => (step.links.length === 0 ? [step] : [...chain(step.links[0]), ...step.links.slice(1)]);
  const line = (step) =>
    `${step.id} ${Number(value)} ${closed(step.literals)} ${closed(step.links.length > 0 ? ids(chain(step)) : [])}\n`;
  return prefixText(formula) + steps.map(line).join('');
}

export function inCuttingPlanes({ steps }, calculus) {
  const lines = [];
  const add = (text) => lines.push(`${lines.length + 1} ${text}`);
  const lineOf = new Map();
  for (const step of steps) {
    const stated = `: ${step.literals.map((it) => `+1 ${it < 0 ? '~' : ''}x${Math.abs(it)} `).join('')}>= 1`;
    const [a, b] = step.links.map((link) => lineOf.get(link));
    if (step.clause) add(`ax ${step.clause} ${stated}`);
    else if (step.reduced) add(`red ${a} ${step.reduced} ${stated}`);
    else if (calculus === 'semcp+red') add(`sem ${a} ${b} ${stated}`);
    else {
      const single = step.literals.filter((literal) => !step.links.every((link) => link.literals.includes(literal)));
      const padding = single.map((literal) => ` 1 ${add(`bound ${literal}`)}`).join('');
      add(`div ${add(`lin 1 ${add(`add ${a} ${b}`)}${padding}`)} 2 ${stated}`);
    }
    lineOf.set(step, lines.length);
  }
  return `p qbp ${calculus}\n${lines.join('\n')}\n`;
}

export function inMergeResolution({ formula, steps }) {
  const unreduced = (step) => (step.reduced ? unreduced(step.links[0]) : step);
  const line = ({ id, clause, links, literals }) =>
    `${id} ${clause ? `ax ${clause}` : `res ${ids(links.map(unreduced)).join(' ')}`} : ${literals.filter((it) => !isUniversalIn(formula, it)).join(' ')}\n`;
  return `p qbp mres\n${steps
    .filter((step) => !step.reduced)
    .map(line)
    .join('')}`;
}

/** Refutes the full expansion. `dependsOn(existential, universal)` says what annotations hold. */
export function expansionProof(formula, dependsOn = (e, u) => positionIn(formula, e) > positionIn(formula, u)) {
  const universals = formula.prefix.filter(({ universal }) => universal).map(({ variable }) => variable);
  const assignments = universals.reduce(
    (all, u) =>
      all.flatMap((values) => [
        [...values, u],
        [...values, -u],
      ]),
    [[]],
  );
  const names = [];
  const nameOf = (literal, values) => {
    const copy = {
      original: Math.abs(literal),
      annotation: values.filter((value) => dependsOn(Math.abs(literal), Math.abs(value))),
    };
    const known = names.findIndex((name) => JSON.stringify(name) === JSON.stringify(copy));
    return Math.sign(literal) * (known < 0 ? names.push(copy) : known + 1);
  };
  const instances = assignments.flatMap((values) =>
    formula.clauses.flatMap((clause, at) => {
      if (clause.some((literal) => values.includes(literal))) return [];
      return {
        origin: at + 1,
        values,
        literals: clause.filter((it) => !isUniversalIn(formula, it)).map((it) => nameOf(it, values)),
      };
    }),
  );
  const expansion = {
    prefix: names.map((_, at) => ({ variable: at + 1, universal: false })),
    clauses: instances.map(({ literals }) => literals),
  };
  return { names, instances, steps: gameProof(expansion, false).steps };
}

const declarations = (names) =>
  names.map(({ original, annotation }, at) => `x ${at + 1} 0 ${original} 0 ${closed(annotation)}\n`).join('');

export function inFerp({ names, instances, steps }) {
  const line = ({ id, literals, links, clause }) =>
    `${id} ${closed(literals)} ${closed(clause ? [instances[clause - 1].origin] : ids(links))}\n`;
  return declarations(names) + steps.map(line).join('');
}

export function inFerat({ names, instances, steps }) {
  const clauses = instances.map(({ literals }) => `e ${closed(literals)}\n`);
  const lemmas = steps.map(({ literals }) => `${closed(literals)}\n`);
  return `${declarations(names)}o ${closed(instances.map(({ origin }) => origin))}\n${clauses.join('')}${lemmas.join('')}`;
}

export function inInstantiation({ names, instances, steps }, calculus) {
  const copy = (name) =>
    `${Math.sign(name) * names[Math.abs(name) - 1].original}[${names[Math.abs(name) - 1].annotation}]`;
  const line = ({ id, literals, links, clause }) => {
    const { origin, values } = instances[clause - 1] ?? {};
    const rule = clause
      ? `inst ${2 * id - 1} ${values.join(' ')}`
      : `res ${ids(links)
          .map((it) => 2 * it)
          .join(' ')}`;
    return `${clause ? `${2 * id - 1} ax ${origin}\n` : ''}${2 * id} ${rule} : ${literals.map(copy).join(' ')}\n`;
  };
  return `p qbp ${calculus}\n${steps.map(line).join('')}`;
}
