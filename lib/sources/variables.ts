import type { Lookup, Source, Variables } from '../base/source';

/** How the name of a setting becomes the name of a variable. */
export interface Naming {
  readonly prefix?: string | undefined;
}

/** Asks a source for a variable by its whole name, with no prefix added. */
export const WHOLE_NAME: Lookup = { secret: false, isAlias: true, groups: [] };

/** A source's prefix with its underscore, or `''`. */
export function fullPrefix(prefix = ''): string {
  return prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`;
}

export function variablesSource(variables: Variables, naming: Naming): Source {
  const { name, get: find, keys, reportUnread } = variables;
  const prefix = fullPrefix(naming.prefix);
  return {
    name,
    keys,
    reportUnread,
    variableFor: (setting) => prefix + setting,
    get: (setting, { isAlias }) => find(isAlias ? setting : prefix + setting),
  };
}
