import { isPlainObject } from '../../base/objects';

export type Leaf = readonly [path: readonly string[], value: unknown];

/** The values in a tree that are not tables, each with the keys that lead to it. */
export function leavesOf(
  tree: unknown,
  above: readonly string[] = [],
  outer: readonly unknown[] = [],
): Leaf[] {
  if (!isPlainObject(tree) || outer.includes(tree)) return [[above, tree]];
  return Object.entries(tree).flatMap(([key, value]) => leavesOf(value, [...above, key], [...outer, tree]));
}

/** A key without what differs between its spellings: `db.host`, `dbHost` and `DB_HOST` are one. */
export const bareKey = (path: readonly string[]): string =>
  path
    .join('')
    .replace(/[-_.:/\s]/g, '')
    .toUpperCase();
