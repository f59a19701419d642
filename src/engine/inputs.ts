// Opens the inputs of a check, whatever form they come in, and closes them afterwards.
import { closeSync, constants, createReadStream, fstatSync, openSync, type Stats, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { causeOf, fault } from '../core/failure.js';
import { bytesAt, type Source } from '../core/source.js';
import { compressionOf, encodingOf, HEAD_BYTES } from './packing.js';
import type { ChunkStream } from './spool.js';
import type { Watch } from './watch.js';

/** A path, "-" for standard input, a file URL, the content as bytes, or a stream of it. */
export type Input = string | URL | Uint8Array | AsyncIterable<Uint8Array | string>;

const CHUNK_BYTES = 2 ** 18;

export const pathOf = (input: Input): string | undefined =>
  input instanceof URL ? fileURLToPath(input) : typeof input === 'string' ? input : undefined;

function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

function* fileChunks(source: Source): Generator<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) yield bytesAt(source, offset, CHUNK_BYTES);
}

export class Inputs {
  private readonly closers: (() => void)[] = [];
  private readonly readInPlace: { name: string; fd: number; before: Stats }[] = [];

  constructor(private readonly watch: Watch) {}

  /** `role` names an input that has no path. */
  async open(input: Input, role: string): Promise<Source> {
    const path = pathOf(input);
    if (path === '-') return this.spool(this.owned(process.stdin), '<stdin>');
    if (path !== undefined) return this.openPath(path);
    if (input instanceof Uint8Array) return this.spool(slices(input), `<${role}>`);
    if (Symbol.asyncIterator in Object(input)) return this.spool(input as ChunkStream, `<${role}>`);
    throw fault('usage', `the ${role} must be a path, bytes or a stream`);
  }

  /** Steps are read more than once, so a verdict holds only if the file stayed the same. */
  requireUnchanged(): void {
    for (const { name, fd, before } of this.readInPlace) {
      const now = fstatSync(fd);
      if (now.size === before.size && now.mtimeMs === before.mtimeMs) continue;
      throw fault('input-changed', 'the file changed while it was checked', { file: name });
    }
  }

  close(): void {
    for (const close of this.closers.splice(0)) close();
  }

  private owned<Stream extends { destroy(): void }>(stream: Stream): Stream {
    this.closers.push(() => stream.destroy());
    return stream;
  }

  private async openPath(name: string): Promise<Source> {
    let fd: number;
    let isPipe: boolean;
    try {
      const found = statSync(name);
      if (found.isDirectory()) throw new Error('it is a directory');
      if (found.isSocket() && name === '/dev/stdin') return this.open('-', name);
      isPipe = found.isFIFO();
      // Opening a pipe would otherwise wait for its writer, out of reach of the time limit.
      fd = openSync(name, constants.O_RDONLY | (isPipe ? constants.O_NONBLOCK : 0));
    } catch (error) {
      throw fault('unreadable', `the file cannot be read: ${causeOf(error)}`, { file: name });
    }
    if (isPipe) return this.spool(this.owned(new (await import('node:net')).Socket({ fd, writable: false })), name);
    const before = fstatSync(fd);
    if (!before.isFile()) return this.spool(this.owned(createReadStream(name, { fd })), name);

    this.closers.push(() => closeSync(fd));
    const whole: Source = { name, size: before.size, store: { fd, start: 0 } };
    const head = bytesAt(whole, 0, HEAD_BYTES);
    const { skip, recodeFrom } = encodingOf(head);
    if (recodeFrom || compressionOf(head)) return this.spool(fileChunks(whole), name);
    this.readInPlace.push({ name, fd, before });
    return { name, size: before.size - skip, store: { fd, start: skip } };
  }

  private async spool(stream: ChunkStream, name: string): Promise<Source> {
    const source = await (await import('./spool.js')).spool(stream, name, this.watch);
    const { store } = source;
    if ('fd' in store) this.closers.push(() => closeSync(store.fd));
    return source;
  }
}
