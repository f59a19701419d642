import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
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
])('installed from %s, the command, library and plug-ins work', { timeout: 600_000 }, (_, source) => {
  const folder = scratch({ 'package.json': '{ "type": "module" }' })();
  succeed(`npm install ${source()}`, folder);
  succeed('qbf-check generate kbkf 1400 --proof qu-res -o large && gzip large.qdimacs', folder);
  for (const flags of ['--jobs 2', '--jobs 2 --stretch-bytes 100000'])
    expect(succeed(`qbf-check large.qdimacs.gz large.qrp ${flags}`, folder)).toMatch(/s VERIFIED\n$/);
  for (const page of [...pagesNeeding('package'), 'README.md'])
    runPage(page, page === 'README.md' ? undefined : 'package', folder, userShell);
});

test('publint and arethetypeswrong find nothing', () => {
  expect(succeed(`${ROOT}node_modules/.bin/publint --strict run qbf-check-*.tgz`, clone)).toContain('All good');
  expect(succeed(`${ROOT}node_modules/.bin/attw qbf-check-*.tgz`, clone)).toContain('No problems found');
});

const TYPED = `import { check, type Report, type Run } from 'qbf-check';

const summaryOf = (report: Report): string => (report.status === 'verified' ? 'fine' : report.failure.code);
const codeOf = (report: Report): string | undefined => report.failure?.code;
// @ts-expect-error: a verified report has no failure.
export const careless = (report: Report) => report.failure.code;
export const onOneThread: Run['spread'] = async (task, input) => [task.prepare(input, () => undefined)(0)];

async function main() {
  for (const expect of ['UNSAT', 'SAT', false] as const) {
    const report = await check('f.qdimacs.zst', 'f.qrp.xz', { expect, jobs: 2, stretchBytes: 200, graph: 'f.svg' });
    console.log(process.version, summaryOf(report), codeOf(report));
  }
}
main();
`;

test('require and import work on the oldest Node, with types', { timeout: 600_000 }, () => {
  const folder = scratch({ 'package.json': '{}', 'required.cts': TYPED, 'imported.mts': TYPED })();
  succeed(`npm install ${clone}/qbf-check-*.tgz && npm install --prefix oldest node@20.0.0`, folder);
  succeed('qbf-check generate kbkf 5 --proof qu-res -o f && zstd f.qdimacs && xz f.qrp', folder);
  succeed(
    `${ROOT}node_modules/.bin/tsc --strict --module node16 --target es2022 --typeRoots ${ROOT}node_modules/@types --types node *.?ts`,
    folder,
  );
  for (const program of ['required.cjs', 'imported.mjs']) {
    expect(succeed(`oldest/node_modules/node/bin/node ${program}`, folder)).toBe(
      'v20.0.0 fine undefined\nv20.0.0 unexpected-result unexpected-result\nv20.0.0 fine undefined\n',
    );
  }
});
