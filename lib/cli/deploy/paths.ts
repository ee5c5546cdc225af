import { posix } from 'node:path';
import type { Mount, Variable } from './deployment';

/** Whether a path of the container is a folder's own, or lies beneath it. */
export const isWithin = (path: string, folder: string): boolean =>
  !/^\.\.(?:\/|$)/.test(posix.relative(folder, path));

/** Whether a NAME_FILE points among the container's secrets or into a known volume, at a file that nothing mounts. */
export function pointsAtNothing({ origin, value }: Variable, mounts: readonly Mount[]): boolean {
  // The cluster and its webhooks mount their tokens unasked, in folders such as kubernetes.io.
  const isToken = /\/run\/secrets\/[^/]*\.[^/]*\//.test(value);
  if (!origin.key.endsWith('_FILE') || !value.startsWith('/') || isToken) return false;
  const around = mounts.filter(({ path }) => isWithin(value, path));
  if (around.length === 0) return /^\/run\/secrets\/./.test(value);
  return around.every(({ path, files }) =>
    files?.every(({ name }) => !isWithin(posix.join(path, name), value)),
  );
}
