// Runs the commands that a page shows, and compares what they print. "..." in the page stands for anything.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from './command.js';

export const PAGES = [
  'README.md',
  ...readdirSync(`${ROOT}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(ROOT + page, 'utf8');

/** A fence's words after its language are `file=NAME`, or `needs=tools` or `needs=package` for the system tests. */
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)].map(([, language, tag, body]) => ({
    language,
    tag,
    body,
  }));

const isSession =
  (needs) =>
  ({ language, tag }) =>
    language === 'console' && tag === (needs ? `needs=${needs}` : '');

export const pagesNeeding = (needs) => PAGES.filter((page) => blocksOf(page).some(isSession(needs)));

const patternOf = (shown) =>
  new RegExp(
    `^${shown
      .trimEnd()
      .split('...')
      .map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
      .join('[^]*')}$`,
  );

export function runPage(page, needs, folder, shell) {
  cpSync(`${ROOT}examples`, join(folder, 'examples'), { recursive: true });
  const blocks = blocksOf(page);
  for (const { tag, body } of blocks) if (tag.startsWith('file=')) writeFileSync(join(folder, tag.slice(5)), body);
  for (const { body } of blocks.filter(isSession(needs))) {
    for (const [, command, shown] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout, stderr } = shell(command, folder);
      expect((stdout + stderr).trimEnd(), command).toMatch(patternOf(shown));
    }
  }
}
