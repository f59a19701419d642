// Opens the inputs of a check, whatever form they come in, and closes them afterwards.
import { closeSync, constants, createReadStream, fstatSync, openSync, type Stats, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { causeOf, fault } from '../core/failure.js';
import { bytesAt, type Source } from '../core/io/source.js';
import type { ChunkStream } from './arrival/chunks.js';
import type { Follower } from './arrival/follower.js';
import type { Arriving } from './arrival/spool.js';
import { compressionOf, encodingOf, HEAD_BYTES } from './packing.js';
import type { Watch } from './watch.js';

/** A path, "-" for standard input, a file URL, the content as bytes, or a stream of it. */
export type Input = string | URL | Uint8Array | AsyncIterable<Uint8Array | string>;

export const pathOf = (input: Input): string | undefined =>
  input instanceof URL ? fileURLToPath(input) : typeof input === 'string' ? input : undefined;

/** The size of a file before it is opened; 0 for a stream, or a file that cannot be found. */
export function knownSizeOf(input: Input): number {
  try {
    return statSync(pathOf(input) ?? '').size;
  } catch {
    return 0;
  }
}

/** An input that cannot be read in place. */
type NamedArrival = Arriving & { readonly name: string };

const streamed = (stream: ChunkStream, name: string): NamedArrival => ({ stream, name });

export class Inputs {
  readonly opened: Source[] = [];
  private readonly closers: (() => void)[] = [];
  private readonly readInPlace: { name: string; fd: number; before: Stats }[] = [];

  constructor(
    private readonly watch: Watch,
    private readonly threads = () => 1,
  ) {}

  /** `role` names an input that has no path. */
  async open(input: Input, role: string, follower?: Follower): Promise<Source> {
    const found = await this.locate(input, role);
    const source = 'store' in found ? found : await this.spooled(found, follower);
    this.opened.push(source);
    return source;
  }

  private async spooled(found: NamedArrival, follower?: Follower): Promise<Source> {
    const { spool } = await import('./arrival/spool.js');
    const source = await spool(found, { name: found.name, watch: this.watch, threads: this.threads(), follower });
    const { store } = source;
    if ('fd' in store) this.closers.push(() => closeSync(store.fd));
    return source;
  }

  private async locate(input: Input, role: string): Promise<Source | NamedArrival> {
    const path = pathOf(input);
    if (path === '-') return streamed(this.owned(process.stdin), '<stdin>');
    if (path !== undefined) return this.openPath(path);
    if (input instanceof Uint8Array) return streamed([input], `<${role}>`);
    if (Symbol.asyncIterator in Object(input)) return streamed(input as ChunkStream, `<${role}>`);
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

  private async openPath(name: string): Promise<Source | NamedArrival> {
    let fd: number;
    let isPipe: boolean;
    try {
      const found = statSync(name);
      if (found.isDirectory()) throw new Error('it is a directory');
      if (found.isSocket() && name === '/dev/stdin') return this.locate('-', name);
      isPipe = found.isFIFO();
      // Opening a pipe would otherwise wait for its writer, out of reach of the time limit.
      fd = openSync(name, constants.O_RDONLY | (isPipe ? constants.O_NONBLOCK : 0));
    } catch (error) {
      throw fault('unreadable', `the file cannot be read: ${causeOf(error)}`, { file: name });
    }
    if (isPipe) return streamed(this.owned(new (await import('node:net')).Socket({ fd, writable: false })), name);
    const before = fstatSync(fd);
    if (!before.isFile()) return streamed(this.owned(createReadStream(name, { fd })), name);

    this.closers.push(() => closeSync(fd));
    const whole: Source = { name, size: before.size, store: { fd, start: 0 } };
    const head = bytesAt(whole, 0, HEAD_BYTES);
    const { skip, recodeFrom } = encodingOf(head);
    if (recodeFrom || compressionOf(head)) return { file: whole, name };
    this.readInPlace.push({ name, fd, before });
    return { name, size: before.size - skip, store: { fd, start: skip } };
  }
}
