import { isBuiltIn } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import { expected, type Refusal, type ValueType } from '../base/value-type';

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

const show = (value: unknown): string => (isBuiltIn(value, 'Date') ? value.toISOString() : String(value));

/** The accepted values, in words. */
export function describeEnum(options: AnyOptions): string {
  return `one of ${enumMembers(options).map(show).join(', ') || 'the enumValues, but the getter has none'}`;
}

/** Checks a parsed value, and the text that it came from, against the rules that apply to its type. */
export function constrain(
  { rules }: ValueType<unknown>,
  value: unknown,
  text: string,
  options: AnyOptions,
): Refusal | undefined {
  if (rules === 'text') {
    const { minLength = 0, maxLength = Infinity, match } = options;
    if (text.length < minLength) return expected(`at least ${minLength} characters`);
    if (text.length > maxLength) return expected(`at most ${maxLength} characters`);
    // Unlike `test`, `search` keeps no position between calls on a pattern with the g flag.
    if (match && text.search(match) < 0) return expected(`text that matches ${match}`);
  } else if (rules) {
    const { minValue, maxValue } = options;
    if ((value as number) < (minValue as number)) return expected(`at least ${show(minValue)}`);
    if ((value as number) > (maxValue as number)) return expected(`at most ${show(maxValue)}`);
  }
  if (rules && options.enumValues && !enumMembers(options).some((member) => show(member) === show(value))) {
    return expected(describeEnum(options));
  }
  return undefined;
}
