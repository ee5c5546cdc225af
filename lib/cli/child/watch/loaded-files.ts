import { createRequire, registerHooks } from 'node:module';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ownerOf } from '../caller';

/**
 * Starts to note which files run. jiti loads its files past the hook, but puts them into `require.cache`.
 * @returns A function that lists those of the project's own source.
 */
export function watchLoadedFiles(): () => string[] {
  const urls: string[] = [];
  registerHooks({
    load(url, context, next) {
      urls.push(url);
      return next(url, context);
    },
  });
  return () => {
    const paths = [...urls, ...Object.keys(createRequire(__filename).cache)]
      .map((name) => (name.startsWith('file:///') ? fileURLToPath(name) : name))
      .filter((path) => isAbsolute(path) && /\.[cm]?[jt]sx?$/.test(path))
      .map((path) => resolve(path));
    return [...new Set(paths)].filter((path) => ownerOf(path) === 'project').sort();
  };
}
