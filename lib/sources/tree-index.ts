import { isPlainObject } from '../base/objects';

type Table = Record<string, unknown>;

/** A key of a tree, by the keys that lead to it. */
export interface Entry {
  readonly path: readonly string[];
  readonly value: unknown;
}

/**
 * Gives a search for the keys of a tree that a flat name stands for. Each table is indexed by its own keys, once it
 * is first searched. A map of whole names would hold a copy of a long parent's name for each child.
 */
export function treeIndex(
  spell: (key: string) => string,
  delimiter: string,
): (table: Table, name: string) => Entry[] {
  const indexes = new Map<Table, Map<string, string[]>>();

  function keysNamed(table: Table, name: string): string[] {
    let index = indexes.get(table);
    if (!index) {
      indexes.set(table, (index = new Map()));
      for (const key of Object.keys(table)) {
        const spelled = key.split('.').map(spell).join(delimiter);
        if (!index.get(spelled)?.push(key)) index.set(spelled, [key]);
      }
    }
    return index.get(name) ?? [];
  }

  return function search(table, name, above: readonly string[] = [], found: Entry[] = []) {
    for (
      let at = name.indexOf(delimiter);
      at >= 0 && at < name.length;
      at = name.indexOf(delimiter, at + 1)
    ) {
      for (const key of keysNamed(table, name.slice(0, at))) {
        const inner = table[key];
        if (isPlainObject(inner)) search(inner, name.slice(at + delimiter.length), [...above, key], found);
      }
    }
    for (const key of keysNamed(table, name)) found.push({ path: [...above, key], value: table[key] });
    return found;
  };
}
