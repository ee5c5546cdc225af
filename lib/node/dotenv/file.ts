import { devNull } from 'node:os';
import { isTooLong, TOO_LONG } from '../../base/limits';
import { checkKeys } from '../../base/option-keys';
import type { Source, SourceValue } from '../../base/source';
import { state } from '../../base/state';
import { warn } from '../../base/warnings';
import { environment } from '../../sources/environment';
import { deferredSource, openSources } from '../../sources/open';
import { variablesSource, WHOLE_NAME } from '../../sources/variables';
import type { Expanded } from '../expansion/expander';
import { BadReference } from '../expansion/substitute';
import { type FilePath, fileSpec, statOf } from '../files/access';
import { encodingName, readSourceText } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import { FileWarnings } from '../files/file-warnings';
import { entryWarning, type ParsedDotenv, parseDotenv } from './parse';
import { type EntriesSource, entriesSource } from './variables';

interface DotenvOptions {
  /** Replace `${NAME}` and `${NAME:-fallback}`, except in single quotes. `'all'` takes `$NAME` too. Default: false. */
  readonly expand?: boolean | 'all' | undefined;
  /** The code page of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string | undefined;
}

export interface DotenvFileOptions extends DotenvOptions {
  /** Put before each name: with `APP` or `APP_`, `PORT` is read from `APP_PORT`. */
  readonly prefix?: string | undefined;
}

export interface LoadDotenvOptions extends DotenvOptions {
  /** Replace variables that are already set. Default: `DOTENV_OVERRIDE`, else false. */
  readonly override?: boolean | undefined;
}

/** A .env source that parses its file again only when that changed. */
function dotenvSource(call: string, path: FilePath, options: DotenvFileOptions): Source {
  const { prefix, encoding } = options;
  const spec = fileSpec(call, path);
  if (encoding !== undefined) encodingName(encoding);
  let last: { text: string; parsed: ParsedDotenv } | undefined;
  return deferredSource('dotenv', (context) => {
    const substitute = state.tool?.dotenv;
    if (substitute) return substitute.map((variables) => variablesSource(variables, { prefix }));
    context.watch(spec.file);
    const text = readSourceText(spec, encoding) ?? '';
    if (last?.text !== text) last = { text, parsed: parseDotenv(text, spec.file) };
    for (const warning of last.parsed.warnings) context.warn(warning);
    return [entriesSource(last.parsed.entries, options, context)];
  });
}

/** A .env file as a source, with line numbers. `process.env` is untouched. `!` before the path requires the file. */
export function dotenvFile(path: FilePath = '.env', options: DotenvFileOptions = {}): Source {
  checkKeys('dotenvFile', options, ['prefix', 'expand', 'encoding']);
  return dotenvSource('dotenvFile', path, options);
}

/** One of the variables that steer dotenv, by its name or else its older one. */
const dotenvVariable = (name: string): string | undefined =>
  process.env[`DOTENV_${name}`] ?? process.env[`DOTENV_CONFIG_${name}`];

/** The encoding where none is named. Node has a second name for Latin-1. */
export const defaultEncoding = (): string | undefined =>
  dotenvVariable('ENCODING')?.replace(/^binary$/i, 'latin1') || undefined;

/** The file where none is named. A Python environment is often a directory named `.env`. */
export const defaultPath = (): string =>
  dotenvVariable('PATH') || (statOf({ file: '.env', required: false })?.isDirectory() ? devNull : '.env');

/**
 * Fills `process.env` from .env files, of which later ones win. What a line loses is a warning on stderr.
 * @param paths Default: the file that `DOTENV_PATH` or `DOTENV_CONFIG_PATH` names, else `.env`.
 */
export function loadDotenv(
  paths: FilePath | readonly FilePath[] = defaultPath(),
  options: LoadDotenvOptions = {},
): void {
  checkKeys('loadDotenv', options, ['override', 'expand', 'encoding']);
  if (state.tool?.dotenv || paths === devNull) return;
  const {
    override = !/^(?:false|0|no|off|)$/i.test(dotenvVariable('OVERRIDE') ?? ''),
    encoding = defaultEncoding(),
  } = options;
  const files = [paths].flat().map((path) => dotenvSource('loadDotenv', path, { ...options, encoding }));
  // Without `override` the environment wins, so a reference must look there first.
  const opened = openSources(override ? files : [...files, environment({ env: process.env })]);

  // Nothing is set until all is read, so that an error leaves the environment as it was.
  const found = new Map<string, SourceValue>();
  for (const source of opened.slice(0, files.length) as EntriesSource[]) {
    const warnings = new FileWarnings(warn);
    for (const [key, entry] of source.entries) {
      if (!override && Object.hasOwn(process.env, key)) {
        if (!state.loaded?.has(key)) source.warnIfLost(entry);
        continue;
      }
      const { value, origin, refusal } = source.get(key, WHOLE_NAME) as Expanded;
      const { file = '', line } = origin;
      if (isTooLong(value as string)) throw new ConfigFileLoadError(file, TOO_LONG, { line });
      if (refusal instanceof BadReference && refusal.isPastLimit)
        throw new ConfigFileLoadError(file, refusal.reason, { line });
      if (refusal)
        warnings.add(entryWarning('DOTENV_BAD_REFERENCE', `${refusal.reason}. It is left as written`, entry));
      found.set(key, { value, origin });
    }
    warnings.finish();
  }
  for (const [key, entry] of found) {
    process.env[key] = entry.value as string;
    (state.loaded ??= new Map()).set(key, entry);
  }
}
