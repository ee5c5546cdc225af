import { checkKeys } from './options';
import type { Source } from './source';
import { state } from './state';

export interface EnvironmentOptions {
  /** Put before each name: with `APP` or `APP_`, `PORT` is read from `APP_PORT`. */
  readonly prefix?: string | undefined;
  /** Read in place of `process.env`: `import.meta.env`, or a worker's `env`. */
  readonly env?: object | undefined;
}

/** A source's prefix with its underscore, or `''`. */
export function fullPrefix(prefix: string | undefined): string {
  return !prefix || prefix.endsWith('_') ? (prefix ?? '') : `${prefix}_`;
}

/** The process environment, looked up at each call, or a given record. */
export function environment(options: EnvironmentOptions = {}): Source {
  checkKeys('environment', options, ['prefix', 'env']);
  const { env } = options;
  const prefix = fullPrefix(options.prefix);
  const source = 'environment';
  const variables = (): Record<string, unknown> =>
    (env ?? (typeof process === 'undefined' ? {} : process.env)) as Record<string, unknown>;
  return {
    name: source,
    get(name, lookup) {
      const key = lookup.isAlias ? name : prefix + name;
      const record = variables();
      const value = record[key];
      // `constructor` and the like are only names.
      if (typeof value !== 'string' && (value === undefined || !Object.hasOwn(record, key))) return undefined;
      const loaded = env ? undefined : state.loaded?.get(key);
      return loaded?.value === value ? loaded : { value, origin: { source, key } };
    },
    keys: () => Object.keys(variables()).map((key) => ({ source, key })),
    variableFor: (name) => prefix + name,
  };
}
