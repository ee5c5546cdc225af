import type { EnvVariableError } from '../../base/errors';
import { flatName } from '../../base/names';
import { nearest } from '../../base/nearest-name';
import type { Reading, Setting } from '../../base/setting';
import { discover, type Discovered } from '../../survey/branches';
import { lineOf, rootOf, treeOf } from '../program/commands';
import type { Command } from '../program/types';
import { type AddSettingsOptions, resolveOptions, type SetOptions } from './options';

/** What one call of `addSettings` or `configOption` added. */
export interface SettingSet {
  readonly call: 'addSettings' | 'configOption';
  readonly command: Command;
  readonly fn: () => unknown;
  readonly options: SetOptions;
  /** What `fn` can read, as far as that shows without any source. */
  readonly found: readonly Discovered[];
}

const sets = new WeakMap<Command, SettingSet[]>();

const everySetOf = (commands: readonly Command[]): SettingSet[] =>
  commands.flatMap((command) => sets.get(command) ?? []);

/** The sets of `addSettings`. */
export const setsOf = (commands: readonly Command[]): SettingSet[] =>
  everySetOf(commands).filter(({ call }) => call === 'addSettings');

/** The sets of `configOption` on the way to a command. */
export const fillersAt = (command: Command): SettingSet[] =>
  everySetOf(lineOf(command)).filter(({ call }) => call === 'configOption');

export function addSet(
  call: SettingSet['call'],
  command: Command,
  fn: () => unknown,
  options: AddSettingsOptions<never>,
): SettingSet {
  const earlier = sets.get(command)?.at(-1);
  const found = call === 'addSettings' ? discover(fn).settings : undefined;
  const set: SettingSet = {
    call,
    command,
    fn,
    // Asked at each use, since `addCommand` gives a command its parent only later.
    get options() {
      const inherited = earlier ?? everySetOf(lineOf(command).slice(0, -1)).at(-1);
      // commander names a program after its script once it parses, which is in time for `configOption`.
      const name = rootOf(command).name() || (call === 'configOption' ? 'program' : '');
      return resolveOptions(call, options, inherited?.options, name);
    },
    get found() {
      // The options and subcommands that `configOption` fills may be added after it.
      return found ?? discover(fn).settings;
    },
  };
  sets.set(command, [...everySetOf([command]), set]);
  return set;
}

export const allSets = (command: Command): SettingSet[] => everySetOf(treeOf(rootOf(command)));

/** The options that hold at a command: those of the last set on the way to it, else of any in the program. */
export function optionsAt(command: Command): SetOptions | undefined {
  return (setsOf(lineOf(command)).at(-1) ?? allSets(command)[0])?.options;
}

/** What the whole program can read. One file serves all of its commands. */
export const allFound = (command: Command): Discovered[] => allSets(command).flatMap(({ found }) => found);

export const allSettings = (command: Command): Setting[] =>
  allFound(command).map(({ reading }) => reading.setting);

export const invalidAmong = (readings: readonly Reading[]): EnvVariableError[] =>
  readings.flatMap(({ status, error }) => (status === 'invalid' && error) || []);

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
