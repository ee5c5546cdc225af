import { extname, resolve } from 'node:path';
import { EnvVariableInvalidError } from '../../base/errors';
import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import type { Reading } from '../../base/setting';
import { appFiles } from '../../node/config/app-sources';
import { type FilePath, fileSpec } from '../../node/files/access';
import { damageError, isDamaged, readText } from '../../node/files/decode';
import { ConfigFileLoadError } from '../../node/files/errors';
import { parseToml } from '../../node/formats/toml';
import { discover } from '../../survey/branches';
import { type Leaf, leavesOf } from '../files/leaves';
import { maskedLines, secretsAmong } from '../files/listing';
import { isBareType, tomlValue } from '../files/toml-text';
import { keySource, scalarOf } from '../flags/flag-sources';
import { fail, failWith, orFail, print, printWarning, requireCommand } from '../program/commands';
import type { Command } from '../program/types';
import { sectionOf } from '../settings/options';
import { allSets, allSettings, optionsAt } from '../settings/sets';
import { unknownKeys } from '../settings/unused-values';
import { rewrite } from './rewrite-file';
import { editToml, startsWith } from './toml-edit';

/** The file's values as the commands see them. */
interface View {
  readonly file: string;
  readonly tree: unknown;
  /** The keys of the table that holds the app's values. Dotted keys start below it. */
  readonly section: readonly string[];
  readonly leaves: readonly Leaf[];
  readonly delimiter: string;
}

/** A path with each key spelled as the tree spells it, and what is there. */
function walk(tree: unknown, path: readonly string[]): [path: string[], value: unknown] {
  let value = tree;
  const spelled = path.map((wanted) => {
    const table = isPlainObject(value) ? value : {};
    const key = [wanted, ...Object.keys(table)].find(
      (each) => Object.hasOwn(table, each) && flatName(each) === flatName(wanted),
    );
    value = key === undefined ? undefined : table[key];
    return key ?? wanted;
  });
  return [spelled, value];
}

function viewOf(command: Command, file: string, text = readText({ file, required: false }) ?? ''): View {
  const tree = parseToml(text, file);
  const options = optionsAt(command);
  const [path, table] = walk(tree, (options && sectionOf(options)?.split('.')) ?? []);
  // Of the files of `appSources` only the section is read, so there it must be made.
  const needsSection =
    options && appFiles(options.app, options).some((spec) => resolve(spec.file) === resolve(file));
  const section = isPlainObject(table) || needsSection ? path : [];
  const leaves = leavesOf(tree).filter(([each]) => startsWith(each, section));
  // Bytes of another code page do no harm in a comment, but they do in a value.
  if (isDamaged(text) && leaves.some(([each, value]) => isDamaged(`${each.join()}${tomlValue(value)}`))) {
    throw damageError(file, undefined);
  }
  return { file, tree, section, leaves, delimiter: options?.nestedDelimiter ?? '_' };
}

/** The value that a dotted key names. Any spelling finds it, as a getter would, so that no second one is added. */
function leafAt({ section, leaves, delimiter }: View, key: string): Leaf | undefined {
  const keyOf = ([path]: Leaf): string => path.slice(section.length).join('.');
  const nameOf = (dotted: string): string => dotted.split('.').map(flatName).join(delimiter);
  return (
    leaves.find((leaf) => keyOf(leaf) === key) ?? leaves.find((leaf) => nameOf(keyOf(leaf)) === nameOf(key))
  );
}

function requireLeaf(view: View, key: string): Leaf {
  const leaf = leafAt(view, key);
  if (leaf) return leaf;
  const isTable = walk(view.tree, [...view.section, ...key.split('.')])[1] !== undefined;
  throw new ConfigFileLoadError(
    view.file,
    isTable ? `${key} is a table. Name a key in it` : `${key} is not set`,
  );
}

function show(command: Command, file: string): void {
  const { tree, section, leaves } = viewOf(command, file);
  const relative = leaves.map(([path, value]): Leaf => [path.slice(section.length), value]);
  print(command, maskedLines(relative, secretsAmong(command, leavesOf(tree))));
}

