// The built-in formats. Each is loaded only when a proof needs it.
import { isAnswer } from '../../formats/answer.js';
import { goesOnAsDqrat } from '../../formats/dqrat.js';
import { isBinaryLrat, isTextLrat } from '../../formats/lrat/recognise.js';
import { skipQbpComments } from '../../formats/qbp/file.js';
import { splitOracle } from '../../formats/qbp/oracles.js';
import { EXTENDED_RESOLUTION } from '../../formats/qbp/steps.js';
import { CLAUSAL_LINE, RUP_HEADER } from '../../formats/qrat.js';
import { isMiniqu } from '../../formats/trace/recognise.js';
import { QRAT_CALCULI } from '../calculi/qrat/variants.js';
import { RESOLUTION_CALCULI } from '../calculi/resolution/calculi.js';
import { fault, messageOf } from '../core/failure.js';
import { TextScanner } from '../core/io/text-scanner.js';
import type { Checker, Plugin, Sample } from '../core/plugin.js';

const WITH_ORACLES = ['q-res', 'qu-res', ...EXTENDED_RESOLUTION, 'frege+red', 'efrege+red'];

const startsWith =
  (pattern: RegExp) =>
  ({ firstLine }: Sample): boolean | 'maybe' =>
    firstLine === '' ? 'maybe' : pattern.test(firstLine);

/** FERP and FERAT both start with `x` lines. What comes after those tells them apart. */
function letterAfterNames({ source }: Sample): string {
  const scanner = new TextScanner(source);
  while (scanner.skipToContent() === 'x'.charCodeAt(0)) scanner.skipLine();
  return scanner.word();
}

/** FERAT without names starts with an `o` line too, but `e` lines follow it. */
function isFrat({ firstLine, binary, source }: Sample): boolean {
  if (binary) return firstLine.startsWith('o');
  if (!/^o\s+(x\s|[1-9])/.test(firstLine)) return false;
  const scanner = new TextScanner(source);
  scanner.skipToContent();
  scanner.skipLine();
  return scanner.skipToContent() !== 'e'.charCodeAt(0);
}

function recognisesClausal({ firstLine, binary, source }: Sample): boolean | 'maybe' {
  if (isBinaryLrat(source) === true) return false;
  if (binary) return /^[ad]/.test(firstLine) && !/^a[ai]g \d/.test(firstLine);
  if (CLAUSAL_LINE.test(firstLine)) return true;
  return /^([du]\s|-?\d|$)/.test(firstLine) && 'maybe';
}

const RESOLUTION = {
  calculi: RESOLUTION_CALCULI,
  features: ['trim', 'graph', 'strategy', 'receipt', 'convert', 'dependencies', 'keep-going'],
  dqbf: ['trim', 'graph', 'convert', 'dependencies', 'keep-going'],
} as const;

const CLAUSAL = {
  calculi: QRAT_CALCULI,
  features: ['trim', 'strategy', 'convert'],
  whyNotDqbf: 'the rules of QRAT, which go by the order of a prefix, are not sound for it; DQRAT is',
  load: () => import('./qrat/check.js'),
} as const;

/** An empty file is QRP only by its name. */
function recognisesQrp({ firstLine, source }: Sample): boolean | 'maybe' {
  if (firstLine === '') return /\.b?qrp(\.\w+)?$/i.test(source.name) && 'maybe';
  return /^p\s+b?qrp\b/.test(firstLine);
}

/** miniQU leaves its trace empty if it refutes the formula while it reads it. */
function recognisesMiniqu({ firstLine, binary, source }: Sample): boolean | 'maybe' {
  if (firstLine === '') return /\.trace(\.\w+)?$/i.test(source.name) && 'maybe';
  return !binary && isMiniqu(source);
}

const QBP_START = /^(p\s+qbp|\d+\s+ax)\b/;

