// Runs the command again in a Node process with other flags, and stands in for it.
import { type StdioOptions, spawn } from 'node:child_process';
import { fault } from '../core/failure.js';

export function relaunch(flags: string[]): Promise<number> {
  const stdio: StdioOptions = ['inherit', 'inherit', 'inherit'];
  // A shell hands over `<(...)` as a descriptor, which a child does not get by itself.
  for (const arg of process.argv) {
    const fd = Number(/^\/(?:dev|proc\/self)\/fd\/(\d{1,4})$/.exec(arg)?.[1] ?? 0);
    while (stdio.length <= fd) stdio.push('ignore');
    if (fd > 2) stdio[fd] = fd;
  }
  // The C library would reserve 64 MB for each thread's allocations.
  const env = { MALLOC_ARENA_MAX: '1', ...process.env };
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], { stdio, env });
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) => {
      // Where V8 itself cannot allocate, it aborts without a report.
      if (code === null && child.killed) reject(fault('aborted', 'the check was interrupted'));
      else if (code === null)
        reject(fault('out-of-memory', `the checker ended with ${signal} under the limit on address space`));
      else resolve(code);
    });
  });
}
