// Reads combinational AIGER, in text or binary. Gates in text may come in any order.

import { Fault, fault, isFault, type Place } from '../../src/core/failure.js';
import { END_OF_FILE } from '../../src/core/io/byte-reader.js';
import type { Source } from '../../src/core/io/source.js';
import { TextScanner } from '../../src/core/io/text-scanner.js';
import { Aig, nodeOf, type Wire, wireFor } from '../../src/core/logic/aig.js';
import { quote } from '../../src/core/logic/notation.js';
import { NumberingBuilder, variableNumbered } from '../../src/core/logic/numbering.js';
import { topologicalOrder } from '../../src/core/logic/topological-order.js';
import { isPauseDue, type Pausable, type Pulse } from '../../src/core/pulse.js';
import { IntList } from '../../src/core/storage/int-list.js';
import { scannerAtProof } from '../log.js';

const LARGEST_LITERAL = 2 ** 31 - 1;
const COMMENTS = 'c'.charCodeAt(0);

export interface Port {
  /** As the file writes it. */
  readonly literal: number;
  place: Place;
  /** From the symbol table. */
  name?: string;
}

export interface Ports {
  readonly inputs: Port[];
  readonly outputs: (Port & { wire: Wire })[];
}

export interface AigerFile extends Ports {
  /** Its inputs are those of the file, in order. */
  readonly circuit: Aig;
  /** The gates of a file without inputs and outputs. */
  readonly bareGates: Ports['outputs'];
}

/** Nothing is simplified. Node 0 is false, and the inputs and then the gates follow in the order of the file. */
export interface WrittenAiger extends Ports {
  /** Two for each gate. */
  readonly operands: Int32Array;
  /** The inputs and gates, each after what it reads. */
  readonly order: Int32Array;
}

class AigerReader {
  /** The inputs, then the gates. */
  private readonly nodes = new NumberingBuilder();
  /** For each gate: its two operands as the file writes them. */
  private readonly operands = new IntList();
  private readonly gateLines = new IntList();
  private binary = false;
  private largestVariable = 0;
  private linesAreCounted = true;

  constructor(private readonly scanner: TextScanner) {}

  *read(mostInputs: number): Pausable<WrittenAiger> {
    const counts = this.readHeader(mostInputs);
    const inputs: Port[] = [];
    while (inputs.length < counts.inputs) {
      inputs.push(
        this.binary
          ? { literal: 2 * inputs.length + 2, place: { ...this.place(), line: 1 } }
          : this.readPort('an input'),
      );
      this.define(inputs[inputs.length - 1].literal, inputs[inputs.length - 1].place);
    }
    const outputs: Port[] = [];
    while (outputs.length < counts.outputs) outputs.push(this.readPort('an output'));
    for (let gate = 0; gate < counts.gates; gate++) {
      this.readGate();
      if (isPauseDue(gate)) yield;
    }
    this.readSymbols(inputs, outputs);

    const order = yield* this.connect(inputs.length);
    const wired = outputs.map((port) => ({ ...port, wire: this.resolve(port.literal, () => port.place) }));
    return { inputs, outputs: wired, operands: this.operands.view(), order };
  }

  /** For a file without inputs. `wires` has one for each node. */
  gatePorts(wires: Int32Array): Ports['outputs'] {
    return Array.from(this.gateLines.view(), (line, gate) => ({
      literal: 2 * this.nodes.numbers[gate + 1],
      wire: wires[gate + 1],
      place: { file: this.scanner.source.name, line },
    }));
  }

  private place(): Place {
    const { source, line, offset } = this.scanner;
    return this.linesAreCounted ? { file: source.name, line } : { file: source.name, offset };
  }

  private readHeader(mostInputs: number): { inputs: number; outputs: number; gates: number } {
    const { scanner } = this;
    const expected = 'the header "aag M I L O A" or "aig M I L O A"';
    if (scanner.skipToContent() === END_OF_FILE) throw scanner.truncated(expected);
    const magic = scanner.word();
    if (magic !== 'aag' && magic !== 'aig') throw scanner.fail('syntax', `expected ${expected}`);
    this.binary = magic === 'aig';
    const [largest, inputs, latches, outputs, gates] = [...'MILOA'].map((letter) =>
      scanner.natural(`the count ${letter}`),
    );
    if (latches > 0) throw scanner.fail('has-latches', 'the circuit has latches, but a strategy must be combinational');
    while (!scanner.atLineEnd()) {
      if (scanner.natural('a count') > 0) throw scanner.fail('syntax', 'a strategy has no properties or constraints');
    }
    // Inputs of a binary file take no bytes, so only the formula bounds their number.
    if (this.binary && inputs > mostInputs) {
      throw scanner.fail(
        'unknown-variable',
        `the circuit has ${inputs} inputs, but the formula only ${mostInputs} variables`,
      );
    }
    this.largestVariable = largest;
    scanner.endLine();
    return { inputs, outputs, gates };
  }

  private readLiteral(expected: string): number {
    return this.scanner.natural(expected, Math.min(2 * this.largestVariable + 1, LARGEST_LITERAL));
  }

