import { MAX_DEPTH } from '../base/limits';
import { flatName, upperName } from '../base/names';
import { isPlainObject } from '../base/objects';
import type { Lookup, Origin, Source, SourceValue } from '../base/source';
import { nestedSource } from './nested';
import { type Entry, treeIndex } from './tree-index';

type Table = Record<string, unknown>;

export interface TreeOptions {
  /** What joins the levels of a key in its name. Default: `_`. */
  readonly nestedDelimiter?: string | undefined;
  readonly reportUnread: Source['reportUnread'];
  /** The origin of the key at a path. Its `key` must extend that of the table above by a dot and a name. */
  originOf(path: readonly string[]): Origin;
  /** Why the key at a path can't serve this lookup. */
  problemOf?(path: readonly string[], lookup: Lookup): string | undefined;
  /** Makes the error for a tree that can't be flattened. */
  fail(reason: string, origin: Origin): Error;
}

/** Two entries that can't both stand. */
type Clash = [Entry, Entry];

/** The one value of entries that have the same name. Tables merge, where no key is set in two of them. */
function merge(entries: readonly Entry[], clashes: Clash[]): unknown {
  const [first, second] = entries as [Entry, Entry?];
  if (!second) return first.value;
  const single = entries.find(({ value }) => !isPlainObject(value));
  if (single) return void clashes.push([first, single === first ? second : single]);
  const byKey = new Map<string, Entry[]>();
  for (const { path, value: table } of entries) {
    for (const [key, value] of Object.entries(table as Table)) {
      const entry = { path: [...path, key], value };
      if (!byKey.get(key)?.push(entry)) byKey.set(key, [entry]);
    }
  }
  return Object.fromEntries([...byKey].map(([key, same]) => [key, merge(same, clashes)]));
}

/** Flattens a tree to names: the one step that `values` and every file format share. */
function flatten(name: string, given: Table, options: TreeOptions): Source {
  const { nestedDelimiter = '_', reportUnread, originOf, problemOf, fail } = options;
  const leaves: { readonly above: readonly string[]; readonly key: string }[] = [];
  const byName = treeIndex(flatName, nestedDelimiter);
  // A second try for keys whose capitals don't mark words, such as `PoRt` or `OAuth`.
  const byUpperName = treeIndex(upperName, nestedDelimiter);
  /** Keys that an error has named, so that they are not called unknown as well. */
  const clashing = new Set<string>();

  /** Lists the leaves, and copies the tables, so that a later change to them changes nothing here. */
  function walk(table: Table, above: readonly string[]): Table {
    const copy = Object.entries(table).map(([key, value]) => {
      if (above.length === MAX_DEPTH)
        throw fail(`it is nested past the limit of ${MAX_DEPTH} levels`, originOf([...above, key]));
      if (isPlainObject(value)) return [key, walk(value, [...above, key])];
      leaves.push({ above, key });
      return [key, value];
    });
    return Object.fromEntries(copy) as Table;
  }
  const tree = walk(given, []);

  function find(wanted: string, lookup: Lookup): SourceValue | undefined {
    const spelled = (spell: (key: string) => string): string =>
      wanted.split(nestedDelimiter).map(spell).join(nestedDelimiter);
    let entries = byName(tree, spelled(flatName));
    if (entries.length === 0) entries = byName(tree, spelled(upperName));
    if (entries.length === 0) entries = byUpperName(tree, spelled(upperName));
    // `log_level` is one setting, whatever `[log.level]` holds.
    const singles = entries.filter(({ value }) => !isPlainObject(value));
    if (singles.length > 0) entries = singles;
    if (!entries[0]) return undefined;
    const clashes: Clash[] = [];
    const found = { value: merge(entries, clashes), origin: originOf(entries[0].path) };
    if (!clashes[0]) {
      const problem = entries.map(({ path }) => problemOf?.(path, lookup)).find(Boolean);
      return problem ? { ...found, problem } : found;
    }
    for (const { path } of entries) clashing.add(originOf(path).key);
    const [one, other] = clashes[0].map(({ path }) => originOf(path).key);
    return { ...found, problem: `the keys ${one} and ${other} both name ${spelled(flatName)}. Keep one` };
  }

  return {
    name,
    ...(reportUnread && { reportUnread }),
    *keys() {
      for (const { above, key } of leaves) {
        const origin = originOf([...above, key]);
        if (clashing.size === 0 || !clashing.has(origin.key)) yield origin;
      }
    },
    get: find,
  };
}

/** A tree as a source, in which a group meets its table whatever the delimiter. */
export function treeSource(name: string, tree: Table, options: TreeOptions): Source {
  return nestedSource(flatten(name, tree, options), options.nestedDelimiter);
}

/**
 * In-memory values, nested or flat, text or typed: test overrides, or what a secrets manager gave.
 * @param label The source's name in origins.
 */
export function values(object: object, label = 'values'): Source {
  const isIterableOrPromise = Symbol.iterator in Object(object) || 'then' in Object(object);
  if (typeof object !== 'object' || object === null || (isIterableOrPromise && !isPlainObject(object))) {
    throw new TypeError('values: expected an object of names and values. Await a promise first.');
  }
  return flatten(label, object as Table, {
    reportUnread: 'onRequest',
    originOf: (path) => ({ source: label, key: path.join('.') }),
    fail: (reason) => new TypeError(`values: ${reason}.`),
  });
}
