import { readdirSync, statSync } from 'node:fs';
import { codeOf } from '../files/access';

const [ABSENT, EMPTY] = ['absent', 'empty'];

/**
 * Text that changes whenever what a path leads to does. Comparing these is how `watch` sees change:
 * unlike file system events, it follows swapped links, and works on every kind of mount.
 */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!stats) return ABSENT;
    if (stats.isDirectory()) return `${stats.ino} ${readdirSync(path).join('/')}`;
    if (!stats.isFile()) return 'pipe';
    return stats.size === 0n ? EMPTY : `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;
  } catch (error) {
    return codeOf(error);
  }
}

/** What a look found at a path, and for how many looks that has stayed the same. */
export interface Sighting {
  readonly path: string;
  readonly stamp: string;
  readonly quietLooks: number;
}

export function sight(path: string, before?: Sighting): Sighting {
  const stamp = stampOf(path);
  return { path, stamp, quietLooks: before?.stamp === stamp ? before.quietLooks + 1 : 0 };
}

/** How many looks an empty, absent or invalid file must stay so before it is believed. */
export const PATIENCE = 5;

/** Whether a changed file seems to be written to the end. In the middle of a save it may be empty or absent. */
export const isSettled = ({ stamp, quietLooks }: Sighting): boolean =>
  quietLooks >= (stamp === ABSENT || stamp === EMPTY ? PATIENCE : 1);
