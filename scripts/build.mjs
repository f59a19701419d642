// Builds dist/: the bundled entry points, the WebAssembly modules and the library's types.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { build } from 'rolldown';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const HOT =
  /(plugins\/(resolution\/(qrp|qute)|(qrat|lrat|ferp|ferat)\/check|registry)|engine\/check|workers\/stretches)\.ts$/;

rmSync('dist', { recursive: true, force: true });

// The bundle is CommonJS behind ES module entry points. It loads faster, and V8 folds its top-level constants and
// functions into hot loops, which it does not do for a module's exports. So all hot code shares one chunk.
await build({
  input: {
    cli: 'src/cli/main.ts',
    index: 'src/index.ts',
    worker: 'workers/entry.ts',
    job: 'src/batch/job-process.ts',
    draw: 'src/tools/draw-process.ts',
    watchdog: 'src/batch/watchdog.ts',
  },
  platform: 'node',
  external: Object.keys(dependencies).map((name) => new RegExp(`^${name}(/|$)`)),
  optimization: { inlineConst: { mode: 'all', pass: 3 } },
  output: {
    dir: 'dist',
    format: 'cjs',
    strict: true,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash:8].cjs',
    comments: false,
    codeSplitting: { groups: [{ name: 'checker', test: (id) => HOT.test(id.replaceAll('\\', '/')) }] },
  },
});
chmodSync('dist/cli.cjs', 0o755);
writeFileSync('dist/index.js', "export * from './index.cjs';\n");

const MODULES = {
  'scan.wasm': 'formats/trace/wasm',
  'screen.wasm': 'src/replay/trace/wasm',
  'hints.wasm': 'src/replay/lrat/wasm',
  'lines.wasm': 'src/replay/clausal/wasm',
  'propagate.wasm': 'src/calculi/propagation/wasm',
};
const flags = '-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory'.split(' ');
const SHARED_FLAGS = '--enable threads --sharedMemory --maximumMemory 65536'.split(' ');
for (const [name, folder] of Object.entries(MODULES)) {
  const own = ['hints.wasm', 'lines.wasm'].includes(name) ? SHARED_FLAGS : [];
  const { error, stderr } = await asc.main([`${folder}/index.ts`, '--outFile', `dist/${name}`, ...flags, ...own]);
  if (error) throw new Error(stderr.toString());
  // Node 20 does not inline WebAssembly, and AssemblyScript only inlines where a decorator says so.
  const module = binaryen.readBinary(readFileSync(`dist/${name}`));
  const { SIMD128, MutableGlobals, SignExt, BulkMemory, BulkMemoryOpt, Atomics: Threads } = binaryen.Features;
  module.setFeatures(SIMD128 | MutableGlobals | SignExt | BulkMemory | BulkMemoryOpt | Threads);
  binaryen.setAlwaysInlineMaxSize(name === 'propagate.wasm' ? 120 : 1000);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  module.optimize();
  writeFileSync(`dist/${name}`, module.emitBinary());
}

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
execFileSync(process.execPath, [join(typescript, 'bin/tsc')], { stdio: 'inherit' });
// The types describe the CommonJS bundle, and the ES module passes them on as it does the code.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/index.d.cts', "export * from './types/src/index.js';\n");
writeFileSync('dist/index.d.ts', "export * from './index.cjs';\n");
