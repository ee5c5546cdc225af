import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isPlainObject } from '../../base/objects';
import type { Warning } from '../../base/source';
import { type FilePath, fileSpec } from '../../node/files/access';
import { readText } from '../../node/files/decode';
import { ConfigFileError, ConfigFileLoadError } from '../../node/files/errors';
import { find } from '../../node/files/places';
import { rootOf } from '../program/commands';
import type { Command } from '../program/types';
import { optionsAt } from '../settings/sets';

/** Where announcements are looked for. */
export interface AnnouncementOptions {
  /** The app's own package.json. Its installed dependencies are searched. */
  readonly packageJson?: FilePath | undefined;
  /** The name under `envwise` in their package.json. Default: the app of `addSettings`, else the program's name. */
  readonly app?: string | undefined;
}

/** A named file that a package offers to the app. */
export interface Announced {
  readonly name: string;
  readonly file: string;
  readonly packageName: string;
}

const FIELDS = ['dependencies', 'optionalDependencies', 'peerDependencies', 'devDependencies'];

const field = (table: unknown, key: string): unknown =>
  isPlainObject(table) && Object.hasOwn(table, key) ? table[key] : undefined;

function readManifest(file: string): unknown {
  const text = readText({ file, required: true }) as string;
  try {
    return JSON.parse(text);
  } catch {
    throw new ConfigFileLoadError(file, 'it is not valid JSON');
  }
}

function announcedBy(packageName: string, manifest: string, keys: readonly string[]): Announced[] {
  const table = keys.reduce(field, readManifest(manifest)) ?? {};
  const isFit = ([name, path]: [string, unknown]): boolean =>
    /^\w[\w.-]*$/.test(name) && typeof path === 'string';
  if (!isPlainObject(table) || !Object.entries(table).every(isFit)) {
    throw new ConfigFileLoadError(manifest, `${keys.join('.')} must map plain names to paths`);
  }
  return Object.entries(table).map(([name, path]) => ({
    name,
    file: resolve(dirname(manifest), path as string),
    packageName,
  }));
}

/** What the app's installed dependencies list under `envwise.<app>.<kind>`. One that is broken only warns. */
export function announced(
  command: Command,
  kind: 'presets' | 'commands',
  { packageJson, app = optionsAt(command)?.app ?? rootOf(command).name() }: AnnouncementOptions,
  warn: (warning: Warning) => void,
): Announced[] {
  if (packageJson === undefined) return [];
  if (app === '') throw new TypeError(`To find ${kind}, give the app option, or give the program a name.`);
  const { file } = fileSpec('packageJson', packageJson);
  const own = readManifest(file);
  const from = dirname(realpathSync(file));
  const names = new Set(FIELDS.flatMap((key) => Object.keys(field(own, key) ?? {})));
  return [...names].sort().flatMap((name) => {
    // `require.resolve` can't be used: a package's `exports` may hide its package.json.
    const manifest = find(join('node_modules', name, 'package.json'), { from, stopFiles: [] });
    try {
      return isAbsolute(manifest) ? announcedBy(name, manifest, ['envwise', app, kind]) : [];
    } catch (error) {
      if (!(error instanceof ConfigFileError)) throw error;
      warn({ code: 'BAD_ANNOUNCEMENT', message: error.message });
      return [];
    }
  });
}
