import { requireSync } from '../../base/objects';
import { ConfigFileLoadError } from '../files/errors';
import type { Format } from './document';
import { gin } from './gin';
import { ini } from './ini';
import { json, jsonc } from './json';
import { scriptModule } from './module';
import { toml } from './toml';
import { yaml } from './yaml';

/** The user's own formats: file name patterns, in which `*` stands for any text, and their parsers. */
export type CustomFormats = Readonly<Record<string, (text: string) => unknown>>;

const BY_EXTENSION = new Map<string, Format>([
  ['toml', toml],
  ['yaml', yaml],
  ['yml', yaml],
  ['json', json],
  ['jsonc', jsonc],
  ...['ini', 'conf', 'cfg', 'cnf'].map((extension) => [extension, ini] as const),
  ['gin', gin],
  ...['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'].map((extension) => [extension, scriptModule] as const),
]);

export const EXTENSIONS = [...BY_EXTENSION.keys()];
export const KNOWN_FORMATS = `Known: ${EXTENSIONS.join(', ')}. Use the format or formats option, or dotenvFile for a .env file`;

export const isModuleFormat = (format: Format): boolean => format === scriptModule;

/** Throws a TypeError where the `formats` option of `call` is malformed. */
export function checkFormats(call: string, formats: CustomFormats | undefined): void {
  if (Object.values(formats ?? {}).some((parse) => typeof parse !== 'function')) {
    throw new TypeError(`${call}: formats must map patterns to functions, as in { '*.properties': parse }.`);
  }
}

function customFormat(parse: (text: string) => unknown): Format {
  return ({ text, file }) => {
    let tree: unknown;
    try {
      tree = parse(text);
    } catch (error) {
      // The message may quote the file, so only a position is taken from it.
      const { line, column } = Object(error) as Record<string, unknown>;
      const position =
        typeof line === 'number' ? { line, column: typeof column === 'number' ? column : undefined } : {};
      throw new ConfigFileLoadError(file, 'the parser given in formats refused it', position);
    }
    return requireSync(tree, 'A parser in formats');
  };
}

/** The format that a file's name tells, in any case. The user's own come first. */
export function formatOf(name: string, custom: CustomFormats = {}): Format | undefined {
  for (const [pattern, parse] of Object.entries(custom)) {
    const source = pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replaceAll('*', '.*');
    if (new RegExp(`^${source}$`, 'i').test(name)) return customFormat(parse);
  }
  return BY_EXTENSION.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '');
}

/** The format that the `format` option names: an extension, or one of the user's patterns. */
export function formatNamed(format: string, custom: CustomFormats = {}): Format | undefined {
  return formatOf(Object.hasOwn(custom, format) ? format : `file.${format}`, custom);
}
