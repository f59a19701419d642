// Tells from an input's first bytes how it is compressed, and how its text is encoded.

/** Enough to see either. */
export const HEAD_BYTES = 4096;

const MAGIC = {
  gzip: /^\x1f\x8b\x08/,
  xz: /^\xfd7zXZ\0/,
  bzip2: /^BZh[1-9]/,
  // The second is a skippable frame, which pzstd writes first.
  zstd: /^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/,
};

type Compression = keyof typeof MAGIC;

const latin1 = (head: Uint8Array): string => Buffer.from(head.subarray(0, HEAD_BYTES)).toString('latin1');

export function compressionOf(head: Uint8Array): Compression | undefined {
  const text = latin1(head);
  return (Object.keys(MAGIC) as Compression[]).find((name) => MAGIC[name].test(text));
}

interface Encoding {
  /** The length of a UTF-8 byte-order mark. */
  readonly skip: number;
  /** Undefined if the bytes can be read as they are. */
  readonly recodeFrom?: 'utf-8' | 'utf-16le' | 'utf-16be';
}

export function encodingOf(head: Uint8Array): Encoding {
  const text = latin1(head);
  if (/^(\xff\xfe|([\t-~]\0){6})/.test(text)) return { skip: 0, recodeFrom: 'utf-16le' };
  if (/^(\xfe\xff|(\0[\t-~]){6})/.test(text)) return { skip: 0, recodeFrom: 'utf-16be' };
  if (/\r[^\r\n]/.test(text) && !/[\0-\x08\n]/.test(text) && !/^aig /.test(text))
    return { skip: 0, recodeFrom: 'utf-8' };
  return { skip: text.startsWith('\xef\xbb\xbf') ? 3 : 0 };
}
