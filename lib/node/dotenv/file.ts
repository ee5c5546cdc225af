import { isTooLong, TOO_LONG } from '../../base/limits';
import { checkKeys } from '../../base/option-keys';
import type { Source, SourceValue } from '../../base/source';
import { state } from '../../base/state';
import { warn } from '../../base/warnings';
import { looksLikeVariable } from '../../masking/key-shape';
import { environment } from '../../sources/environment';
import { deferredSource, openSources } from '../../sources/open';
import { variablesSource, WHOLE_NAME } from '../../sources/variables';
import { type FilePath, fileSpec } from '../files/access';
import { encodingName, readConfigText } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import { FileWarnings } from '../files/file-warnings';
import { type ParsedDotenv, parseDotenv } from './parse';
import { expandingSource, plainVariables } from './variables';

interface DotenvOptions {
  /** Replace `${NAME}` and `${NAME:-fallback}`, except in single quotes. Default: false. */
  readonly expand?: boolean | undefined;
  /** The code page of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string | undefined;
}

export interface DotenvFileOptions extends DotenvOptions {
  /** Put before each name: with `APP` or `APP_`, `PORT` is read from `APP_PORT`. */
  readonly prefix?: string | undefined;
}

export interface LoadDotenvOptions extends DotenvOptions {
  /** Replace variables that are already set. Default: false. */
  readonly override?: boolean | undefined;
}

/** A .env source that also tells `onParsed` what it read. It parses the file again only when that changed. */
function dotenvSource(
  call: string,
  path: FilePath,
  options: DotenvFileOptions,
  onParsed?: (parsed: ParsedDotenv) => void,
): Source {
  const { prefix, expand, encoding } = options;
  const spec = fileSpec(call, path);
  if (encoding !== undefined) encodingName(encoding);
  let last: { text: string; parsed: ParsedDotenv } | undefined;
  return deferredSource('dotenv', (context) => {
    const substitute = state.tool?.dotenv;
    if (substitute) return substitute.map((variables) => variablesSource(variables, { prefix }));
    context.watch(spec.file);
    const text = readConfigText(spec, encoding) ?? '';
    if (last?.text !== text) last = { text, parsed: parseDotenv(text, spec.file) };
    const { parsed } = last;
    onParsed?.(parsed);
    for (const warning of parsed.warnings) context.warn(warning);
    return [
      expand
        ? expandingSource(parsed, { prefix }, context)
        : variablesSource(plainVariables(parsed), { prefix }),
    ];
  });
}

/** A .env file as a source, with line numbers. `process.env` is untouched. `!` before the path requires the file. */
export function dotenvFile(path: FilePath = '.env', options: DotenvFileOptions = {}): Source {
  checkKeys('dotenvFile', options, ['prefix', 'expand', 'encoding']);
  return dotenvSource('dotenvFile', path, options);
}

/** Fills `process.env` from .env files, of which later ones win. What a line loses is a warning on stderr. */
export function loadDotenv(
  paths: FilePath | readonly FilePath[] = ['.env'],
  options: LoadDotenvOptions = {},
): void {
  checkKeys('loadDotenv', options, ['override', 'expand', 'encoding']);
  if (state.tool?.dotenv) return;
  const { override, expand, encoding } = options;
  const parsedFiles: ParsedDotenv[] = [];
  const files = [paths]
    .flat()
    .map((path) =>
      dotenvSource('loadDotenv', path, { expand, encoding }, (parsed) => parsedFiles.push(parsed)),
    );
  // Without `override` the environment wins, so a reference must look there first.
  const opened = openSources(override ? files : [...files, environment({ env: process.env })]);

  // Nothing is set until all is read, so that an error leaves the environment as it was.
  const found = new Map<string, SourceValue>();
  parsedFiles.forEach(({ entries }, index) => {
    const warnings = new FileWarnings(warn);
    for (const [key, entry] of entries) {
      if (!override && Object.hasOwn(process.env, key)) continue;
      const { value, origin, problem } = opened[index]?.get(key, WHOLE_NAME) as SourceValue;
      const { file = '', line } = origin;
      const reason = isTooLong(value as string) ? TOO_LONG : problem;
      if (reason?.includes('past the limit')) throw new ConfigFileLoadError(file, reason, { line });
      if (reason !== entry.problem) {
        // A token that slipped onto a line of its own reads as a key.
        const shown = looksLikeVariable(key, entry.value) ? key : '';
        warnings.add({
          code: 'DOTENV_BAD_REFERENCE',
          message: `${file}:${line}: ${shown && `${shown}: `}${reason}. It is left as written.`,
          ...(shown && { variable: shown }),
          origin: { ...origin, key: shown },
        });
      }
      found.set(key, { value, origin });
    }
    warnings.finish();
  });
  for (const [key, entry] of found) {
    process.env[key] = entry.value as string;
    (state.loaded ??= new Map()).set(key, entry);
  }
}
