import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import type { Warning } from '../../base/source';
import { appFiles } from '../../node/config/app-sources';
import { readTree } from '../../node/config/read-tree';
import { tableSource } from '../../node/config/table-source';
import { readText } from '../../node/files/decode';
import { Document } from '../../node/formats/document';
import { parseToml } from '../../node/formats/toml';
import { isWithin, layoutOf } from '../files/app-table';
import { type Leaf, leavesOf } from '../files/leaves';
import type { Command } from '../program/types';
import { fileOptionsOf, type SetOptions } from '../settings/options';
import { optionsAt } from '../settings/sets';
import { defaultsFileOf, defaultsSetAt, isSameFile } from './location';
import { type Path, startsWith } from './toml-edit';

/** A value of the file: where it stands, and the key that users know it by. */
export interface Entry {
  readonly path: Path;
  readonly key: Path;
  readonly value: unknown;
}

/** The file's values as the commands see them, which is as the program reads them. */
export interface View {
  readonly file: string;
  readonly tree: unknown;
  /** The keys of the table that new values go into. */
  readonly section: Path;
  readonly entries: readonly Entry[];
  /** Of the settings that stand where the program doesn't read them. */
  readonly warnings: readonly Warning[];
  readonly delimiter: string;
}

/** The options of the app whose defaults are in a file. */
export function optionsFor(command: Command, file: string): SetOptions | undefined {
  const set = defaultsSetAt(command);
  return set && isSameFile(file, defaultsFileOf(set)) ? set.options : optionsAt(command);
}

/** A path with each key spelled as the tree spells it, and what is there. */
function walk(tree: unknown, path: Path): [path: string[], value: unknown] {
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

export function viewOf(
  command: Command,
  file: string,
  text = readText({ file, required: false }) ?? '',
): View {
  const options = optionsFor(command, file);
  const document = new Document(text, file);
  const tree = readTree(() => parseToml(text, file), document);
  // Other programs may use a file of `appSources` too, so it gets the table, unless it is plainly this one's.
  const mayBeShared =
    options !== undefined &&
    !options.userDefaults &&
    appFiles(options.app, options).some((spec) => isSameFile(file, spec.file));
  const whole = tableSource(tree, document, fileOptionsOf(options));
  const { table, grouped, warnings = [] } = layoutOf(command, options, whole, mayBeShared);
  const entries = leavesOf(tree).flatMap(([path, value]) => {
    const isInTable =
      startsWith(path.slice(0, -1), table) && !grouped?.some((key) => isWithin(path.join('.'), key));
    return isInTable || grouped ? { path, key: path.slice(isInTable ? table.length : 0), value } : [];
  });
  const section = grouped ? [] : table;
  return { file, tree, section, entries, warnings, delimiter: options?.nestedDelimiter ?? '_' };
}

/**
 * Where a dotted key stands, or would be added, and what is there: a value, a table or nothing.
 * Any spelling finds it, as a getter would, so that no second one is added.
 */
export function placeOf({ tree, section, entries, delimiter }: View, key: string): Leaf {
  const nameOf = (dotted: string): string => dotted.split('.').map(flatName).join(delimiter);
  const entry =
    entries.find((each) => each.key.join('.') === key) ??
    entries.find((each) => nameOf(each.key.join('.')) === nameOf(key));
  if (entry) return [entry.path, entry.value];
  const parts = key.split('.');
  const inside = entries.find((each) => nameOf(each.key.slice(0, parts.length).join('.')) === nameOf(key));
  const table = inside?.path.slice(0, inside.path.length - inside.key.length + parts.length);
  return walk(tree, table ?? [...section, ...parts]);
}
