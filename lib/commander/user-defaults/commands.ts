import { extname } from 'node:path';
import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import { MASK } from '../../base/secret';
import { type FilePath, fileSpec } from '../../node/files/access';
import { ConfigFileLoadError } from '../../node/files/errors';
import { type Leaf, leavesOf } from '../files/leaves';
import { maskedLines, secretsAmong } from '../files/listing';
import { tomlKey, tomlValue } from '../files/toml-text';
import { fail, orFail, print, printWarning, requireCommand } from '../program/commands';
import { aroundParsing } from '../program/parsing';
import type { Command } from '../program/types';
import { sectionOf } from '../settings/options';
import { allSets, allSettings } from '../settings/sets';
import { defaultsFileOf, defaultsSetAt, editors } from './location';
import { givenText, vetted } from './new-value';
import { overrideWarnings } from './overridden';
import { rewrite } from './rewrite-file';
import { type Path, removeFromToml, setInToml, startsWith } from './toml-edit';
import { type Entry, optionsFor, placeOf, type View, viewOf } from './view';

function requirePlace(view: View, key: string): Leaf {
  const place = placeOf(view, key);
  if (place[1] === undefined) throw new ConfigFileLoadError(view.file, `${key} is not set`);
  return place;
}

function show(command: Command, file: string): void {
  const { tree, entries, warnings } = viewOf(command, file);
  for (const { message } of warnings) printWarning(command, message);
  const leaves = entries.map(({ key, value }): Leaf => [key, value]);
  print(command, maskedLines(leaves, secretsAmong(command, leavesOf(tree))));
}

function get(command: Command, file: string, key: string, reveal: boolean): void {
  const view = viewOf(command, file);
  const [path, value] = requirePlace(view, key);
  const entries = view.entries.filter((entry) => startsWith(entry.path, path));
  const secrets = secretsAmong(command, leavesOf(view.tree));
  const isSecret = ({ value: part }: Entry): boolean => {
    const masked = tomlValue(secrets.mask(part)) ?? MASK;
    return masked.includes(MASK) && masked !== tomlValue(part);
  };
  // A script would take a mask for the value.
  if (!reveal && entries.some(isSecret)) {
    fail(command, 'secret', `${key} holds a secret. Add --reveal to print it.`);
  }
  const lines = entries.map((entry) => `${tomlKey(entry.key)} = ${tomlValue(entry.value)}`);
  print(
    command,
    isPlainObject(value) ? lines : [typeof value === 'string' ? value : (tomlValue(value) as string)],
  );
}

function set(command: Command, file: string, key: string, typed: string | undefined): void {
  if (!/^[^.=\s]+(?:\.[^.=\s]+)*$/.test(key))
    fail(command, 'invalidKey', 'a key is names joined by dots, such as db.host.');
  const text = givenText(command, file, key, typed);
  const value = vetted(command, file, key, text);
  let path: Path = [];
  rewrite(file, (before) => {
    const place = placeOf(viewOf(command, file, before), key);
    if (isPlainObject(place[1])) throw new ConfigFileLoadError(file, `${key} is a table. Name a key in it`);
    [path] = place;
    return setInToml(before, file, path, value);
  });
  // An empty text is unset, so it is meant to give way.
  const warnings = text.trim() === '' ? [] : overrideWarnings(command, { file, key, path });
  for (const warning of warnings) printWarning(command, warning);
}

function remove(command: Command, file: string, key: string): void {
  // Looking first makes no folder for a file that isn't there.
  requirePlace(viewOf(command, file), key);
  rewrite(file, (before) => {
    const view = viewOf(command, file, before);
    const after = removeFromToml(before, file, requirePlace(view, key)[0], view.section);
    // A program may be watching its settings, and would take an empty file for a save that isn't done.
    return after === '' && allSets(command).length > 0 ? '\n' : after;
  });
}

/** A key without the app's table before it, which people copy from the file. */
function ownKey(command: Command, file: string, key: string): string {
  const options = optionsFor(command, file);
  const lead = `${options && sectionOf(options)}.`;
  const isSetting = allSettings(command).some(({ name }) =>
    `${flatName(key)}_`.startsWith(`${flatName(name)}_`),
  );
  return key.startsWith(lead) && !isSetting ? key.slice(lead.length) : key;
}

function fileOfSettings(command: Command): string {
  const set = defaultsSetAt(command);
  if (set) return defaultsFileOf(set) as string;
  throw new TypeError(
    'userDefaultsCommands: expected a path, or userDefaults: true in an earlier addSettings.',
  );
}

/**
 * Adds `show`, `get`, `set` and `rm` to a command. They work on one TOML file by dotted keys, as `git config` does.
 * @param path Not needed where `addSettings` has `userDefaults: true`.
 */
export function userDefaultsCommands(command: Command, path?: FilePath): void {
  requireCommand('userDefaultsCommands', command);
  const given = path === undefined ? undefined : fileSpec('userDefaultsCommands', path).file;
  if (!/^(?:\.toml)?$/i.test(extname(given ?? '')))
    throw new TypeError('userDefaultsCommands: the file must be a .toml file.');
  // A command that joins the program later, by `addCommand`, is checked when it runs.
  if (given === undefined && allSets(command).length > 0) fileOfSettings(command);
  editors.set(command, given);

  function run(key: string, work: (file: string, key: string) => void): void {
    const file = given ?? fileOfSettings(command);
    orFail(command, () => work(file, ownKey(command, file, key)));
  }

  command
    .command('show')
    .description('show your defaults')
    .action(() => run('', (file) => show(command, file)));
  command
    .command('get <key>')
    .description('print one default, or a table of them')
    .option('--reveal', 'print it even if it is a secret')
    .action((typed: string, { reveal = false }) =>
      run(typed, (file, key) => get(command, file, key, reveal)),
    );
  const setCommand = command
    .command('set <key> [value]')
    .description('set a default; without a value, to what is piped in')
    .action((typed: string, text?: string) => run(typed, (file, key) => set(command, file, key, text)));
  // PEM text starts with dashes, and commander would take it for an option.
  aroundParsing(setCommand, (args, parse) =>
    parse(args.flatMap((word) => (word.startsWith('---') && !args.includes('--') ? ['--', word] : word))),
  );
  command
    .command('rm <key>')
    .description('remove a default, or a table of them')
    .action((typed: string) => run(typed, (file, key) => remove(command, file, key)));
}
