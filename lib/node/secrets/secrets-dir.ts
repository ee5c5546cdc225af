import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Origin, Source, SourceValue } from '../../base/source';
import { state } from '../../base/state';
import type { RemoteFile } from '../../base/tool';
import { deferredSource } from '../../sources/open';
import { treeSource } from '../../sources/tree';
import { type FilePath, fileSpec, listDirectory, statOf } from '../files/access';
import { ConfigFileLoadError } from '../files/errors';
import { fileValue, withoutFinalBreak } from './file-value';

/** What is wrong with an entry, such as a dead link, is left for the setting that reads it. */
function isDirectory(file: string): boolean {
  return existsSync(file) && statOf({ file, required: false })?.isDirectory() === true;
}

const NAME = 'secretsDir';

interface Entry {
  readonly place: Pick<Origin, 'file' | 'line'>;
  read(): Pick<SourceValue, 'value' | 'problem'>;
}

/** Files by their names, each read only when a setting asks for it. */
function sourceOf(directory: string, entries: ReadonlyMap<string, Entry>): Source {
  const names = treeSource(NAME, Object.fromEntries([...entries.keys()].map((key) => [key, key])), {
    reportUnread: 'onRequest',
    originOf: ([key = '']) => ({ source: NAME, key, ...entries.get(key)?.place }),
    fail: (reason) => new ConfigFileLoadError(directory, reason),
  });
  const get: Source['get'] = (setting, lookup) => {
    const found = names.get(setting, lookup);
    const entry = found && !found.problem && entries.get(found.value as string);
    return entry ? { ...entry.read(), origin: found.origin } : found;
  };
  return { ...names, get };
}

function remoteEntry({ name, file, line, value, problem }: RemoteFile): [string, Entry] {
  const content = { value: withoutFinalBreak(value.replace(/\r\n?/g, '\n')), problem };
  return [name, { place: { file, line }, read: () => content }];
}

/** A directory with a file for each setting, as Docker secrets and Kubernetes volumes are. */
export function secretsDir(path: FilePath): Source {
  const spec = fileSpec(NAME, path);
  const directory = spec.file;
  return deferredSource(NAME, (context) => {
    const remote = state.tool?.filesAt?.(spec, NAME);
    if (remote) {
      const files = remote.files.filter(({ name }) => /^[^./][^/]*$/.test(name));
      return [sourceOf(directory, new Map(files.map(remoteEntry))), remote.rest];
    }
    context.watch(directory);
    const stats = statOf(spec);
    if (!stats) return [];
    if (!stats.isDirectory())
      throw new ConfigFileLoadError(directory, 'it is a file, where a directory was meant');
    const entries = new Map<string, Entry>();
    for (const name of listDirectory(directory)) {
      const file = join(directory, name);
      const read: Entry['read'] = () => (context.watch(file), fileValue(file));
      if (!isDirectory(file)) entries.set(name, { place: { file }, read });
    }
    return [sourceOf(directory, entries)];
  });
}
