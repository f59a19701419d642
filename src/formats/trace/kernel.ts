// The WebAssembly scanning kernel (see kernel/), and the window of file bytes that it works on.
import { readFileSync } from 'node:fs';
import { distFile } from '../../core/package-files.js';
import { readAt, type Source } from '../../core/source.js';

type Address = number;

interface Counter {
  readonly value: number;
}

interface KernelExports {
  readonly recordCount: Counter;
  readonly linkCount: Counter;
  readonly lineCount: Counter;
  readonly lastId: Counter;
  readonly lastEmptyId: Counter;
  startScan(origin: Address, records: Address, links: Address): void;
  scanText(from: Address, limit: Address, tagged: boolean, fewestLinks: number, mostLinks: number): Address;
  scanBinary(from: Address, limit: Address, end: Address): Address;
  readTextBody(start: Address, end: Address, out: Address): number;
  readBinaryBody(start: Address, end: Address, out: Address): number;
}

// Node's types lack WebAssembly, and the browser's would bring much else.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: KernelExports };
};

const PAGE_BYTES = 2 ** 16;
const USUAL_BYTES = 2 ** 24;
const PADDING = 128;

/** Where the window starts in the kernel's memory. */
export const WINDOW: Address = 1024;

let compiled: object | undefined;

export class Kernel {
  calls!: KernelExports;
  bytes!: Buffer;
  words!: Uint32Array;
  /** The file offset of the window's first byte. */
  offset = 0;
  length = 0;

  constructor(readonly source: Source) {
    this.instantiate(Math.min(16 * source.size, USUAL_BYTES) + PAGE_BYTES);
  }

  /** The first address after the window that output may use. */
  get spare(): Address {
    return (WINDOW + this.length + PADDING + 15) & ~15;
  }

  /** Fills the window from the file, pads it with `filler`, and makes room for `spareBytes` of output. */
  load(offset: number, length: number, spareBytes: number, filler: number): void {
    this.offset = offset;
    this.length = Math.max(0, Math.min(length, this.source.size - offset));
    if (this.spare + spareBytes > this.bytes.length) this.instantiate(1.25 * (this.spare + spareBytes));
    readAt(this.source, offset, this.length, this.bytes, WINDOW);
    // Every search in the kernel stops at the filler, so a few bytes of it are enough.
    for (let at = WINDOW + this.length; at < WINDOW + this.length + 4; at++) this.bytes[at] = filler;
  }

  /**
   * Starts over with more memory, which costs nothing until it is touched. Growing it would detach its buffer,
   * and after the first detachment V8 checks every access to every typed array for one.
   */
  private instantiate(bytes: number): void {
    compiled ??= new WebAssembly.Module(readFileSync(distFile('scan.wasm')));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    this.calls = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
    this.bytes = Buffer.from(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
  }
}
