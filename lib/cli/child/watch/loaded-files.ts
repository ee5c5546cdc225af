import { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ownerOf } from '../caller';

/**
 * Starts to note which files run. `require.cache` lacks the ES modules among them, but V8's coverage has all.
 * @returns A function that lists those of the project's own source.
 */
export function watchLoadedFiles(): () => string[] {
  const session = new Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.startPreciseCoverage');
  return () => {
    const names = Object.keys(createRequire(__filename).cache);
    // A session of the same thread answers before `post` returns.
    session.post('Profiler.takePreciseCoverage', (_, { result }) =>
      names.push(...result.map(({ url }) => url)),
    );
    const paths = names
      .map((name) => (name.startsWith('file:///') ? fileURLToPath(name) : name))
      .filter((path) => isAbsolute(path) && /\.[cm]?[jt]sx?$/.test(path))
      .map((path) => resolve(path));
    return [...new Set(paths)].filter((path) => ownerOf(path) === 'project').sort();
  };
}
