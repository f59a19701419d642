// Formats that are recognised only to be refused by name, so that a valid proof in one is never called invalid.
import { fault, type Place } from '../src/core/failure.js';
import { bytesAt, type Source } from '../src/core/io/source.js';
import { firstLinesOf } from './trace/recognise.js';

/** Enough to get past a licence, or a prefix. */
const SAMPLE_LINES = 1024;

interface Foreign {
  readonly name: string;
  readonly instead: string;
}

export const refusalOf = ({ name, instead }: Foreign, place: Place) =>
  fault('unsupported', `this is ${name}, which is not read`, { ...place, hint: instead });

const CONTAINERS: (Foreign & { readonly signature: RegExp })[] = [
  {
    name: 'compressed with lz4',
    instead: 'pipe it through "lz4 -dc", and give - in its place; gzip, xz, lzma, bzip2 and zstd are read as they are',
    signature: /^(\x04\x22\x4d|\x02\x21\x4c)\x18/,
  },
  { name: 'a zip archive', instead: 'unpack it, or pipe one file through "unzip -p"', signature: /^PK\x03\x04/ },
  {
    name: 'a tar archive',
    instead: 'unpack it, or pipe one file through "tar -xOf"',
    signature: /^.{256}\0ustar[\0 ]/s,
  },
];

/** Throws if the file is a formula or proof in a wrapping that is not taken off. */
export function refuseContainer(source: Source): void {
  const head = bytesAt(source, 0, 512).toString('latin1');
  const found = CONTAINERS.find(({ signature }) => signature.test(head));
  if (found) throw refusalOf(found, { file: source.name });
}

export const QUTE_ON_QCIR: Foreign = {
  name: "Qute's trace of a QCIR file",
  instead: 'its steps rest on an encoding of its own: run Qute on the output of "qbf-check encode"',
};

/** Variables go by their names there. And if the gates continue the last block, its line runs on into the first step. */
function isQuteOnQcir(lines: string[]): boolean {
  const prefix = lines.filter((line) => /^[ae] /.test(line));
  const steps = lines.slice(prefix.length);
  if (prefix.length === 0 || !/^[12] [01] .*\b0 0$/.test(steps[0] ?? '')) return false;
  return /^2/.test(steps[0]) ? / 1 0 .*\b0 0$/.test(prefix[prefix.length - 1]) : /[^-\d ]/.test(steps[0]);
}

/** Unlike LRAT, it may leave a clause to the checker, as `*`, or start with its conclusion and go on with an antecedent. */
function isTraceCheck(lines: string[]): boolean {
  const [, antecedents] = /^\d+ 0 ([\d ]+) 0$/.exec(lines[0]) ?? [];
  const [, second = ''] = /^(\d+) .*\b0 .*\b0$/.exec(lines[1] ?? '') ?? [];
  const startsAtTheEnd = antecedents?.split(' ').includes(second) && Number(second) < Number.parseInt(lines[0], 10);
  return startsAtTheEnd || (/^\d/.test(lines[0]) && lines.some((line) => /^\d+ \* \d/.test(line)));
}

/** `fits` gets the first lines, with single blanks. */
const PROOFS: (Foreign & { fits(lines: string[]): boolean })[] = [
  {
    name: "a proof in PGBDDQ's format QPROOF",
    instead: 'PGBDDQ writes QRAT if the name after -o ends in .qrat',
    fits: ([first]) => /^(- (l|x|d|dr|dd) \d|\d+ (a|ar|ab|u) -?\d)/.test(first),
  },
  { ...QUTE_ON_QCIR, fits: isQuteOnQcir },
  {
    name: 'a circuit in Verilog',
    instead:
      'convert it to AIGER, with each port named as its variable: abc -q "read f.v; strash; write_aiger -s f.aig"',
    fits: (lines) => /^(\/\/|\/\*|\(\*|`|module\b)/.test(lines[0]) && lines.some((line) => /^module [\w\\]/.test(line)),
  },
  {
    name: "a circuit in ABC's compact AIGER",
    instead: 'leave out the -c of "write_aiger -s"',
    fits: ([first]) => /^aig2( \d+){5}/.test(first),
  },
  { name: 'a proof in TraceCheck', instead: 'ask the solver for DRAT or LRAT, or PicoSAT for -R', fits: isTraceCheck },
  {
    name: 'a proof in GRAT',
    instead: 'give the DRAT proof that it was made from',
    fits: ([first]) => /^GRAT[a-z]/.test(first),
  },
  {
    name: 'an incremental proof in IDRUP or LIDRUP',
    instead: 'ask the solver for DRAT or LRAT',
    fits: ([first]) => /^(p l?idrup$|i (-?\d+ )*0$)/.test(first),
  },
  {
    name: 'a proof in VeriPB',
    instead: 'check it with VeriPB, or ask the solver for DRAT or LRAT',
    fits: ([first]) => first.startsWith('pseudo-Boolean proof'),
  },
];

/** Throws if the file is a proof of a kind that is not checked. */
export function refuseForeignProof(source: Source, line: number): void {
  const lines = firstLinesOf(source, SAMPLE_LINES).map((words) => words.join(' '));
  const found = lines.length > 0 && PROOFS.find(({ fits }) => fits(lines));
  if (found) throw refusalOf(found, { file: source.name, line });
}
