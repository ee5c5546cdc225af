import { MAX_DEPTH } from '../../base/limits';
import { flatName } from '../../base/names';
import { checkKeys } from '../../base/option-keys';
import { MASK } from '../../base/secret';
import type { Setting } from '../../base/setting';
import { fail } from '../program/commands';
import type { Command, Option } from '../program/types';
import { type Invocation, onFlag } from '../settings/invocation';
import type { FlagDetails } from '../settings/options';
import { isRepeatable, settingNamed, type SettingSet } from '../settings/sets';
import { spell } from './spelling';

/** The options that we added, each with its setting's name or the option that names it, such as `configFlag`. */
const owners = new WeakMap<Option, string>();

const PLACEHOLDERS: Record<string, string> = {
  string: 'text',
  secret: 'text',
  float: 'number',
  urlString: 'url',
  webOrigin: 'origin',
  hostPort: 'host:port',
  stringMap: 'key=value',
  timeZone: 'time-zone',
};

/** Whether we added an option, rather than the program. */
export const isOurs = (option: Option): boolean => owners.has(option);

/** The option of a setting. Sets that read the same setting share it. */
export const optionFor = (command: Command, name: string): Option | undefined =>
  command.options.find((option) => owners.get(option) === name);

/** A setting's type in a word or two, for help and templates. */
export function typeWord({ type, options }: Setting): string {
  if (options.radix) return options.radix === 8 ? 'octal' : 'hex';
  const item = type.replace(/List$/, '');
  return /enum$/i.test(item) ? 'choice' : (PLACEHOLDERS[item] ?? item.replace('custom', 'value'));
}

function add({ call, command }: SettingSet, option: Option, owner: string, remedy: string): void {
  const taken = ['--help', ...command.options.flatMap(({ short, long }) => [short, long])];
  const clash = [option.short, option.long].find((flag) => flag && taken.includes(flag));
  if (clash)
    throw new TypeError(`${call}: ${owner} needs ${clash}, which is taken. Rename it with ${remedy}.`);
  command.addOption(option);
  owners.set(option, owner);
}

/** Adds a flag that all sets share, unless an earlier set has. */
function addShared(
  set: SettingSet,
  key: 'configFlag' | 'setFlag' | 'dumpFlag',
  [long, placeholder]: readonly [string, string?],
  description: string,
  listener: (invocation: Invocation, text: string, flag: string) => void,
): void {
  const { call, command } = set;
  const given = set.options[key] ?? long;
  if (given === false) return;
  const option = command.createOption(spell(call, given, long, placeholder), description);
  if (command.options.some((other) => other.flags === option.flags && isOurs(other))) return;
  // What --set is given may be a secret, and people print opts().
  if (key === 'setFlag') option.argParser(() => MASK);
  add(set, option, key, key);
  onFlag(command, option.name(), (invocation, text) => listener(invocation, text, `--${option.name()}`));
}

export function addConfigFlag(set: SettingSet): void {
  const description = 'read a config file or folder (repeatable)';
  addShared(set, 'configFlag', ['--config', 'path'], description, (to, path) => to.configs.push(path));
}

/** Adds `--config`, `--set` and `--dump-config`. */
export function addSharedFlags(set: SettingSet): void {
  const { command } = set;
  addConfigFlag(set);
  addShared(set, 'setFlag', ['--set', 'key=value'], 'override any setting (repeatable)', (to, pair, flag) => {
    const [, key, text = ''] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!key?.trim()) return fail(command, 'invalidOverride', `${flag} takes key=value, such as db.host=x.`);
    if (key.split('.').length > MAX_DEPTH) {
      return fail(command, 'invalidOverride', `${flag}: the key is past the limit of ${MAX_DEPTH} levels.`);
    }
    to.overrides.push({ flag, key: key.trim(), text });
  });
  addShared(set, 'dumpFlag', ['--dump-config'], 'print a config file to start from', (to) => {
    to.wantsTemplate = true;
  });
}

/** What the `flags` option says of each setting that it names. */
export function flagChoices(set: SettingSet): Map<string, FlagDetails | false> {
  return new Map(
    Object.entries(set.options.flags ?? {}).flatMap(([key, given]) => {
      if (given === undefined) return [];
      const choice = typeof given === 'string' ? { flags: given } : given === true ? {} : given;
      const setting = settingNamed(set, key, 'flags');
      if (choice !== false) checkKeys(`addSettings: flags.${key}`, choice, ['flags', 'hidden', 'split']);
      if (choice !== false && choice.split === false && !isRepeatable(setting)) {
        throw new TypeError(
          `addSettings: flags.${key}: split is for lists and maps, and ${setting.name} is not one.`,
        );
      }
      return [[setting.name, choice] as const];
    }),
  );
}

function addSettingFlag(set: SettingSet, setting: Setting, choice: FlagDetails): void {
  const { command } = set;
  const { flags: given = '', hidden = false, split = true } = choice;
  const { name, groups, secret } = setting;
  const isSwitch = setting.type === 'boolean';
  const heading = flatName(groups.join('_')).replace(/_+/g, ' ');

  function addOne(flags: string, fixedText?: string): Option {
    const option = command.createOption(flags).hideHelp(hidden);
    // The flag of NO_PROXY negates nothing.
    option.negate = fixedText === 'false';
    if (heading) option.helpGroup(`${heading.charAt(0)}${heading.slice(1).toLowerCase()} options:`);
    // PEM text may turn out to be a private key.
    if (secret || setting.type === 'pem') option.argParser(() => MASK);
    add(set, option, name, 'the flags option');
    onFlag(command, option.name(), ({ flags: typed }, text) => {
      // An empty text is unset, as `--exclude "$MORE"` needs.
      if (!split && text === '') return;
      const texts = [...(typed.get(name)?.texts ?? []), fixedText ?? text];
      typed.set(name, { key: `--${option.name()}`, texts, areItems: !split });
    });
    return option;
  }

  const words = flatName(name).match(/[\p{L}\p{N}]+/gu) ?? [];
  const flags = spell(
    'addSettings',
    given,
    `--${words.join('-').toLowerCase()}`,
    isSwitch ? undefined : typeWord(setting),
  );
  const option = addOne(flags, isSwitch ? 'true' : undefined);
  if (isSwitch) addOne(`--no-${option.name()}`, 'false').description = `turn --${option.name()} off`;
}

/** Adds the flags of a set's settings. They only note what was typed: the getters parse it. */
export function addSettingFlags(set: SettingSet): void {
  const { command, found } = set;
  const choices = flagChoices(set);
  for (const { setting } of found.map(({ reading }) => reading)) {
    // Other users of the machine can read a command line, and the shell keeps it in its history.
    const choice: FlagDetails | false = choices.get(setting.name) ?? (setting.secret ? false : {});
    if (!choice) continue;
    if (!optionFor(command, setting.name)) addSettingFlag(set, setting, choice);
    else if (choice.flags || choice.hidden || choice.split === false) {
      throw new TypeError(`addSettings: ${setting.name} has its flag from an earlier call. Change it there.`);
    }
  }
}
