import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkKeys } from '../base/option-keys';
import type { Origin, Source, SourceValue } from '../base/source';
import { processVariables } from '../sources/environment';
import { deferredSource } from '../sources/open';
import { treeSource } from '../sources/tree';
import { fullPrefix, variablesSource, WHOLE_NAME } from '../sources/variables';
import { expandHome, type FilePath, fileSpec, listDirectory, statOf } from './files/access';
import { isDamaged, readText } from './files/decode';
import { ConfigFileError, ConfigFileLoadError, ConfigFileNotFoundError } from './files/errors';

/** A file as one value, less one final line break. What goes wrong is told without the path. */
function fileValue(file: string): Pick<SourceValue, 'value' | 'problem'> {
  try {
    const text = readText({ file, required: true }) ?? '';
    if (isDamaged(text))
      return { value: '', problem: 'its file is not UTF-8 text. Store binary data as base64' };
    return { value: text.endsWith('\n') ? text.slice(0, -1) : text };
  } catch (error) {
    if (!(error instanceof ConfigFileError)) throw error;
    const why =
      error instanceof ConfigFileNotFoundError ? 'does not exist' : `can't be used: ${error.reason}`;
    return { value: '', problem: `its file ${why}` };
  }
}

/** For secret settings, the content of the file that `NAME_FILE` names. Setting both is an error. */
export function secretFiles(options: { readonly prefix?: string | undefined } = {}): Source {
  checkKeys('secretFiles', options, ['prefix']);
  const name = 'secretFiles';
  return deferredSource(name, (context) => {
    const environment = processVariables().map((variables) => variablesSource(variables, {}));
    function get(variable: string): SourceValue | undefined {
      const key = `${variable}_FILE`;
      let isSetDirectly = false;
      for (const source of [...environment, ...context.sources].reverse()) {
        const [pointer, direct] = [key, variable].map((whole) => {
          const found = source.get(whole, WHOLE_NAME);
          return (found?.problem ?? String(found?.value ?? '').trim()) ? found : undefined;
        });
        // NAME clashes with a pointer in its own source or a listed one below it, but not with a pointer in the
        // environment that was not listed: that one has no place in the order but ours.
        isSetDirectly = direct !== undefined || (isSetDirectly && !environment.includes(source));
        if (!pointer) continue;
        const origin: Origin = { source: name, key };
        if (isSetDirectly) {
          const problem = `both ${variable} and ${key} are set. Keep one`;
          return { value: '', origin, problem, overrules: direct !== undefined };
        }
        if (pointer.problem) return pointer;
        const file = expandHome(String(pointer.value).trim());
        context.watch(file);
        const content = fileValue(file);
        // A path that leads nowhere may be the secret itself, put into the wrong variable.
        return { ...content, origin: content.problem ? origin : { ...origin, file } };
      }
      return undefined;
    }
    return [
      {
        name,
        get: (setting, { secret, isAlias }) =>
          secret ? get((isAlias ? '' : fullPrefix(options.prefix)) + setting) : undefined,
      },
    ];
  });
}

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
      if (!found) return undefined;
      context.watch(found.value as string);
      return { ...fileValue(found.value as string), origin: found.origin };
    };
    return [{ ...paths, get }];
  });
}
