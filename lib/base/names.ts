/** Upper case, with `_` for each run of separators: `db-host` and `db.host` are `DB_HOST`. */
export function upperName(key: string): string {
  return key.replace(/[-.:/\s]+/g, '_').toUpperCase();
}

/** The flat name of a key in any spelling: `dbHost`, `DBHost` and `db-host` are `DB_HOST`. */
export function flatName(key: string): string {
  return upperName(key.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$1$2_'));
}

/** A setting's name without the prefixes of its groups. */
export function leafName(name: string, groups: readonly string[]): string {
  return groups.length === 0 ? name : name.slice(groups.join('_').length + 1);
}

/** Whether a key, in any spelling, is the last words of a name: `user` is of `DB_USER`. */
export const endsWithKey = (name: string, key: string): boolean =>
  `_${flatName(name)}`.endsWith(`_${flatName(key)}`);
