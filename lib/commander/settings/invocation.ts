import type { Run } from '../../load/recorder';
import { lineOf, subcommandNamed, treeOf } from '../program/commands';
import { aroundParsing, hideValuesInErrors, inheritedOperands } from '../program/parsing';
import type { Command, ParseOptionsResult } from '../program/types';
import { setsOf, type SettingSet } from './sets';

/** What was typed for one setting. */
export interface Typed {
  /** The flag or argument, as help shows it. */
  readonly key: string;
  /** One text for each time that the flag was given. */
  readonly texts: readonly string[];
  /** Whether each text is one item of a list, and must not be split. */
  readonly areItems?: boolean;
}

/**
 * What one `parse` was given. All commands share it, since commander hands a flag to the first command on
 * the way that knows it. It holds only what was typed, never one of commander's defaults.
 */
export interface Invocation {
  /** The deepest command that was reached. */
  command: Command;
  /** By setting name. */
  readonly flags: Map<string, Typed>;
  readonly configs: string[];
  readonly overrides: { readonly flag: string; readonly key: string; readonly text: string }[];
  wantsTemplate: boolean;
  /** The sets that have loaded. */
  readonly runs: Map<SettingSet, Run>;
  readonly printed: Set<string>;
}

/** Called when a command's options are parsed and no subcommand with settings follows. */
type Listener = (invocation: Invocation, parsed: ParseOptionsResult) => void;

const followed = new WeakSet<Command>();
const invocations = new WeakMap<Command, Invocation>();

const topOf = (command: Command): Command => lineOf(command).find((above) => followed.has(above)) ?? command;

export function emptyInvocation(command: Command): Invocation {
  return {
    command,
    flags: new Map(),
    configs: [],
    overrides: [],
    wantsTemplate: false,
    runs: new Map(),
    printed: new Set(),
  };
}

/** The latest parse that reached a command or one above it. */
export const invocationOf = (command: Command): Invocation | undefined => invocations.get(topOf(command));

/** Calls `listener` each time that a flag is typed. */
export function onFlag(
  command: Command,
  name: string,
  listener: (invocation: Invocation, text: string) => void,
): void {
  command.on(`option:${name}`, (text: string) => listener(invocationOf(command) as Invocation, text));
}

/** Keeps the invocation of a command up to date, down through the subcommands that a parse reaches. */
export function follow(command: Command, onParsed: Listener): void {
  if (followed.has(command)) return;
  followed.add(command);
  hideValuesInErrors(command);
  command.hook('preSubcommand', (_, subcommand) => follow(subcommand, onParsed));
  aroundParsing(command, (args, parse) => {
    const invocation = (topOf(command) !== command && invocationOf(command)) || emptyInvocation(command);
    invocations.set(topOf(command), invocation);
    invocation.command = command;
    // A hook may have loaded settings before this command's flags were known.
    invocation.runs.clear();
    const parsed = parse(args);
    const operands = [...inheritedOperands(command, args), ...parsed.operands];
    const next = subcommandNamed(command, operands[0]);
    if (!next) onParsed(invocation, { operands, unknown: parsed.unknown });
    else if (setsOf(treeOf(next)).length === 0) onParsed(invocation, { operands: [], unknown: [] });
    return parsed;
  });
}
