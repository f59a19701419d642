// Reads the usual call without yargs, which takes longer to load than a small proof to check. Whatever is not spelt in
// the plainest way is left to yargs, and so is every wrong call.
import type { InferredOptionTypes } from 'yargs';
import { COMMANDS } from './check.js';
import { REPORT_FLAGS, RULE_FLAGS, RUN_FLAGS } from './flags.js';

const FLAGS = { ...RULE_FLAGS, ...RUN_FLAGS, ...REPORT_FLAGS };

interface Declaration {
  readonly type: string;
  readonly alias?: string;
  readonly choices?: readonly string[];
}

/** Undefined unless the word is a plain value of this flag. */
function plainValue({ type, choices }: Declaration, word = ''): string | number | undefined {
  if (type === 'number') return /^[1-9]\d*$/.test(word) ? Number(word) : undefined;
  return (choices ? choices.includes(word) : /^[\w./][\w./+-]*$/.test(word)) ? word : undefined;
}

export function plainCall(
  args: readonly string[],
): { files: string[]; flags: InferredOptionTypes<typeof FLAGS> } | undefined {
  const files: string[] = [];
  const flags: Record<string, unknown> = {};
  for (let at = 0; at < args.length; at++) {
    const arg = args[at];
    if (!/^(-.|true$|false$)/s.test(arg)) {
      files.push(arg);
      continue;
    }
    const named = Object.entries<Declaration>(FLAGS).find(
      ([name, { alias }]) => arg === `--${name}` || (alias && arg === `-${alias}`),
    );
    if (!named || named[0] in flags) return undefined;
    const [name, declaration] = named;
    flags[name] = declaration.type === 'boolean' || plainValue(declaration, args[++at]);
    if (flags[name] === undefined) return undefined;
  }
  const isCheck = files.length > 1 && !files.some((file) => COMMANDS.includes(file));
  return isCheck ? { files, flags: flags as InferredOptionTypes<typeof FLAGS> } : undefined;
}
