// Finds the modules that the command is to run.
import { statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { ModuleFlags } from '../base/arguments';
import { UsageError } from '../base/terminal';
import { settingsClassesIn } from './classes';
import { listedIn, projectRoot, splitModule } from './project';
import { filesMatching, OUTPUT } from './source-files';
import { parseFile } from './syntax';

const IMPORTS_ENVWISE = /\b(?:from|import|require)[\s(]*['"]envwise(?:\/(?!dotenv)\w+)?['"]/;

/** The project's sources whose text matches. A build that git tracks is not run. */
function filesWith(pattern: RegExp): string[] {
  const root = projectRoot();
  return filesMatching(root, (text) => pattern.test(text))
    .filter((path) => !OUTPUT.test(relative(root, path).replaceAll('\\', '/')))
    .map((path) => relative('.', path));
}

const hasSettingsClass = (path: string): boolean => settingsClassesIn(parseFile(resolve(path))).length > 0;

/** The modules to run: those named, else those that `--discover` finds, else those in package.json. */
export function modulesOf(named: readonly string[], { discover }: ModuleFlags): string[] {
  let modules = [...named];
  if (discover) {
    modules.push(...filesWith(/\bextends\b/).filter(hasSettingsClass));
    if (modules.length === 0) throw new UsageError('--discover found no class that extends BaseSettings.');
  } else if (modules.length === 0) {
    const root = projectRoot();
    modules = listedIn(root, 'modules').map((path) => relative('.', resolve(root, path)));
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
  const files = filesWith(IMPORTS_ENVWISE);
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
