// Finds a batch's jobs: in manifests, and in folders, where formulas and proofs are paired by name.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { causeOf, fault, isFault } from '../core/failure.js';
import { COMPRESSION_SUFFIX } from '../engine/detect.js';
import { type Job, keyOfJob } from './jobs.js';
import { readManifest } from './manifest.js';

const FORMULA_EXTENSIONS = ['.qdimacs', '.qcir', '.cnf', '.dimacs', '.qcnf'];

/** In an order that is the same on every machine, since shards rely on it. Links are followed, but not in circles. */
function filesBelow(folder: string, above: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  const paths = readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name));
  return paths.flatMap((path) =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory() ? filesBelow(path, [...above, real]) : path,
  );
}

/** The file's name without one of these extensions; undefined if it has none of them. */
function stemOf(path: string, extensions: readonly string[]): string | undefined {
  const name = basename(path).replace(COMPRESSION_SUFFIX, '');
  const extension = extensions.find((it) => name.toLowerCase().endsWith(it));
  return extension && name.slice(0, -extension.length);
}

const foldersOf = (path: string): string[] => dirname(resolve(path)).split(sep);

const sharedStart = (a: string[], b: string[]): number =>
  [...a, undefined].findIndex((part, at) => part === undefined || part !== b[at]);

/**
 * Of formulas with one name, the one whose folder starts most like the proof's, and then ends most like it, as in
 * mirrored trees. Null if two folders are equally near. Within a folder, a solver is taken to have read the CNF.
 */
function nearest(formulas: string[], proof: string): string | null {
  const own = foldersOf(proof);
  const ranked = formulas.map((path) => {
    const folders = foldersOf(path);
    return {
      path,
      start: sharedStart(folders, own),
      end: sharedStart(folders.toReversed(), own.toReversed()),
      depth: folders.length,
    };
  });
  type Ranked = (typeof ranked)[number];
  const byNearness = (a: Ranked, b: Ranked) => b.start - a.start || b.end - a.end || a.depth - b.depth;
  const isCircuit = ({ path }: Ranked) => Number(stemOf(path, ['.qcir']) !== undefined);
  const [best] = ranked.sort((a, b) => byNearness(a, b) || isCircuit(a) - isCircuit(b));
  const hasRival = ranked.some((other) => byNearness(other, best) === 0 && dirname(other.path) !== dirname(best.path));
  return hasRival ? null : best.path;
}

/** `NAME.qrp` and `NAME.SOLVER.qrp` belong to `NAME.qdimacs`. Without SOLVER, the proof's folder names the solver. */
function pair(files: string[], proofExtensions: readonly string[]): Job[] {
  const formulas = new Map<string, string[]>();
  for (const file of files) {
    const stem = stemOf(file, FORMULA_EXTENSIONS);
    // A proof's name may repeat the formula's extension.
    for (const name of stem === undefined ? [] : [stem, basename(file).replace(COMPRESSION_SUFFIX, '')]) {
      formulas.set(name, [...(formulas.get(name) ?? []), file]);
    }
  }
  const jobs = files.flatMap((proof): Job[] => {
    const parts = stemOf(proof, proofExtensions)?.split('.');
    if (!parts) return [];
    const length = parts.findLastIndex((_, at) => formulas.has(parts.slice(0, at + 1).join('.'))) + 1;
    const named = formulas.get(parts.slice(0, length).join('.'));
    const solver = (named && parts.slice(length).join('.')) || basename(dirname(resolve(proof)));
    return [{ formula: named ? nearest(named, proof) : null, proofs: [proof], solver }];
  });
  const keyOf = (formula: string) => join(dirname(formula), stemOf(formula, FORMULA_EXTENSIONS) ?? '');
  const proved = new Set(jobs.flatMap(({ formula }) => (formula === null ? [] : keyOf(formula))));
  const unproved = files.filter((file) => stemOf(file, FORMULA_EXTENSIONS) !== undefined && !proved.has(keyOf(file)));
  return [...jobs, ...unproved.map((formula) => ({ formula, proofs: [], solver: '' }))];
}

export async function discoverJobs(sources: readonly string[], proofExtensions: readonly string[]): Promise<Job[]> {
  const [listed, files]: [Job[][], string[][]] = [[], []];
  for (const source of sources) {
    try {
      if (source !== '-' && statSync(source).isDirectory()) files.push(filesBelow(source));
      else if (stemOf(source, [...FORMULA_EXTENSIONS, ...proofExtensions]) !== undefined) files.push([source]);
      else listed.push(await readManifest(source));
    } catch (error) {
      throw isFault(error) ? error : fault('unreadable', `it cannot be read: ${causeOf(error)}`, { file: source });
    }
  }
  const jobs = [...listed.flat(), ...pair(files.flat(), proofExtensions)];
  if (jobs.length === 0) throw fault('usage', `there are no formulas or proofs in ${sources.join(', ')}`);
  return [...new Map(jobs.map((job) => [keyOfJob(job), job])).values()];
}
