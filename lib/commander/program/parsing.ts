import { namesOf } from './commands';
import type { Command, ParseOptionsResult } from './types';

export type Parse = (args: string[]) => ParseOptionsResult;
type Step = (args: string[], parse: Parse, command: Command) => ParseOptionsResult;

const steps = new WeakMap<Command, Step[]>();

/**
 * Runs `step` around the parsing of a command's options. commander's hooks come too late for us: none fires
 * where a command has no action, lacks an argument or shows its help.
 * @param innermost Whether the other steps see this step's result, whenever they were added.
 */
export function aroundParsing(command: Command, step: Step, innermost = false): void {
  const list = steps.get(command) ?? [];
  list.splice(innermost ? 0 : list.length, 0, step);
  if (steps.has(command)) return;
  steps.set(command, list);
  const original: Parse = command.parseOptions.bind(command);
  command.parseOptions = (args) =>
    list.reduce<Parse>((inner, outer) => (given) => outer(given, inner, command), original)(args);
}

/** Runs `step` around the parsing of a command, and of each subcommand that a parse reaches, however late it was added. */
export function aroundEachParsing(command: Command, step: Step, innermost = false): void {
  if (steps.get(command)?.includes(step)) return;
  aroundParsing(command, step, innermost);
  command.hook('preSubcommand', (_, subcommand) => aroundEachParsing(subcommand, step, innermost));
}

/** The operands that a parent has picked out for its subcommand, which was left `args` to parse. */
export function inheritedOperands(command: Command, args: readonly string[]): string[] {
  const all = command.parent?.args ?? [];
  const operands = all.slice(0, all.length - args.length);
  // A default command is reached without its name.
  return operands.slice(namesOf(command).includes(operands[0] ?? '') ? 1 : 0);
}

/** Keeps values out of commander's own errors, which quote `--tokn=value`, PEM text and, from 15 on, spare arguments. */
export function hideValuesInErrors(command: Command): void {
  const error = command.error.bind(command);
  command.error = (message, options) =>
    error(
      message
        .replace(/^(error: unknown option '(?:--[^=\s]*[=\s]|-[^-])).+'/s, "$1…'")
        .replace(/^(error: too many arguments.*? but got \d+): .*/s, '$1.'),
      options,
    );
}
