import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { Source } from '../../base/source';
import { state } from '../../base/state';
import { deferredSource } from '../../sources/open';
import { treeSource } from '../../sources/tree';
import { type FilePath, fileSpec, listDirectory, statOf } from '../files/access';
import { ConfigFileLoadError } from '../files/errors';
import { fileValue } from './file-value';

/** What is wrong with an entry, such as a dead link, is left for the setting that reads it. */
function isDirectory(file: string): boolean {
  return existsSync(file) && statOf({ file, required: false })?.isDirectory() === true;
}

/** A directory with a file for each setting, as Docker secrets and Kubernetes volumes are. */
export function secretsDir(path: FilePath): Source {
  const spec = fileSpec('secretsDir', path);
  const directory = spec.file;
  const name = 'secretsDir';
  return deferredSource(name, (context) => {
    if (isAbsolute(directory) && state.tool?.remoteFile?.({ source: name, key: '' })) return [];
    context.watch(directory);
    const stats = statOf(spec);
    if (!stats) return [];
    if (!stats.isDirectory())
      throw new ConfigFileLoadError(directory, 'it is a file, where a directory was meant');
    const files = listDirectory(directory)
      .map((entry) => [entry, join(directory, entry)] as const)
      .filter(([, file]) => !isDirectory(file));
    const paths = treeSource(name, Object.fromEntries(files), {
      reportUnread: 'onRequest',
      originOf: ([key = '']) => ({ source: name, key, file: join(directory, key) }),
      fail: (reason) => new ConfigFileLoadError(directory, reason),
    });
    const get: Source['get'] = (setting, lookup) => {
      const found = paths.get(setting, lookup);
      if (!found || found.problem) return found;
      context.watch(found.value as string);
      return { ...fileValue(found.value as string), origin: found.origin };
    };
    return [{ ...paths, get }];
  });
}
