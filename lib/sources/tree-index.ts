import { isPlainObject } from '../base/objects';

type Table = Record<string, unknown>;

/** A key of a tree, by the keys that lead to it. */
export interface Entry {
  readonly path: readonly string[];
  readonly value: unknown;
}

interface Level {
  readonly byName: Map<string, [string, unknown][]>;
  /** The lengths of the names of its tables: where a longer name may go on below. */
  readonly tableLengths: Set<number>;
}

/** Finds the keys of a tree that a flat name stands for. */
export type TreeIndex = (table: Table, name: string) => Entry[];

/**
 * Indexes each table by its own keys, once it is first searched. A map of whole names would hold a copy of a
 * long parent's name for each child.
 */
export function treeIndex(spell: (key: string) => string, delimiter: string): TreeIndex {
  const levels = new Map<Table, Level>();

  function levelOf(table: Table): Level {
    const known = levels.get(table);
    if (known) return known;
    const level: Level = { byName: new Map(), tableLengths: new Set() };
    for (const entry of Object.entries(table)) {
      const name = entry[0].split('.').map(spell).join(delimiter);
      if (!level.byName.get(name)?.push(entry)) level.byName.set(name, [entry]);
      if (isPlainObject(entry[1])) level.tableLengths.add(name.length);
    }
    levels.set(table, level);
    return level;
  }

  function search(table: Table, name: string, above: readonly string[], found: Entry[]): Entry[] {
    const { byName, tableLengths } = levelOf(table);
    for (const length of tableLengths) {
      if (!name.startsWith(delimiter, length)) continue;
      for (const [key, value] of byName.get(name.slice(0, length)) ?? []) {
        if (isPlainObject(value))
          search(value, name.slice(length + delimiter.length), [...above, key], found);
      }
    }
    for (const [key, value] of byName.get(name) ?? []) found.push({ path: [...above, key], value });
    return found;
  }

  return (table, name) => search(table, name, [], []);
}
