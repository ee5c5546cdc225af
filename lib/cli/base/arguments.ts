import { parseArgs } from 'node:util';
import { nearest } from '../../base/nearest-name';
import { UsageError } from './terminal';

/** A switch, a flag with a value, or a flag with a value that may repeat. */
export type FlagKind = 'switch' | 'value' | 'values';

export type Values<Flags> = {
  [Name in keyof Flags]?: { switch: true; value: string; values: string[] }[Flags[Name] & FlagKind];
};

export const FILE_FLAGS = {
  dotenv: 'values',
  set: 'values',
  isolated: 'switch',
  expand: 'switch',
  'expand-all': 'switch',
  encoding: 'value',
} as const;
export const MODULE_FLAGS = { ...FILE_FLAGS, timeout: 'value', discover: 'switch' } as const;

export type FileFlags = Values<typeof FILE_FLAGS>;
export type ModuleFlags = Values<typeof MODULE_FLAGS>;

/** The arguments ask for the help or the version, in place of the command's work. */
export class Inquiry extends Error {
  constructor(readonly about: 'help' | 'version') {
    super(about);
  }
}

/** Throws an `Inquiry` if one of these flags makes one. */
export function heedInquiry(flags: readonly string[]): void {
  if (flags.includes('--help') || flags.includes('-h')) throw new Inquiry('help');
  if (flags.includes('--version') || flags.includes('-V')) throw new Inquiry('version');
}

/** Parses a command's arguments. It judges them itself: `parseArgs` would refuse `--min-value -5`. */
export function parseArguments<Flags extends Record<string, FlagKind>>(
  args: readonly string[],
  known: Flags,
): { flags: Values<Flags>; operands: string[] } {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, kind]) => [
      name,
      { type: kind === 'switch' ? ('boolean' as const) : ('string' as const), multiple: kind === 'values' },
    ]),
  );
  const { values, positionals, tokens } = parseArgs({
    args: [...args],
    options,
    strict: false,
    tokens: true,
  });
  // The value of a flag is no flag, and nor is a letter of `-oh`.
  heedInquiry(tokens.flatMap((token) => (token.kind === 'option' ? (args[token.index] ?? []) : [])));
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(known, name)) {
      const near = name.startsWith('env') && 'dotenv' in known ? 'dotenv' : nearest(name, Object.keys(known));
      throw new UsageError(`unknown option ${rawName}. ${near ? `Did you mean --${near}?` : 'See --help.'}`);
    }
    if (known[name] === 'switch') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (value === undefined || (!inlineValue && value.startsWith('--'))) {
      throw new UsageError(`${rawName} needs a value.`);
    }
  }
  return { flags: values as Values<Flags>, operands: positionals };
}

/** The entry of a table that an argument names. */
export function choose<T>(what: string, name: string | undefined, table: Readonly<Record<string, T>>): T {
  if (name !== undefined && Object.hasOwn(table, name)) return table[name] as T;
  const problem = name === undefined ? `a ${what} is needed` : `unknown ${what} ${name}`;
  throw new UsageError(`${problem}. Choose from ${Object.keys(table).join(', ')}.`);
}
