// Finds a batch's jobs: in manifests, and in folders, where formulas and proofs are paired by name.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { causeOf, fault, isFault } from '../core/failure.js';
import { COMPRESSION_SUFFIX } from '../engine/detect.js';
import { type Job, keyOfJob } from './jobs.js';
import { readManifest } from './manifest.js';

const FORMULA_EXTENSIONS = ['.qdimacs', '.qcir', '.cnf', '.dimacs', '.qcnf'];

/** In an order that is the same on every machine, since shards rely on it. */
function filesBelow(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesBelow(join(folder, entry.name)) : join(folder, entry.name)));
}

/** The file's name without one of these extensions; undefined if it has none of them. */
function stemOf(path: string, extensions: readonly string[]): string | undefined {
  const name = basename(path).replace(COMPRESSION_SUFFIX, '');
  const extension = extensions.find((it) => name.toLowerCase().endsWith(it));
  return extension && name.slice(0, -extension.length);
}

/** Of formulas with one name, the one that shares most of the proof's path. */
function nearest(formulas: string[], proof: string): string {
  const parts = resolve(proof).split(sep);
  const shared = (formula: string) =>
    resolve(formula)
      .split(sep)
      .findIndex((part, at) => part !== parts[at]);
  const depth = (formula: string) => resolve(formula).split(sep).length;
  return formulas.toSorted((a, b) => shared(b) - shared(a) || depth(a) - depth(b))[0];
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
  const proved = new Set(jobs.map(({ formula }) => formula));
  const unproved = files.filter((file) => stemOf(file, FORMULA_EXTENSIONS) !== undefined && !proved.has(file));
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
