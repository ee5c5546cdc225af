import { flatName } from '../../base/names';
import { nearest } from '../../base/nearest-name';
import type { Setting } from '../../base/setting';
import type { Discovered } from '../../survey/branches';
import { lineOf, rootOf, treeOf } from '../program/commands';
import type { Command } from '../program/types';
import type { SetOptions } from './options';

/** What one call of `addSettings` added. */
export interface SettingSet {
  readonly command: Command;
  readonly fn: () => unknown;
  readonly options: SetOptions;
  /** What `fn` can read, as far as that shows without any source. */
  readonly found: readonly Discovered[];
}

const sets = new WeakMap<Command, SettingSet[]>();

export const setsOf = (commands: readonly Command[]): SettingSet[] =>
  commands.flatMap((command) => sets.get(command) ?? []);

export function register(set: SettingSet): void {
  sets.set(set.command, [...setsOf([set.command]), set]);
}

export const allSets = (command: Command): SettingSet[] => setsOf(treeOf(rootOf(command)));

/** The options that hold at a command: those of the last set on the way to it, else of any in the program. */
export function optionsAt(command: Command): SetOptions | undefined {
  return (setsOf(lineOf(command)).at(-1) ?? allSets(command)[0])?.options;
}

/** The settings of the whole program. One file serves all of its commands. */
export function allSettings(command: Command): Setting[] {
  return allSets(command).flatMap(({ found }) => found.map(({ reading }) => reading.setting));
}

export const isList = ({ type }: Setting): boolean => type.endsWith('List');

/** Whether a setting's value is made of items, so that each flag can add some. */
export const isRepeatable = (setting: Setting): boolean => isList(setting) || setting.type === 'stringMap';

/** The setting that an option of `addSettings` names, in any spelling. */
export function settingNamed({ found }: SettingSet, name: string, option: string): Setting {
  const settings = found.map(({ reading }) => reading.setting);
  const setting = settings.find((candidate) => flatName(candidate.name) === flatName(name));
  if (setting) return setting;
  const near = nearest(
    name,
    settings.map((candidate) => candidate.name),
  );
  const hint = near ? ` Did you mean ${near}?` : '';
  throw new TypeError(`addSettings: ${option} names ${name}, which is not a setting.${hint}`);
}
