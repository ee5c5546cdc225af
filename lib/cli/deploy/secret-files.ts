import { posix } from 'node:path';
import type { Mount, Variable } from './deployment';

/** Whether a NAME_FILE points among the container's secrets, at a file that nothing mounts. */
export function pointsAtNothing({ origin, value }: Variable, mounts: readonly Mount[]): boolean {
  // The cluster and its webhooks mount their tokens unasked, in folders such as kubernetes.io.
  if (!origin.key.endsWith('_FILE') || !/^\/run\/secrets\/(?![^/]*\.[^/]*\/)./.test(value)) return false;
  const wanted = posix.normalize(value);
  return !mounts.some(({ path, files }) =>
    files
      ? files.some(({ name }) => posix.join(path, name) === wanted)
      : !posix.relative(path, wanted).startsWith('..'),
  );
}
