// Builds dist/: the bundled entry points, the scanning kernel and the library's types.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: {
    cli: 'src/cli/main.ts',
    index: 'src/index.ts',
    worker: 'src/workers/entry.ts',
    job: 'src/batch/job-process.ts',
    watchdog: 'src/batch/watchdog.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});
chmodSync('dist/cli.js', 0o755);

const flags = '--outFile dist/scan.wasm -O3 --noAssert --runtime stub --enable simd'.split(' ');
const { error, stderr } = await asc.main(['kernel/index.ts', ...flags]);
if (error) throw new Error(stderr.toString());
// Node 20 does not inline WebAssembly, and AssemblyScript only inlines where a decorator says so.
const kernel = binaryen.readBinary(readFileSync('dist/scan.wasm'));
kernel.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.MutableGlobals | binaryen.Features.SignExt);
binaryen.setAlwaysInlineMaxSize(1000);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
kernel.optimize();
writeFileSync('dist/scan.wasm', kernel.emitBinary());

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
execFileSync(process.execPath, [join(typescript, 'bin/tsc')], { stdio: 'inherit' });
