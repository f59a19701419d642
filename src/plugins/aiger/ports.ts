// Finds the formula's variable for each input and output of an AIGER file.

import type { AigerFile, Port, Ports } from '../../../formats/aiger/read.js';
import { fault, type Place } from '../../core/failure.js';
import { type Aig, nodeOf, TRUE, type Wire } from '../../core/logic/aig.js';
import { type Formula, isUniversal } from '../../core/logic/formula.js';
import type { Variable } from '../../core/logic/literals.js';
import { kindOf, nameOf, quote } from '../../core/logic/notation.js';
import { variableNumbered } from '../../core/logic/numbering.js';

export interface Certificate {
  readonly circuit: Aig;
  /** 0 for an input that no function reads and that names a gate of the formula. */
  readonly inputs: Variable[];
  readonly outputs: { variable: Variable; wire: Wire; place: Place }[];
  /** The value that the file says the formula has. */
  readonly claim?: { formulaIs: boolean; place: Place };
}

/** A gate of a QCIR formula. Solvers that work on an encoding give those functions too; the circuit needs none. */
const GATE = 0;

const isNumeral = (name: string): boolean => /^[1-9]\d*$/.test(name);

/** Finds the variable that a symbol, or half a literal, stands for. */
export type Naming = (name: string) => Variable | undefined;

export const namingByNumber =
  ({ variables }: Formula): Naming =>
  (name) =>
    (isNumeral(name) && variableNumbered(variables, Number(name))) || undefined;

/** A certificate for a circuit may use its names, or, if a tool made it from the encoding, the encoding's numbers. */
export function namingsFor(formula: Formula): Naming[] {
  const { circuit } = formula;
  const byNumber = namingByNumber(formula);
  if (!circuit) return [byNumber];
  const byName = new Map(circuit.names.map((name, variable): [string, Variable] => [name, variable]));
  return [
    (name) => byName.get(name) ?? (circuit.gateNames.has(name) ? GATE : undefined),
    (name) => ((byNumber(name) ?? 0) > circuit.inputCount ? GATE : byNumber(name)),
  ];
}

const CLAIM = 'result';

/** CADET and QuAbS end with a constant output that claims the formula's value. */
export function claimIn({ outputs }: Ports): Certificate['claim'] {
  const last = outputs.at(-1);
  return last?.name === CLAIM && last.wire <= TRUE ? { formulaIs: last.wire === TRUE, place: last.place } : undefined;
}

/** Throws if the claim is at odds with the first function. */
export function requireClaimFits(formula: Formula, { claim, outputs: [first] }: Omit<Certificate, 'circuit'>): void {
  if (!claim || !first || claim.formulaIs !== isUniversal(formula, first.variable)) return;
  const owner = `${kindOf(formula, first.variable)} ${nameOf(formula, first.variable)}`;
  const message = `the output "result" claims that the formula is ${claim.formulaIs}, but ${owner} has a function`;
  throw fault('wrong-player', message, claim.place);
}

/** For a formula that needs no universal, CADET writes a model: no output, and a constant gate for each variable. */
function modelIn(formula: Formula, { circuit, bareGates }: AigerFile, lookUp: Naming): Certificate {
  const outputs = bareGates
    .map(({ literal, wire, place }) => ({ variable: lookUp(String(nodeOf(literal))) ?? GATE, wire, place }))
    .filter(({ variable }) => variable !== GATE && !isUniversal(formula, variable));
  return { circuit, inputs: [], outputs };
}

/** A circuit may have a variable with the claim's name. */
export function readingsOf(formula: Formula, file: AigerFile, lookUp: Naming): (() => Certificate)[] {
  if (file.bareGates.length > 0) return [() => modelIn(formula, file, lookUp)];
  const asFunctions = () => certificateOf(file, lookUp);
  const claim = claimIn(file);
  if (!claim) return [asFunctions];
  const withClaim = () => ({ ...certificateOf({ ...file, outputs: file.outputs.slice(0, -1) }, lookUp), claim });
  return lookUp(CLAIM) === undefined ? [withClaim] : [withClaim, asFunctions];
}

export function variablesAt(file: Ports, lookUp: Naming): Pick<Certificate, 'inputs' | 'outputs'> {
  const taken = new Set<Variable>();
  const variableOf = ({ name, literal, place }: Port, role: string): Variable => {
    const written = name ?? String(nodeOf(literal));
    const variable = lookUp(written);
    if (variable === undefined) {
      const hint =
        name === undefined
          ? 'without a symbol, a literal divided by 2 is taken for the variable; ABC keeps symbols with "write_aiger -s"'
          : name === CLAIM
            ? "an output that claims the formula's value must be the last, and constant"
            : undefined;
      throw fault('unknown-variable', `the ${role} ${quote(written)} is no variable of the formula`, {
        ...place,
        hint,
      });
    }
    if (taken.has(variable))
      throw fault('declared-twice', `variable ${written} has more than one input or output`, place);
    if (variable !== GATE) taken.add(variable);
    return variable;
  };

  const inputs = file.inputs.map((port) => variableOf(port, 'input'));
  const outputs = file.outputs
    .map((port) => ({ variable: variableOf(port, 'output'), wire: port.wire, place: port.place }))
    .filter(({ variable }) => variable !== GATE);
  return { inputs, outputs };
}

function certificateOf(file: AigerFile, lookUp: Naming): Certificate {
  const { inputs, outputs } = variablesAt(file, lookUp);
  const read = file.circuit.coneOf(outputs.map(({ wire }) => wire));
  const gateInput = file.inputs.find((_, at) => inputs[at] === GATE && read[at + 1] === 1);
  if (gateInput)
    throw fault('reads-later-variable', 'a function reads a gate of the formula as an input', gateInput.place);
  return { circuit: file.circuit, inputs, outputs };
}
