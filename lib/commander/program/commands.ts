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

export const visibleCommands = (command: Command): Command[] => command.createHelp().visibleCommands(command);

/** Help lists its own command and option, although they are not among `commands` and `options`. */
export const isHelpCommand = (command: Command, word = ''): boolean =>
  !subcommandNamed(command, word) && visibleCommands(command).some((each) => each.name() === word);

/** Whether commander will show help for the words that a command's own options have left. */
export function asksForHelp(command: Command, operands: string[], unknown: string[]): boolean {
  const [word] = [...operands, ...unknown];
  const next = subcommandNamed(command, word);
  if (next) return asksForHelp(next, operands.slice(1), unknown.slice(operands.length > 0 ? 0 : 1));
  const options = command.createHelp().visibleOptions(command);
  const { short, long } = options.find((each) => !command.options.includes(each)) ?? {};
  return isHelpCommand(command, word) || unknown.some((flag) => flag === short || flag === long);
}

export function requireCommand(call: string, command: Command): void {
  if (typeof (command as Partial<Command> | undefined)?.createOption !== 'function') {
    throw new TypeError(`${call}: the first argument must be a commander Command.`);
  }
  // commander doesn't tell its version, but 14 brought this method.
  if (typeof command.optionsGroup !== 'function') {
    throw new TypeError(`${call}: this needs commander 14 or later: run \`npm install commander@latest\``);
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

/** Runs work on files. A problem that it throws goes to `onProblem`, and any other error is a bug. */
export function orElse<T>(work: () => T, onProblem: (problem: Problem) => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return onProblem(error);
  }
}

/** Ends the program with one line and no stack trace where work on files fails. */
export const orFail = (command: Command, work: () => void): void =>
  orElse(work, ({ message }) => fail(command, 'fileError', message));
