// The WebAssembly scanning kernel (see kernel/), and the window of file bytes that it works on.
import { readFileSync } from 'node:fs';
import { distFile } from '../../core/package-files.js';
import { readAt, type Source } from '../../core/source.js';

type Address = number;

interface Counter {
  readonly value: number;
}

interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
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
  Instance: new (module: object) => { exports: KernelExports };
};

const PAGE_BYTES = 2 ** 16;
const PADDING = 128;

/** Where the window starts in the kernel's memory. */
export const WINDOW: Address = 1024;

let compiled: object | undefined;

export class Kernel {
  readonly calls: KernelExports;
  bytes: Buffer;
  words: Uint32Array;
  /** The file offset of the window's first byte. */
  offset = 0;
  length = 0;

  constructor(readonly source: Source) {
    compiled ??= new WebAssembly.Module(readFileSync(distFile('scan.wasm')));
    this.calls = new WebAssembly.Instance(compiled).exports;
    this.bytes = Buffer.from(this.calls.memory.buffer);
    this.words = new Uint32Array(this.calls.memory.buffer);
  }

  /** The first address after the window that output may use. */
  get spare(): Address {
    return (WINDOW + this.length + PADDING + 15) & ~15;
  }

  /** Fills the window from the file, pads it with `filler`, and makes room for `spareBytes` of output. */
  load(offset: number, length: number, spareBytes: number, filler: number): void {
    this.offset = offset;
    this.length = Math.max(0, Math.min(length, this.source.size - offset));
    const missing = this.spare + spareBytes - this.bytes.length;
    if (missing > 0) {
      this.calls.memory.grow(Math.ceil(missing / PAGE_BYTES));
      this.bytes = Buffer.from(this.calls.memory.buffer);
      this.words = new Uint32Array(this.calls.memory.buffer);
    }
    readAt(this.source, offset, this.length, this.bytes, WINDOW);
    // Every search in the kernel stops at the filler, so a few bytes of it are enough.
    for (let at = WINDOW + this.length; at < WINDOW + this.length + 4; at++) this.bytes[at] = filler;
  }
}
