import { realpathSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { state } from '../../../base/state';
import { layGivenValues } from '../given-layers';
import type { Request } from '../protocol';
import type { Externals } from '../external';
import { filesAt } from '../external/files';
import { serveOlderCopy } from '../older-copy';
import { watchFiles } from './files';
import { Getters } from './getters';
import { watchLoadedFiles } from './loaded-files';
import { watchVariables } from './variables';

/** What the modules were seen to do. It grows while they run. */
export interface Seen {
  readonly getters: Getters;
  /** The variables that anything looked for, set or not. */
  readonly asked: ReadonlySet<string>;
  loadedFiles(): string[];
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
export function watchModules({ given, forced }: Request, externals: Externals): Seen {
  const asked = new Set<string>();
  const deferred: (() => unknown)[] = [];
  const directory = process.cwd();
  const getters = new Getters(externals, forced);
  const withdraw = layGivenValues(given, (key) => asked.add(key));
  for (const { name, value, isVariable } of forced) if (isVariable) process.env[name] = String(value);
  state.tool = {
    ...state.tool,
    defer: (load) => void deferred.push(load),
    amend: (finding) => getters.amend(finding),
    filesAt: (path, source) =>
      externals.mayExist ? filesAt(path, source, given, externals.skipped) : undefined,
  };
  serveOlderCopy(given.isolated);
  watchVariables((key, isByName) => {
    if (isByName) asked.add(key);
    externals.read(key, isByName);
  });
  watchFiles(given.isolated, (path) => withdraw((file) => isSameFile(resolve(directory, file), path)));
  syncBuiltinESMExports();
  return { getters, asked, deferred, loadedFiles: watchLoadedFiles() };
}
