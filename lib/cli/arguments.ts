import { parseArgs } from 'node:util';
import { nearest } from '../base/nearest-name';
import { UsageError } from './terminal';

/** A switch, a flag with a value, or a flag with a value that may repeat. */
export type FlagKind = 'switch' | 'value' | 'values';

type Values<Flags> = {
  [Name in keyof Flags]?: { switch: true; value: string; values: string[] }[Flags[Name] & FlagKind];
};

export const FILE_FLAGS = {
  dotenv: 'values',
  isolated: 'switch',
  expand: 'switch',
  encoding: 'value',
} as const;
export const MODULE_FLAGS = { ...FILE_FLAGS, timeout: 'value', discover: 'switch' } as const;

export type FileFlags = Values<typeof FILE_FLAGS>;
export type ModuleFlags = Values<typeof MODULE_FLAGS>;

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
