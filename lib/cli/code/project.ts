import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { codeOf } from '../../node/files/access';
import { readText } from '../../node/files/decode';
import { find } from '../../node/files/places';
import type { ModuleFlags } from '../base/arguments';
import { UsageError } from '../base/terminal';

interface Manifest {
  readonly name?: unknown;
  readonly version?: unknown;
  readonly envwise?: { readonly modules?: unknown };
}

/** The directory of the nearest package.json, else the working directory. */
export const projectRoot = (): string => dirname(resolve(find('package.json')));

export function readManifest(directory: string): Manifest {
  const file = join(directory, 'package.json');
  const text = readText({ file, required: false }) ?? '{}';
  try {
    return Object(JSON.parse(text)) as Manifest;
  } catch {
    throw new UsageError(`${file} is not valid JSON.`);
  }
}

const SKIPPED =
  /^(?:\..*|node_modules|dist|build|out|coverage|__tests__|__mocks__)$|\.(?:d|test|spec)\.[cm]?[jt]sx?$/;
const IMPORTS_ENVWISE = /\b(?:from|import|require)\s*\(?\s*['"]envwise(?:\/(?!dotenv)\w+)?['"]/;
const EXTENDS =
  /^[^/*\n]*?\bclass\b\s*([\w$]*)[^{}/\n]*?\s*\bextends\s+(?:\w+\.)?([\w$]+)\s*(?:<|\{|implements)/gm;

/** The project's source files whose text matches, less tests, dependencies and build output. */
export function sourceFiles(directory: string, pattern: RegExp): string[] {
  const entries = readdirSync(directory, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(directory, entry.name);
    if (SKIPPED.test(entry.name)) return [];
    try {
      if (entry.isDirectory()) return sourceFiles(path, pattern);
      const isSource = entry.isFile() && /\.[cm]?[jt]s$/.test(entry.name);
      return isSource && pattern.test(readFileSync(path, 'utf8')) ? [relative('.', path)] : [];
    } catch (error) {
      // A project may hold a database's folder, or the like, that only its owner reads.
      if (codeOf(error) === 'EACCES') return [];
      throw error;
    }
  });
}

/** The files with a class that extends BaseSettings, directly or through others. Classes are known by name. */
function classFiles(root: string): string[] {
  const links = sourceFiles(root, /\bextends\b|\bBaseSettings\b/).flatMap((file) => {
    const text = readFileSync(file, 'utf8');
    const alias = /\bBaseSettings\s+as\s+(\w+)/.exec(text)?.[1];
    return [...text.matchAll(EXTENDS)].map(([, name = '', base]) => ({
      file,
      name,
      base: base === alias ? 'BaseSettings' : base,
    }));
  });
  const names = new Set(['BaseSettings']);
  for (const known of names) for (const { name, base } of links) if (base === known) names.add(name);
  return links.filter(({ base = '' }) => names.has(base)).map(({ file }) => file);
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

/** The modules to run: those named, else those that `--discover` finds, else those in package.json. */
export function modulesOf(named: readonly string[], { discover }: ModuleFlags): string[] {
  let modules = [...named];
  if (discover) {
    modules.push(...classFiles(projectRoot()));
    if (modules.length === 0) throw new UsageError('--discover found no class that extends BaseSettings.');
  } else if (modules.length === 0) {
    const root = projectRoot();
    const listed = [readManifest(root).envwise?.modules ?? []].flat();
    if (!listed.every((item) => typeof item === 'string')) {
      throw new UsageError('envwise.modules in package.json must be a list of paths.');
    }
    modules = listed.map((path) => relative('.', resolve(root, path)));
  }
  const files = modules.map((module) => splitModule(module).file);
  const absent = files.find((path) => !statSync(path, { throwIfNoEntry: false })?.isFile());
  if (absent !== undefined) throw new UsageError(`the module ${absent} does not exist, or is not a file.`);
  const dotenv = files.find((path) => /(?:^|[/\\])\.env(?!.*\.[cm]?[jt]s$)|\.env$/.test(path));
  if (dotenv !== undefined)
    throw new UsageError(`${dotenv} is not a module. Did you mean --dotenv ${dotenv}?`);
  return [...new Map(modules.map((path) => [resolve(path), path])).values()];
}

/** Where no module is known: the files that could be one, and the command to run. */
export function noModuleError(command: string): UsageError {
  const files = sourceFiles(projectRoot(), IMPORTS_ENVWISE);
  if (files.length === 0)
    return new UsageError('no module was given, and no file of this project imports envwise.');
  const quoted = files.map((file) =>
    /^[\w./\\-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`,
  );
  return new UsageError(
    'no module was given. These files import envwise:',
    ...files.map((file) => `  ${file}`),
    'Name those that hold your settings (they will be run), or list them as envwise.modules in package.json:',
    `  envwise ${command} ${quoted.join(' ')}`,
  );
}
