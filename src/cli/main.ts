#!/usr/bin/env node
// The command.
import { frugalFlags } from '../engine/address-space.js';
import { failedReport } from '../engine/report.js';
import { runCheck } from './check.js';
import { ruleOptionsOf, runOptionsOf } from './flags.js';
import { plainCall } from './plain-call.js';
import { exitCodeOf, Terminal } from './terminal.js';

const args = process.argv.slice(2);
const terminal = new Terminal(args);

function giveUp(error: unknown): never {
  const report = failedReport(error);
  terminal.printReport(report);
  process.exit(terminal.exitCode(exitCodeOf(report)));
}

// Node's own exit code for these is 1, which here means "rejected".
process.on('uncaughtException', giveUp);
process.on('unhandledRejection', giveUp);
process.on('beforeExit', () => giveUp(new Error('the work stopped without a result')));

async function start(): Promise<number> {
  const flags = frugalFlags().filter((flag) => !process.execArgv.includes(flag));
  if (flags.length > 0) return (await import('./relaunch.js')).relaunch(flags);
  const plain = plainCall(args);
  if (!plain) return (await import('./commands.js')).runCommand(terminal, args);
  return runCheck(terminal, plain.files, { ...ruleOptionsOf(plain.flags), ...runOptionsOf(plain.flags) });
}

start().then((code) => process.exit(terminal.exitCode(code)), giveUp);