/** A step in the header's place is taken for QBP too, whose reader then says what is missing. */
function recognisesQbp({ firstLine, source }: Sample): boolean | 'maybe' {
  if (/^[#%/]/.test(firstLine)) {
    const scanner = new TextScanner(source);
    skipQbpComments(scanner);
    return QBP_START.test(`${scanner.word()} ${scanner.word()}`);
  }
  return QBP_START.test(firstLine) || (/^(\d+\s+[a-z]{2}|$)/.test(firstLine) && 'maybe');
}

const opensWithPrefix = ({ firstLine, binary }: Sample): boolean => !binary && /^[ae]\s/.test(firstLine);

/** A proof that opens with another line is first taken for QRAT. */
export const DQRAT: Plugin = {
  format: 'dqrat',
  extensions: ['.dqrat'],
  calculi: ['dqrat'],
  dqbf: true,
  recognises: (sample) => opensWithPrefix(sample) && goesOnAsDqrat(sample.source) !== false,
  load: () => import('./dqrat/check.js'),
};

export const ANSWER: Plugin = {
  format: 'answer',
  calculi: [],
  whyNotDqbf: 'an answer is checked by playing the blocks of a prefix in their order',
  recognises: isAnswer,
  load: () => import('./answer/check.js'),
};

export const isClausal = (plugin: Plugin): boolean => plugin.load === CLAUSAL.load;

const BUILT_IN: readonly Plugin[] = [
  {
    ...RESOLUTION,
    format: 'qrp',
    extensions: ['.qrp', '.bqrp'],
    recognises: recognisesQrp,
    load: () => import('./resolution/qrp.js'),
  },
  {
    ...RESOLUTION,
    format: 'miniqu',
    extensions: ['.trace'],
    recognises: recognisesMiniqu,
    load: () => import('./resolution/miniqu.js'),
  },
  { ...CLAUSAL, format: 'qrat', extensions: ['.qrat'], recognises: recognisesClausal },
  {
    ...CLAUSAL,
    format: 'drat',
    extensions: ['.drat', '.drup', '.rup'],
    recognises: (sample) => RUP_HEADER.test(sample.firstLine) || recognisesClausal(sample),
  },
  {
    ...RESOLUTION,
    format: 'qute',
    extensions: ['.trace', '.qute'],
    recognises: (sample) =>
      opensWithPrefix(sample)
        ? goesOnAsDqrat(sample.source) !== true
        : !sample.binary && /^1 [01]( -?\d+)* 0 0\s*$/.test(sample.firstLine),
    load: () => import('./resolution/qute.js'),
  },
  DQRAT,
  {
    format: 'ferp',
    extensions: ['.ferp'],
    calculi: ['exp+res', 'ir-calc'],
    features: ['trim', 'graph', 'strategy', 'dependencies', 'keep-going'],
    dqbf: ['trim', 'graph', 'dependencies', 'keep-going'],
    recognises: (sample) =>
      /^x\s/.test(sample.firstLine)
        ? letterAfterNames(sample) !== 'o'
        : /^\d+\s+0\s+[1-9]\d*\s+0\s*$/.test(sample.firstLine),
    load: () => import('./ferp/check.js'),
  },
  {
    format: 'ferat',
    extensions: ['.ferat'],
    calculi: ['exp+rat'],
    features: ['dependencies'],
    dqbf: ['dependencies'],
    recognises: (sample) => /^[xo]\s/.test(sample.firstLine) && letterAfterNames(sample) === 'o' && !isFrat(sample),
    load: () => import('./ferat/check.js'),
  },
  {
    format: 'lrat',
    extensions: ['.lrat'],
    calculi: [],
    dqbf: true,
    // A few binary lines may fit DRAT too, which comes first unless the name says otherwise.
    recognises: ({ source, binary }) => isBinaryLrat(source) !== false || (!binary && isTextLrat(source)),
    load: () => import('./lrat/check.js'),
  },
  {
    format: 'frat',
    extensions: ['.frat'],
    calculi: [],
    features: ['convert'],
    dqbf: true,
    recognises: (sample) => (sample.firstLine === '' ? 'maybe' : isFrat(sample)),
    load: () => import('./frat/check.js'),
  },
  {
    format: 'qbp',
    extensions: ['.qbp'],
    hasVariant: (calculus) => WITH_ORACLES.includes(splitOracle(calculus).base),
    calculi: ['ir-calc', 'irm-calc', 'cp+red', 'semcp+red', 'pcr+red', 'ips+red', 'mres', ...WITH_ORACLES],
    features: ['trim', 'graph', 'strategy', 'dependencies', 'show', 'keep-going'],
    dqbf: ['trim', 'graph', 'dependencies', 'show', 'keep-going'],
    recognises: recognisesQbp,
    load: () => import('./qbp/check.js'),
  },
  {
    format: 'aiger',
    extensions: ['.aag', '.aig'],
    calculi: [],
    features: ['strategy'],
    dqbf: ['strategy'],
    recognises: startsWith(/^a[ai]g\s+\d/),
    load: () => import('./aiger/check.js'),
  },
  ANSWER,
];

export const isBuiltIn = (plugin: Plugin): boolean => BUILT_IN.includes(plugin);

function isPlugin(value: unknown): value is Plugin {
  const { format, calculi, recognises, load } = (value ?? {}) as Partial<Plugin>;
  return (
    typeof format === 'string' && Array.isArray(calculi) && [recognises, load].every((it) => typeof it === 'function')
  );
}

async function importPlugin(url: string): Promise<Plugin> {
  const module: { default?: unknown } = await import(url).catch((error: unknown) => {
    throw fault('bad-plugin', `the plug-in ${url} cannot be loaded: ${messageOf(error)}`);
  });
  if (isPlugin(module.default)) return module.default;
  throw fault('bad-plugin', `the default export of ${url} must have "format", "calculi", "recognises" and "load"`);
}

/** A user's plug-ins come first, so that they can take over a format. */
export async function loadPlugins(urls: readonly string[]): Promise<readonly Plugin[]> {
  return [...(await Promise.all(urls.map(importPlugin))), ...BUILT_IN];
}

/** What checks or writes without being a format, and has tasks for workers all the same. */
const PARTS = {
  'the steps of a chain': () => import('./qrat/preprocessing.js'),
  'a circuit': () => import('./circuit/check.js'),
  'a receipt': () => import('./aiger/receipt.js'),
  "a solver's receipt": () => import('../tools/receipts/from-solver.js'),
};

export type Part = keyof typeof PARTS;

const isPart = (name: string): name is Part => Object.hasOwn(PARTS, name);

/** The tasks of a format or a part. Nothing else is loaded. */
export async function tasksOf(owner: string, pluginUrls: readonly string[]): Promise<Checker['tasks']> {
  const load = async () => (await loadPlugins(pluginUrls)).find(({ format }) => format === owner)?.load();
  return (await (isPart(owner) ? PARTS[owner]() : load()))?.tasks;
}
