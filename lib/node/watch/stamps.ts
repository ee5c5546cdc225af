import { readdirSync, statSync } from 'node:fs';
import { codeOf } from '../files/access';

/**
 * For each path, text that changes whenever what the path leads to does. Comparing these is how `watch`
 * sees change: unlike file system events, it follows swapped links, and works on every kind of mount.
 */
export type Stamps = ReadonlyMap<string, string>;

const EMPTY = 'empty';

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!stats) return EMPTY;
    if (stats.isDirectory()) return `${stats.ino} ${readdirSync(path).join('/')}`;
    if (!stats.isFile()) return 'pipe';
    return stats.size === 0n
      ? `${EMPTY} file`
      : `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;
  } catch (error) {
    return codeOf(error);
  }
}

export function stampsOf(paths: Iterable<string>): Stamps {
  return new Map([...paths].map((path) => [path, stampOf(path)]));
}

export function sameStamps(a: Stamps, b: Stamps): boolean {
  return a.size === b.size && [...a].every(([path, stamp]) => b.get(path) === stamp);
}

/** Whether a file has just become empty or absent, as it does in the middle of a save. */
export function looksUnfinished(now: Stamps, before: Stamps): boolean {
  return [...now].some(([path, stamp]) => stamp.startsWith(EMPTY) && before.get(path) !== stamp);
}