function get(command: Command, file: string, key: string, reveal: boolean): void {
  const view = viewOf(command, file);
  const [, value] = requireLeaf(view, key);
  const masked = secretsAmong(command, leavesOf(view.tree)).mask(value);
  // A script would take a mask for the value.
  if (!reveal && tomlValue(masked) !== tomlValue(value)) {
    fail(command, 'secret', `${key} holds a secret. Add --reveal to print it.`);
  }
  print(command, [typeof value === 'string' ? value : (tomlValue(value) as string)]);
}

/** Lets the program's getters judge a new value, and gives it in the type that it is written in. */
function vetted(command: Command, file: string, key: string, text: string): unknown {
  const source = keySource({ key, text }, { source: 'set', file }, optionsAt(command)?.nestedDelimiter);
  const readings = allSets(command)
    .flatMap(({ fn }) => discover(fn, [source]).settings.map(({ reading }) => reading))
    .filter(({ consulted }) => consulted.some((origin) => origin.source === source.name));
  // One key of a table can't be judged without the others.
  const isPart = ({ setting, origins }: Reading): boolean =>
    /^(?:json|custom)$/.test(setting.type) && origins[0]?.key !== key;
  const errors = readings.flatMap(
    (reading) => (reading.status === 'invalid' && !isPart(reading) && reading.error) || [],
  );
  if (errors[0] && errors.length === readings.length) {
    // Without its origin: the value is not in the file.
    const { variable, reason, hint } = errors[0];
    failWith(command, [new EnvVariableInvalidError(variable, { reason, hint })]);
  }
  if (allSets(command).length > 0) {
    for (const { message } of unknownKeys(command, [source], readings)) printWarning(command, message);
  }
  const isBare =
    readings.length > 0 && readings.every((each) => isBareType(each.setting.type) || isPart(each));
  return (isBare ? scalarOf(text) : undefined) ?? text;
}

function set(command: Command, file: string, key: string, text: string): void {
  if (!/^[^.=\s]+(?:\.[^.=\s]+)*$/.test(key))
    fail(command, 'invalidKey', 'a key is names joined by dots, such as db.host.');
  const value = vetted(command, file, key, text);
  rewrite(file, (before) => {
    const view = viewOf(command, file, before);
    const [path] = leafAt(view, key) ?? walk(view.tree, [...view.section, ...key.split('.')]);
    if (isPlainObject(walk(view.tree, path)[1])) requireLeaf(view, key);
    return editToml(before, file, path, value);
  });
}

function remove(command: Command, file: string, key: string): void {
  // Looking first makes no folder for a file that isn't there.
  requireLeaf(viewOf(command, file), key);
  rewrite(file, (before) =>
    editToml(before, file, requireLeaf(viewOf(command, file, before), key)[0], undefined),
  );
}

/** A key without the app's table before it, which people copy from the file. */
function ownKey(command: Command, key: string): string {
  const options = optionsAt(command);
  const lead = `${options && sectionOf(options)}.`;
  const isSetting = allSettings(command).some(({ name }) =>
    `${flatName(key)}_`.startsWith(`${flatName(name)}_`),
  );
  return key.startsWith(lead) && !isSetting ? key.slice(lead.length) : key;
}

/** Adds `show`, `get`, `set` and `rm` to a command. They work on one TOML file by dotted keys, as `git config` does. */
export function userDefaultsCommands(command: Command, path: FilePath): void {
  requireCommand('userDefaultsCommands', command);
  const { file } = fileSpec('userDefaultsCommands', path);
  if (!/^(?:\.toml)?$/i.test(extname(file)))
    throw new TypeError('userDefaultsCommands: the file must be a .toml file.');
  command
    .command('show')
    .description('show your defaults')
    .action(() => orFail(command, () => show(command, file)));
  command
    .command('get <key>')
    .description('print one default')
    .option('--reveal', 'print it even if it is a secret')
    .action((key: string, { reveal = false }) =>
      orFail(command, () => get(command, file, ownKey(command, key), reveal)),
    );
  command
    .command('set <key> <value>')
    .description('set a default')
    .action((key: string, text: string) =>
      orFail(command, () => set(command, file, ownKey(command, key), text)),
    );
  command
    .command('rm <key>')
    .description('remove a default')
    .action((key: string) => orFail(command, () => remove(command, file, ownKey(command, key))));
}
