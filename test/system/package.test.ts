import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratch } from '../support/checking.js';
import { ROOT } from '../support/command.js';
import { pagesNeeding, runPage, textOf } from '../support/docs.js';

/** As in a user's shell: without this checkout's commands and npm's settings for it. */
function userShell(script, cwd) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
  );
  env.PATH = [
    join(cwd, 'node_modules/.bin'),
    ...process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(ROOT)),
  ].join(delimiter);
  return spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' });
}

function succeed(script, cwd) {
  const { status, stdout, stderr } = userShell(script, cwd);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const clone = mkdtempSync(join(tmpdir(), 'qbf-clone-'));
afterAll(() => rmSync(clone, { recursive: true }));

// A repository of the files that git would commit, so that packing does not rebuild the checkout under other tests.
beforeAll(() => {
  for (const file of succeed('git ls-files -co --exclude-standard', ROOT).trim().split('\n'))
    cpSync(ROOT + file, join(clone, file));
  succeed(
    'git init -q && git add . && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
    clone,
  );
  const [example] = textOf('README.md').match(/^npm ci && .*/gm);
  expect(succeed(example, clone)).toMatch(/s VERIFIED\n$/);
  succeed('npm pack', clone);
});

test.each([
  ['npm pack', () => `${clone}/qbf-check-*.tgz`],
  ['a git URL', () => `git+file://${clone}`],
])('installed from %s, the command, library, types and plug-ins work', { timeout: 600_000 }, (_, source) => {
  const folder = scratch({ 'package.json': '{ "type": "module" }' })();
  succeed(`npm install ${source()}`, folder);
  succeed('qbf-check generate kbkf 1400 --proof qu-res -o large && gzip large.qdimacs', folder);
  for (const flags of ['--jobs 2', '--jobs 2 --stretch-bytes 100000'])
    expect(succeed(`qbf-check large.qdimacs.gz large.qrp ${flags}`, folder)).toMatch(/s VERIFIED\n$/);
  for (const page of [...pagesNeeding('package'), 'README.md'])
    runPage(page, page === 'README.md' ? undefined : 'package', folder, userShell);

  writeFileSync(
    join(folder, 'typed.ts'),
    "import { check, type Report } from 'qbf-check';\nexport const report: Report = await check('f', 'p', { jobs: 2 });\n",
  );
  succeed(
    `${ROOT}node_modules/.bin/tsc --noEmit --strict --module nodenext --target es2023 --typeRoots ${ROOT}node_modules/@types --types node typed.ts`,
    folder,
  );
});
