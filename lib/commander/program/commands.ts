import { printable, Problem } from '../../base/errors';
import { SettingsError } from '../../load/settings-error';
import type { Command } from './types';

/** A command and those above it, the program first. */
export function lineOf(command: Command): Command[] {
  return command.parent ? [...lineOf(command.parent), command] : [command];
}

/** A command and all those below it. */
export function treeOf(command: Command): Command[] {
  return [command, ...command.commands.flatMap(treeOf)];
}

export const rootOf = (command: Command): Command => lineOf(command)[0] as Command;

export const namesOf = (command: Command): string[] => [command.name(), ...command.aliases()];

export function subcommandNamed(command: Command, name = ''): Command | undefined {
  return command.commands.find((subcommand) => namesOf(subcommand).includes(name));
}

/** Whether commander will show help for the words that a command's own options have left. */
export function asksForHelp(command: Command, operands: string[], unknown: string[]): boolean {
  const [word] = [...operands, ...unknown];
  const next = subcommandNamed(command, word);
  if (next) return asksForHelp(next, operands.slice(1), unknown.slice(operands.length > 0 ? 0 : 1));
  // Help lists its own option and command, which the command doesn't.
  const help = command.createHelp();
  const option = help.visibleOptions(command).find((each) => !command.options.includes(each));
  const isHelpCommand = help.visibleCommands(command).some((each) => each.name() === word);
  return isHelpCommand || unknown.some((flag) => flag === option?.short || flag === option?.long);
}

export function requireCommand(call: string, command: Command): void {
  if (typeof (command as Partial<Command> | undefined)?.createOption !== 'function') {
    throw new TypeError(`${call}: the first argument must be a commander Command.`);
  }
  // commander doesn't tell its version, but 14 brought this method.
  if (typeof command.optionsGroup !== 'function') {
    throw new TypeError(`${call}: this needs commander 14 or later: run \`npm install commander@14\``);
  }
}

export function print(command: Command, lines: readonly string[]): void {
  command.configureOutput().writeOut?.(lines.map((line) => `${line}\n`).join(''));
}

export function printWarning(command: Command, message: string): void {
  command.configureOutput().writeErr?.(`warning: ${printable(message)}\n`);
}

/** Prints a text and ends with success, through the program's own output and `exitOverride`. */
export function printAndEnd(command: Command, text: string): void {
  // --version is the one public way in which commander does that.
  const printer = command.createCommand().copyInheritedSettings(command);
  printer.version(text).parse(['--version'], { from: 'user' });
}

export function fail(command: Command, code: string, message: string): never {
  return command.error(`error: ${printable(message)}`, { code: `envwise.${code}` });
}

export function failWith(command: Command, problems: readonly Problem[], mayBeIncomplete = false): never {
  const { message } = new SettingsError(problems, mayBeIncomplete);
  return command.error(`error: ${message}`, { code: 'envwise.invalidSettings' });
}

/** Runs work on files. A problem that it throws ends the program with one line and no stack trace. */
export function orFail<T>(command: Command, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return fail(command, 'fileError', error.message);
  }
}
