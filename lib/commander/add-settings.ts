import { defer } from '../base/state';
import { warn } from '../base/warnings';
import { watching } from '../base/watching';
import { dumpTemplate } from './files/template';
import { addSettingFlags, addSharedFlags } from './flags/add-flags';
import { fillArguments, takeOperands } from './flags/positionals';
import { addHelp } from './help/help';
import { asksForHelp, lineOf, requireCommand } from './program/commands';
import type { Command, ParseOptionsResult } from './program/types';
import { emptyInvocation, follow, type Invocation, invocationOf } from './settings/invocation';
import { loadAlone, settle, tell } from './settings/load-sets';
import type { AddSettingsOptions } from './settings/options';
import { addSet, setsOf, settingNamed, type SettingSet } from './settings/sets';

function onParsed(invocation: Invocation, { operands, unknown }: ParseOptionsResult): void {
  const { command } = invocation;
  for (const set of setsOf([command])) takeOperands(set, invocation, operands);
  if (!invocation.wantsTemplate) return;
  // The program ends before commander would look at these, and a mistyped flag's value would be lost.
  if (asksForHelp(command, [], unknown)) command.help();
  if (unknown[0]) command.error(`error: unknown option '${unknown[0]}'`, { code: 'commander.unknownOption' });
  dumpTemplate(invocation);
}

/** Keeps track of what is typed for a command, and for those above it. */
export function followLine(command: Command): void {
  for (const above of lineOf(command)) follow(above, onParsed);
}

function load(set: SettingSet): unknown {
  const invocation = invocationOf(set.command);
  if (!invocation)
    throw new Error('addSettings: the settings were asked for before the command line was parsed.');
  settle([set], invocation);
  if (!watching()) return invocation.runs.get(set)?.value;
  return loadAlone(set, invocation, (warning) => tell(set, invocation, [warning]));
}

/**
 * Gives a command a flag for each setting that `fn` reads, and `--config`, `--set` and `--dump-config`.
 * @returns A function that gives the loaded settings once the command line is parsed. Bad settings end the
 * program through `command.error`. Give it to `watch` for settings that follow their files.
 */
export function addSettings<T>(
  command: Command,
  fn: () => T,
  options: AddSettingsOptions<NoInfer<T>> = {},
): () => T {
  requireCommand('addSettings', command);
  if (typeof fn !== 'function') throw new TypeError('addSettings: expected a function that calls getters.');
  const set = addSet('addSettings', command, fn, options);
  for (const name of Object.values(set.options.arguments ?? {})) settingNamed(set, name, 'arguments');
  addSharedFlags(set);
  addSettingFlags(set);
  addHelp(command);
  followLine(command);
  // A subcommand loads its parent's settings only by asking, so that one which repairs them can run.
  command.hook('preAction', (_, running) => {
    if (running !== command) return;
    const invocation = invocationOf(command) as Invocation;
    settle(setsOf([command]), invocation);
    fillArguments(set, invocation);
  });
  // A tool that is listening loads the set without a command line.
  defer(() => loadAlone(set, emptyInvocation(command), (warning) => warn(warning)));
  return () => load(set) as T;
}
