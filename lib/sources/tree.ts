import { MAX_DEPTH } from '../base/limits';
import { flatName, leafName, upperName } from '../base/names';
import { isPlainObject } from '../base/objects';
import type { Origin, Source, SourceValue } from '../base/source';
import { mergeTables } from '../parsers/data/tables';

export interface TreeOptions {
  /** What joins the levels of a key in its name. Default: `_`. */
  readonly nestedDelimiter?: string | undefined;
  readonly reportUnread: Source['reportUnread'];
  /** The origin of the key at a path. Its `key` must extend that of the table above by a dot and a name. */
  originOf(path: readonly string[]): Origin;
  /** Makes the error for a tree that can't be flattened. */
  fail(reason: string, origin: Origin): Error;
}

/** Flattens a tree to names: the one step that `values` and every file format share. */
export function treeSource(name: string, tree: Record<string, unknown>, options: TreeOptions): Source {
  const { nestedDelimiter = '_', reportUnread, originOf, fail } = options;
  const byName = new Map<string, SourceValue>();
  // A second try for keys whose capitals don't mark words, such as `PoRt` or `OAuth`.
  const byUpperName = new Map<string, SourceValue>();
  const leaves: Origin[] = [];

  function add(flat: string, entry: SourceValue): void {
    const other = byName.get(flat);
    const [isTable, otherIsTable] = [isPlainObject(entry.value), isPlainObject(other?.value)];
    if (other && !isTable && !otherIsTable) {
      throw fail(`the keys ${other.origin.key} and ${entry.origin.key} both name ${flat}`, entry.origin);
    }
    if (!other || !isTable) byName.set(flat, entry);
    else if (otherIsTable) byName.set(flat, { ...other, value: mergeTables(other.value, entry.value) });
  }

  function walk(table: Record<string, unknown>, above: readonly string[], flat: string, upper: string): void {
    for (const [key, value] of Object.entries(table)) {
      const path = [...above, key];
      const origin = originOf(path);
      if (path.length > MAX_DEPTH) throw fail(`it is nested past the limit of ${MAX_DEPTH} levels`, origin);
      const levels = key.split('.');
      const flatKey = flat + levels.map(flatName).join(nestedDelimiter);
      const upperKey = upper + levels.map(upperName).join(nestedDelimiter);
      add(flatKey, { value, origin });
      if (upperKey !== flatKey) byUpperName.set(upperKey, { value, origin });
      if (isPlainObject(value)) walk(value, path, flatKey + nestedDelimiter, upperKey + nestedDelimiter);
      else leaves.push(origin);
    }
  }

  function find(wanted: string): SourceValue | undefined {
    const spelled = (spell: (key: string) => string): string =>
      wanted.split(nestedDelimiter).map(spell).join(nestedDelimiter);
    return (
      byName.get(spelled(flatName)) ?? byName.get(spelled(upperName)) ?? byUpperName.get(spelled(upperName))
    );
  }

  walk(tree, [], '', '');
  return {
    name,
    ...(reportUnread && { reportUnread }),
    keys: () => leaves,
    get(wanted, { groups, isAlias }) {
      // A group is a level too, so it meets its table whatever the delimiter.
      const isNested = nestedDelimiter !== '_' && !isAlias && groups.length > 0;
      return (isNested && find([...groups, leafName(wanted, groups)].join(nestedDelimiter))) || find(wanted);
    },
  };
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
  return treeSource(label, object as Record<string, unknown>, {
    reportUnread: 'onRequest',
    originOf: (path) => ({ source: label, key: path.join('.') }),
    fail: (reason) => new TypeError(`values: ${reason}.`),
  });
}
