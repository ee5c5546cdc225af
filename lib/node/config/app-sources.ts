import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { flatName } from '../../base/names';
import { checkKeys } from '../../base/option-keys';
import type { Source } from '../../base/source';
import { processEnvironment, processVariables } from '../../sources/environment';
import { nestedSource } from '../../sources/nested';
import { deferredSource } from '../../sources/open';
import { type FilePath, type FileSpec, fileSpec } from '../files/access';
import { checkFormats, type CustomFormats } from '../formats';
import { configFiles, splitExport } from './config-file';

export interface AppSourcesOptions {
  /** The lowest layer: files or directories, of which later ones win. */
  readonly configFiles?: readonly FilePath[] | null | undefined;
  /** The table to read in each file. Default: the app's name. `null`: the whole file. */
  readonly section?: string | null | undefined;
  /** The variable that lists more files, as `PATH` lists directories. Default: `APP_SETTINGS`. `null`: none. */
  readonly filesVariable?: string | null | undefined;
  /** The prefix of the app's variables. Default: `APP_`. `''`: none. `null`: the environment is not read. */
  readonly envPrefix?: string | null | undefined;
  /** What joins the levels of a key, and a group to its members. Default: `_`. */
  readonly nestedDelimiter?: string | null | undefined;
  /** Your own formats: a file name pattern such as `*.properties`, and a function from text to an object. */
  readonly formats?: CustomFormats | undefined;
}

export const APP_SOURCES_OPTIONS = [
  'configFiles',
  'section',
  'filesVariable',
  'envPrefix',
  'nestedDelimiter',
  'formats',
];

/** An app's name as the start of a variable's name: `@scope/my-app` is `SCOPE_MY_APP`. */
const appPrefix = (app: string): string => flatName(app.replace(/^@/, ''));

/** The files of a list like `PATH`. Its colon also picks a module's export: `m.cjs:prod`. */
function listedFiles(list: string): FileSpec[] {
  const specs: FileSpec[] = [];
  for (const path of list.split(delimiter).map((part) => part.trim())) {
    if (/^!?$/.test(path)) continue;
    const last = specs.at(-1);
    const mayBeExport = last && delimiter === ':' && splitExport(`${last.file}:${path}`).exportName;
    if (mayBeExport && !existsSync(path)) specs[specs.length - 1] = { ...last, file: `${last.file}:${path}` };
    else
      specs.push({
        ...fileSpec('appSources', path),
        isListed: true,
        ...(mayBeExport && { follows: last.file }),
      });
  }
  return specs;
}

/** An app's files, lowest first: those of the program, then those that its variable lists now. */
export function appFiles(app: string, options: AppSourcesOptions): FileSpec[] {
  const { filesVariable = `${appPrefix(app)}_SETTINGS` } = options;
  // A tool learns that a variable is used from being asked for it.
  if (filesVariable) for (const variables of processVariables()) variables.get(filesVariable);
  return [
    ...[options.configFiles ?? []].flat().map((path) => fileSpec('appSources', path)),
    ...listedFiles((filesVariable && process.env[filesVariable]) || ''),
  ];
}

/** The usual stack, lowest first: `configFiles`, the files that `APP_SETTINGS` lists, the `APP_` variables. */
export function appSources(app: string, options: AppSourcesOptions = {}): Source[] {
  if (typeof app !== 'string' || app === '') throw new TypeError("appSources: expected the app's name.");
  checkKeys('appSources', options, APP_SOURCES_OPTIONS);
  const { section = app, envPrefix = appPrefix(app), formats } = options;
  checkFormats('appSources', formats);
  const nestedDelimiter = options.nestedDelimiter ?? undefined;
  const how = { section: section ?? undefined, isAppSection: section === app, nestedDelimiter, formats };
  const files = deferredSource('file', (context) => configFiles(appFiles(app, options), how, context));
  return envPrefix === null
    ? [files]
    : [files, nestedSource(processEnvironment({ prefix: envPrefix }), nestedDelimiter)];
}
