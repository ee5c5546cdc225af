import { isBuiltIn } from '../base/objects';
import type { AnyOptions } from '../base/option-types';

/** The names and values of a TypeScript enum, without the reverse entries that a numeric one has. An array has none. */
export function namedMembers({ enumValues = [] }: AnyOptions): [name: string, value: unknown][] {
  if (Array.isArray(enumValues)) return [];
  const table = enumValues as Record<string, unknown>;
  return Object.entries(table).filter(
    ([key, value]) => typeof table[value as string] !== 'number' || `${table[value as string]}` !== key,
  );
}

/** The accepted values. */
export function enumMembers(options: AnyOptions): readonly unknown[] {
  return Array.isArray(options.enumValues)
    ? options.enumValues
    : namedMembers(options).map(([, value]) => value);
}

/** A member or a bound as messages show it. */
export const show = (value: unknown): string =>
  isBuiltIn(value, 'Date') ? value.toISOString() : String(value);

/** The accepted values, in words. */
export function describeEnum(options: AnyOptions): string {
  return `one of ${enumMembers(options).map(show).join(', ') || 'the enumValues, but the getter has none'}`;
}
