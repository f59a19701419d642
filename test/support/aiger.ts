// Plays a strategy in ASCII AIGER against every sequence of moves, without the checker's help.
import { positionIn, range } from './formulas.js';

export function winsEveryPlay(formula, text, value) {
  const lines = text.trim().split('\n');
  const [inputCount, , outputCount, gateCount] = lines.shift().split(' ').slice(2).map(Number);
  const take = (count) => lines.splice(0, count).map((line) => line.split(' '));
  const [inputs, outputs, gates] = [inputCount, outputCount, gateCount].map((count) =>
    take(count).map((words) => words.map(Number)),
  );
  const [inputNames, outputNames] = [inputCount, outputCount].map((count) =>
    take(count).map(([, name]) => Number(name)),
  );

  function answers(isTrue) {
    const nodes = [false];
    const read = (literal) => nodes[literal >> 1] !== Boolean(literal & 1);
    for (const [at, [literal]] of inputs.entries()) nodes[literal >> 1] = isTrue(inputNames[at]);
    for (const [gate, left, right] of gates) nodes[gate >> 1] = read(left) && read(right);
    return outputs.map(([literal]) => read(literal));
  }

  return range(2 ** inputCount).every((bits) => {
    const moved = (variable) => Boolean((bits >> inputNames.indexOf(variable)) & 1);
    // Each function sees only the moves made before its own.
    const own = outputNames.map(
      (name, at) => answers((it) => positionIn(formula, it) < positionIn(formula, name) && moved(it))[at],
    );
    const isTrue = (variable) => own[outputNames.indexOf(variable)] ?? moved(variable);
    return (
      formula.clauses.every((clause) => clause.some((literal) => isTrue(Math.abs(literal)) === literal > 0)) === value
    );
  });
}