  private readPort(expected: string): Port {
    const port = { literal: this.readLiteral(expected), place: this.place() };
    this.scanner.endLine();
    return port;
  }

  private define(literal: number, place: Place): void {
    if (literal < 2 || literal & 1)
      throw fault('syntax', `${literal} cannot be defined: it must be even and above 0`, place);
    if (variableNumbered(this.nodes, literal / 2) !== 0)
      throw fault('gate-redefined', `literal ${literal} is defined twice`, place);
    this.nodes.add(literal / 2);
  }

  private readGate(): void {
    const { scanner, binary } = this;
    this.linesAreCounted = !binary;
    const place = this.place();
    const gate = binary ? 2 * this.nodes.count + 2 : this.readLiteral('a gate');
    const left = binary ? gate - this.readDelta() : this.readLiteral('an operand');
    const right = binary ? left - this.readDelta() : this.readLiteral('an operand');
    if (right < 0) throw fault('syntax', `gate ${gate} has an operand below 0`, place);
    if (left === gate && binary) throw fault('cycle', `gate ${gate} depends on itself`, place);
    this.define(gate, place);
    this.operands.push(left);
    this.operands.push(right);
    this.gateLines.push(scanner.line);
    if (!binary) scanner.endLine();
  }

  private readDelta(): number {
    try {
      return this.scanner.varint('an operand');
    } catch (error) {
      throw isFault(error) ? new Fault(error.status, { ...error.failure, line: undefined, ...this.place() }) : error;
    }
  }

  private readSymbols(inputs: Port[], outputs: Port[]): void {
    const { scanner } = this;
    for (; scanner.peek() !== END_OF_FILE; scanner.skipLine()) {
      // ABC's `&w` puts binary data directly behind the letter that opens the comments.
      if (scanner.skipBlanks() === COMMENTS) return;
      const place = this.place();
      const text = scanner.restOfLine().trim();
      if (text === '') continue;
      const [, letter, position, name] = /^([io])(\d+)\s+(.+)$/.exec(text) ?? [];
      const port = (letter === 'i' ? inputs : outputs)[Number(position)];
      if (!port)
        throw fault('syntax', `expected a symbol of an input or output, such as "i0 7", found ${quote(text)}`, place);
      if (port.name !== undefined) throw fault('declared-twice', `${letter}${position} is named twice`, place);
      port.name = name;
      port.place = place;
    }
  }

  /** A literal of the file as one of `nodes`. */
  private resolve(literal: number, place: () => Place): number {
    const node = variableNumbered(this.nodes, nodeOf(literal));
    if (node === 0 && literal > 1)
      throw fault('gate-undefined', `literal ${literal} is neither an input nor a gate`, place());
    return 2 * node + (literal & 1);
  }

  /** Turns the operands into literals of `nodes`, and orders those. */
  private *connect(inputCount: number): Pausable<Int32Array> {
    const { nodes, gateLines } = this;
    const operands = this.operands.view();
    const placeOf = (gate: number) => ({ file: this.scanner.source.name, line: gateLines.items[gate] });
    for (let at = 0; at < operands.length; at++) {
      operands[at] = this.resolve(operands[at], () => placeOf(at >> 1));
      if (isPauseDue(at)) yield;
    }
    const readBy = (gate: number) => (gate < 0 ? [] : [nodeOf(operands[2 * gate]), nodeOf(operands[2 * gate + 1])]);
    const cycleAt = (node: number) =>
      fault('cycle', `gate ${2 * nodes.numbers[node]} depends on itself`, placeOf(node - inputCount - 1));
    return yield* topologicalOrder(nodes.count, (node) => readBy(node - inputCount - 1), cycleAt);
  }
}

export const readWrittenAiger = (source: Source, mostInputs: number, pulse: Pulse): Pausable<WrittenAiger> =>
  new AigerReader(new TextScanner(source, 0, 1, pulse)).read(mostInputs);

/** Gives the circuit structurally hashed. It may stand in a log: QuAbS prints it behind its other output. */
export function* readAiger(
  source: Source,
  mostInputs: number,
  pulse: Pulse,
  warnings: string[] = [],
): Pausable<AigerFile> {
  const reader = new AigerReader(scannerAtProof(source, 'aiger', warnings, pulse));
  const { inputs, outputs, operands, order } = yield* reader.read(mostInputs);
  const circuit = new Aig(inputs.length);
  const wires = new Int32Array(order.length + 1);
  for (const node of order) {
    const at = 2 * (node - inputs.length - 1);
    wires[node] = at < 0 ? 2 * node : circuit.and(wireFor(wires, operands[at]), wireFor(wires, operands[at + 1]));
    if (isPauseDue(node)) yield;
  }
  const wired = outputs.map((port) => ({ ...port, wire: wireFor(wires, port.wire) }));
  const isBare = inputs.length + outputs.length === 0;
  return { circuit, inputs, outputs: wired, bareGates: isBare ? reader.gatePorts(wires) : [] };
}
