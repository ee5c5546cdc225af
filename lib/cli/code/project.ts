import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readText } from '../../node/files/decode';
import { find } from '../../node/files/places';
import { UsageError } from '../base/terminal';

interface Manifest {
  readonly name?: unknown;
  readonly version?: unknown;
  readonly type?: unknown;
  readonly envwise?: { readonly modules?: unknown; readonly ignore?: unknown };
}

/** The directory of the nearest package.json, else the working directory. */
export const projectRoot = (from = '.'): string => dirname(resolve(find('package.json', { from })));

export function readManifest(directory: string): Manifest {
  const file = join(directory, 'package.json');
  const text = readText({ file, required: false }) ?? '{}';
  try {
    return Object(JSON.parse(text)) as Manifest;
  } catch {
    throw new UsageError(`${file} is not valid JSON.`);
  }
}

/** One of the lists under `envwise` in a project's package.json. */
export function listedIn(root: string, key: 'modules' | 'ignore'): string[] {
  const listed = [readManifest(root).envwise?.[key] ?? []].flat();
  if (listed.every((item) => typeof item === 'string')) return listed;
  throw new UsageError(`envwise.${key} in package.json must be a list of strings.`);
}

export interface ModuleSpec {
  readonly file: string;
  /** The export to call. */
  readonly call?: string | undefined;
}

/** Reads `config.ts` or `config.ts:getConfig`. */
export function splitModule(module: string): ModuleSpec {
  const [, file, call] = /^(.{2,}):([\p{ID_Continue}$]+)$/u.exec(module) ?? [];
  return file === undefined || existsSync(module) ? { file: module } : { file, call };
}

/** The real paths of the files of some modules. */
export const pathsOf = (modules: readonly string[]): string[] =>
  modules.map((module) => realpathSync(splitModule(module).file));
