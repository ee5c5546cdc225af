import { realpathSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { state } from '../../../base/state';
import { layGivenValues } from '../given-layers';
import type { FileQuestion, Request } from '../protocol';
import type { Externals } from '../external';
import { serveOlderCopy } from '../older-copy';
import { watchFileSearches } from './file-searches';
import { watchFiles } from './files';
import { type Heard, watchGetters } from './getters';
import { watchVariables } from './variables';

/** What the modules were seen to do. It grows while they run. */
export interface Seen {
  readonly heard: readonly Heard[];
  /** The names in those calls. */
  readonly names: ReadonlySet<string>;
  /** The settings that an older envwise read in a load, where no call is heard. */
  readonly unheard: Set<string>;
  /** The variables that anything looked for, set or not. */
  readonly asked: ReadonlySet<string>;
  /** Those that the project's own code looked for, and that were not set. */
  readonly missed: ReadonlySet<string>;
  /** What that code asked about files. */
  readonly fileQuestions: ReadonlySet<FileQuestion>;
  /** The files that they read by themselves, as data. */
  readonly dataFiles: ReadonlySet<string>;
  /** The loads that they would only start later. */
  readonly deferred: (() => unknown)[];
}

function isSameFile(one: string, other: string): boolean {
  try {
    return realpathSync(one) === realpathSync(other);
  } catch {
    return false;
  }
}

/** Puts the given values in place, and starts to watch what the modules ask for. */
export function watchModules({ given, changes }: Request, externals: Externals): Seen {
  const asked = new Set<string>();
  const dataFiles = new Set<string>();
  const deferred: (() => unknown)[] = [];
  const directory = process.cwd();
  const { heard, names, hooks } = watchGetters(externals, changes);
  const withdraw = layGivenValues(given, (key) => asked.add(key));
  state.tool = { ...state.tool, ...hooks, ...externals.hooks(), defer: (load) => void deferred.push(load) };
  serveOlderCopy(given.isolated);
  const missed = watchVariables((key, isByName) => {
    if (isByName) asked.add(key);
    externals.read(key, isByName);
  }, changes);
  const fileQuestions = watchFileSearches(changes?.flipsFiles);
  watchFiles(given.isolated, (path, isByEnvwise) => {
    withdraw((file) => isSameFile(resolve(directory, file), path));
    if (!isByEnvwise) dataFiles.add(path);
  });
  syncBuiltinESMExports();
  return { heard, names, unheard: new Set(), asked, missed, fileQuestions, dataFiles, deferred };
}
