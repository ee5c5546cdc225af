import type { AnyOptions } from '../base/option-types';
import { expected, type Refusal, type ValueType } from '../base/value-type';
import { describeEnum, enumMembers, show } from '../parsers/enum-members';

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
