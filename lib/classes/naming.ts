import { flatName } from '../base/names';
import type { Setting } from '../base/setting';
import type { Source } from '../base/source';
import type { Field } from './fields';

/** A settings class, as loading sees it. */
export interface SettingsClass {
  new (): object;
  readonly prefix?: string | undefined;
}

/** A field that was read: what its getter was asked, and where it looked. */
export interface LoadedField extends Field {
  readonly setting: Setting;
  readonly sources: readonly Source[];
}

export const labelOf = (type: SettingsClass): string => type.name || 'An anonymous settings class';

/** The prefix of a class's names, without its underscore. `undefined` where the class tells none. */
export function prefixOf(type: SettingsClass): string | undefined {
  const { prefix, name } = type;
  if (typeof prefix === 'string') return prefix.replace(/_$/, '');
  if (prefix !== undefined) throw new TypeError(`${labelOf(type)}: the static prefix must be a string.`);
  // A compiler may put an underscore before the name of a class that refers to itself.
  return /^_*(.*)Settings$/.exec(name)?.[1]?.toUpperCase();
}

/** The fields of a class by their names, less its prefix. Throws a TypeError where they can't be loaded as they are declared. */
export function nameFields(type: SettingsClass, fields: readonly Field[]): Map<string, Field> {
  const misuse = (what: string): Error => new TypeError(`${labelOf(type)}${what}`);
  if (fields.length === 0) throw misuse(' has no fields to load: put @setting on at least one.');
  const named = new Map<string, Field>();
  for (const field of fields) {
    const { key, read } = field;
    if (!read) throw misuse(`.${key} has a decorator, but no @setting that says how to read it.`);
    const name = flatName(key);
    const other = named.get(name);
    if (other) throw misuse(`: the fields ${other.key} and ${key} both name ${name}.`);
    named.set(name, field);
  }
  return named;
}
