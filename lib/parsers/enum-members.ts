import { isBuiltIn } from '../base/objects';
import type { AnyOptions } from '../base/option-types';

/** The accepted values, without the reverse entries that TypeScript adds to a numeric enum. */
export function enumMembers({ enumValues = [] }: AnyOptions): readonly unknown[] {
  if (Array.isArray(enumValues)) return enumValues;
  const table = enumValues as Record<string, unknown>;
  return Object.entries(table)
    .filter(
      ([key, value]) => typeof table[value as string] !== 'number' || `${table[value as string]}` !== key,
    )
    .map(([, value]) => value);
}

/** A member or a bound as messages show it. */
export const show = (value: unknown): string =>
  isBuiltIn(value, 'Date') ? value.toISOString() : String(value);

/** The accepted values, in words. */
export function describeEnum(options: AnyOptions): string {
  return `one of ${enumMembers(options).map(show).join(', ') || 'the enumValues, but the getter has none'}`;
}
