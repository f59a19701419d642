// Makes the benchmark's inputs in the current folder, once each.
import { copyFileSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { isOnPath, runOnce, warm } from './measure.mjs';

const DEPQBF = ['--dep-man=simple', '--traditional-qcdcl', '--no-qbce-dynamic'];
const SOLVED = [10, 20];

export class Missing extends Error {}

export function need(tool) {
  if (!isOnPath(tool)) throw new Missing(tool);
  return tool;
}

export class Inputs {
  constructor(folder) {
    this.folder = folder;
  }

  /** The file's name, once it exists and is in the page cache. */
  get(name) {
    if (!existsSync(name)) {
      this.make(name, `${name}.part`);
      renameSync(`${name}.part`, name);
    }
    warm(name);
    return name;
  }

  make(name, output) {
    const [stem, extension] = name.split('.');
    const given = join(this.folder, name);
    if (existsSync(given)) return copyFileSync(given, output);
    if (existsSync(`${given}.xz`)) return runOnce({ words: [need('xz'), '-dc', `${given}.xz`], codes: [0], output });
    if (extension === 'drat')
      return runOnce({ words: [need('cadical'), '--no-binary', this.get(`${stem}.cnf`), output], codes: SOLVED });
    if (!extension.endsWith('qrp')) throw new Missing(given);
    return runOnce({
      words: [need('depqbf'), `--trace=${extension}`, ...DEPQBF, this.get(`${stem}.qdimacs`)],
      codes: SOLVED,
      output,
    });
  }
}
