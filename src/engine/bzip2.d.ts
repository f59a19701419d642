// The block decoder inside unbzip2-stream. Its stream wrapper is not used: it keeps each block's output in a
// JavaScript array, which for repetitive data takes gigabytes.

declare module 'unbzip2-stream/lib/bit_iterator.js' {
  export interface BitReader {
    readonly bytesRead: number;
  }
  export default function bitIterator(nextChunk: () => Uint8Array | undefined): BitReader;
}

declare module 'unbzip2-stream/lib/bzip2.js' {
  const bzip2: {
    /** Returns the block size, in units of 100,000 bytes. */
    header(bits: object): number;
    /** Decodes one block. Returns the stream's checksum so far, or null at its end. */
    decompress(
      bits: object,
      emit: (byte: number) => void,
      scratch: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
