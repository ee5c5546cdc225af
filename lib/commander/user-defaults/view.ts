import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import type { Source, Warning } from '../../base/source';
import { partsOf } from '../../masking/data';
import { appFiles } from '../../node/config/app-sources';
import { withLikelyCause } from '../../node/config/syntax-cause';
import { damageError, isDamaged, readText } from '../../node/files/decode';
import type { Document } from '../../node/formats/document';
import { parseToml } from '../../node/formats/toml';
import { groupKeys, isWithin, keysRead } from '../files/app-table';
import { type Leaf, leavesOf } from '../files/leaves';
import { strayWarnings } from '../files/own-file';
import { tableSourceOf } from '../flags/flag-sources';
import type { Command } from '../program/types';
import { sectionOf, type SetOptions } from '../settings/options';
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

function layOut(
  command: Command,
  file: string,
  tree: unknown,
): Pick<View, 'section' | 'entries' | 'warnings'> {
  const options = optionsFor(command, file);
  const [table, content] = walk(tree, (options && sectionOf(options)?.split('.')) ?? []);
  const all = leavesOf(tree).map(([path, value]): Entry => ({ path, key: path, value }));
  const flat = { section: [], entries: all, warnings: [] };
  if (!options || table.length === 0) return flat;
  const sourceOf = (part: unknown, above: Path): Source =>
    tableSourceOf(part, { source: 'file', file }, options.nestedDelimiter, above);
  const whole = sourceOf(tree, []);
  if (!isPlainObject(content)) {
    // Other programs may use a file of `appSources` too, so it gets the table, unless it is plainly this one's.
    const mayBeShared =
      !options.userDefaults && appFiles(options.app, options).some((spec) => isSameFile(file, spec.file));
    return mayBeShared && keysRead(command, whole).size === 0
      ? { ...flat, section: table, entries: [] }
      : flat;
  }
  const grouped = groupKeys(command, whole, sourceOf(content, table), table.join('.'));
  const isInTable = ({ path }: Entry): boolean =>
    startsWith(path, table) && !grouped.some((key) => isWithin(path.join('.'), key));
  const shortened = (entry: Entry): Entry => ({ ...entry, key: entry.path.slice(table.length) });
  if (grouped.length > 0) {
    return { ...flat, entries: all.map((entry) => (isInTable(entry) ? shortened(entry) : entry)) };
  }
  const warnings = strayWarnings(command, whole, table.join('.'));
  return { section: table, entries: all.filter(isInTable).map(shortened), warnings };
}

function treeOf(text: string, file: string): unknown {
  try {
    return parseToml(text, file);
  } catch (error) {
    throw withLikelyCause(error, { file, text } as Document);
  }
}

export function viewOf(
  command: Command,
  file: string,
  text = readText({ file, required: false }) ?? '',
): View {
  const tree = treeOf(text, file);
  const layout = layOut(command, file, tree);
  // Bytes of another code page do no harm in a comment, but they do in a value.
  const isHarmed = ({ path, value }: Entry): boolean =>
    [...path, ...partsOf(value)].some((part) => typeof part === 'string' && isDamaged(part));
  if (isDamaged(text) && layout.entries.some(isHarmed)) throw damageError(file, undefined);
  return { file, tree, ...layout, delimiter: optionsFor(command, file)?.nestedDelimiter ?? '_' };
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
