import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { checkKeys } from '../../base/option-keys';
import { fileSpec } from './access';

export interface FindOptions {
  /** Where the search starts. Default: the working directory. */
  readonly from?: string | undefined;
  /** The last directory to look in. */
  readonly stopDir?: string | undefined;
  /** A directory that holds one of these is the last to look in. Default: `.git` and `.hg`. */
  readonly stopFiles?: readonly string[] | undefined;
}

/** Searches upward for a file, as far as the project's root. Gives its path, or else `name` itself. */
export function find(name: string, options: FindOptions = {}): string {
  checkKeys('find', options, ['from', 'stopDir', 'stopFiles']);
  const { from = '.', stopDir, stopFiles = ['.git', '.hg'] } = options;
  const { file, required } = fileSpec('find', name);
  for (let directory = resolve(from); ; directory = dirname(directory)) {
    if (existsSync(resolve(directory, file))) return (required ? '!' : '') + resolve(directory, file);
    const isLast =
      directory === dirname(directory) || (stopDir !== undefined && directory === resolve(stopDir));
    if (isLast || stopFiles.some((marker) => existsSync(join(directory, marker)))) return name;
  }
}

/** The folder for an app's per-user configuration on this platform. It need not exist. */
export function appDir(app: string): string {
  if (typeof app !== 'string' || app === '') throw new TypeError("appDir: expected the app's name.");
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), app);
  if (XDG_CONFIG_HOME && isAbsolute(XDG_CONFIG_HOME)) return join(XDG_CONFIG_HOME, app);
  return join(homedir(), process.platform === 'darwin' ? 'Library/Application Support' : '.config', app);
}
