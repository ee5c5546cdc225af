import { join, resolve } from 'node:path';
import { appDir } from '../../node/files/places';
import { lineOf, rootOf, treeOf } from '../program/commands';
import type { Command } from '../program/types';
import { allSets, optionsAt, setsOf, type SettingSet } from '../settings/sets';

/** The commands that `userDefaultsCommands` was given, each with its path, if it had one. */
export const editors = new WeakMap<Command, string | undefined>();

const editorsIn = (command: Command): Command[] =>
  treeOf(rootOf(command)).filter((each) => editors.has(each));

export const isSameFile = (a: string, b: string | undefined): boolean =>
  b !== undefined && resolve(a) === resolve(b);

/** Whether `userDefaultsCommands` was given this path, anywhere in the program. */
export const isEdited = (command: Command, file: string): boolean =>
  editorsIn(command).some((editor) => isSameFile(file, editors.get(editor)));

/** The file of a set with `userDefaults`: the one that the app's commands edit, by default in its folder. */
export function defaultsFileOf({ command, options }: SettingSet): string | undefined {
  if (!options.userDefaults) return undefined;
  const paths = editorsIn(command)
    .filter((editor) => optionsAt(editor)?.app === options.app)
    .map((editor) => editors.get(editor));
  return (paths.includes(undefined) ? undefined : paths[0]) ?? join(appDir(options.app), 'config.toml');
}

/** The set whose defaults a command edits: the nearest above it that has `userDefaults`, else any that has. */
export function defaultsSetAt(command: Command): SettingSet | undefined {
  return [...setsOf(lineOf(command)).reverse(), ...allSets(command)].find(
    ({ options }) => options.userDefaults,
  );
}
