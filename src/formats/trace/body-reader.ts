// Reads the literals of indexed steps, on demand and in any order.
import { ByteReader } from '../../core/byte-reader.js';
import { fault } from '../../core/failure.js';
import { LIMITS } from '../../core/limits.js';
import { type Numbering, variableNumbered } from '../../core/numbering.js';
import { BODY_END, START, type Step, type StepIndex } from '../../core/step-index.js';
import { NEWLINE, TextScanner } from '../../core/text-scanner.js';
import { Kernel, WINDOW } from './kernel.js';
import { type Dialect, throwFlaw } from './layout.js';

export class BodyReader {
  /** Whether the step that was parsed last is tagged as a cube. */
  isCube = false;
  private readonly kernel: Kernel;
  /** Where that step's literals stand in the kernel's memory, in the file's numbers. */
  private first = 0;
  private count = 0;
  private step: Step = 0;

  constructor(
    private readonly index: StepIndex,
    private readonly dialect: Dialect,
    private readonly variables: Numbering,
  ) {
    this.kernel = new Kernel(index.source);
  }

  /** Brings the bytes of the steps `first` to `last` into memory. */
  load(first: Step, last: Step): void {
    const start = this.index.offsetOf(first, START);
    const length = this.index.offsetOf(last, BODY_END) - start;
    this.kernel.load(start, length, 4 * length, this.dialect.binary ? 0 : NEWLINE);
  }

  /** Parses a loaded step that lies between two file offsets, and says how many literals it has. */
  parse(step: Step, start: number, end: number): number {
    const { calls, offset, spare, words } = this.kernel;
    const from = WINDOW + (start - offset);
    const to = WINDOW + (end - offset);
    const { binary, tagged } = this.dialect;
    const count = binary ? calls.readBinaryBody(from, to, spare) : calls.readTextBody(from, to, spare);
    this.step = step;
    if (count < 0) this.throwMalformed();
    if (count > LIMITS.clauseLength) {
      const message = `the step is longer than the limit of ${LIMITS.clauseLength} literals`;
      throw fault('limit-exceeded', message, this.index.placeOf(step));
    }
    this.isCube = tagged && words[spare >> 2] !== 0;
    this.first = (spare >> 2) + (tagged ? 1 : 0);
    this.count = count - (tagged ? 1 : 0);
    return this.count;
  }

  /** Loads and parses a single step. */
  fetch(step: Step): number {
    this.load(step, step);
    return this.parse(step, this.kernel.offset, this.kernel.offset + this.kernel.length);
  }

  /** Copies the parsed literals to `target[at]`, in the checker's numbering. */
  copyLiterals(target: Int32Array, at: number): void {
    const { words } = this.kernel;
    const { direct } = this.variables;
    const { first, count } = this;
    for (let done = 0; done < count; done++) {
      const code = words[first + done];
      const number = code >>> 1;
      const variable = (number < direct.length ? direct[number] : 0) || this.outlier(number);
      target[at + done] = (variable << 1) | (code & 1);
    }
  }

  /** The parsed literals as the file writes them. */
  signedLiterals(): number[] {
    const codes = this.kernel.words.subarray(this.first, this.first + this.count);
    return Array.from(codes, (code) => (code & 1 ? -(code >>> 1) : code >>> 1));
  }

  private outlier(number: number): number {
    if (number === 0) this.throwMalformed();
    const variable = variableNumbered(this.variables, number);
    if (variable === 0) throw fault('unknown-variable', `variable ${number} is not declared`);
    return variable;
  }

  private throwMalformed(): never {
    const { index, step, dialect } = this;
    const offset = index.offsetOf(step, START);
    const { line } = index.placeOf(step);
    throwFlaw(
      dialect.binary ? new ByteReader(index.source, offset) : new TextScanner(index.source, offset, line),
      dialect,
      0,
    );
  }
}
