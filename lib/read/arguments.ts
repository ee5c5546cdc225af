// The call forms of a getter. A type with forms of its own carries them, so that a bundle of other getters needn't.
import { isPlainObject } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import { Refusal, type ValueType } from '../base/value-type';
import { findMisuse } from './check-options';

/** The default and the options among the arguments that follow a setting's name. */
export function sortArguments([first, second]: readonly unknown[]): [unknown, AnyOptions] {
  return second === undefined && isPlainObject(first) ? [undefined, first] : [first, second ?? {}];
}

/** For a type whose default may be any object, which only a third argument tells from the options. */
export function withObjectDefault(type: ValueType<unknown>): ValueType<unknown> {
  function readArguments(rest: readonly unknown[]): readonly unknown[] | string {
    const [first, second] = rest;
    if (rest.length > 1 || !isPlainObject(first)) return [first, second ?? {}];
    const misuse = findMisuse(type, first);
    if (!misuse && Object.keys(first).length > 0) return rest;
    return `${misuse ?? ''} An object as second argument is the options: an object default needs a third argument.`.trim();
  }
  return { ...type, readArguments };
}

/** For a type whose defaults and bounds may be written as its values are: `'30s'`, `'8mb'`. */
export function withAmountsAsText(type: ValueType<number>): ValueType<number> {
  function readArguments(rest: readonly unknown[]): readonly unknown[] | string {
    const [defaultValue, options] = sortArguments(rest);
    const { minValue, maxValue, devDefault, testDefault } = options;
    const texts = Object.entries({
      default: defaultValue,
      minValue,
      maxValue,
      devDefault,
      testDefault,
    }).filter(([, value]) => [value].flat().some((item) => typeof item === 'string'));
    if (texts.length === 0) return rest;
    let misuse = findMisuse(type, { unit: options.unit, base: options.base });
    const amounts = texts.map(([key, value]) => {
      const amountOf = (item: unknown): unknown => {
        if (misuse || typeof item !== 'string') return item;
        const amount = type.parse(item.trim(), options, { source: 'arguments', key });
        if (amount instanceof Refusal)
          misuse = `${key} is invalid: ${amount.reason}. ${amount.hint ?? ''}`.trim();
        return amount;
      };
      return [key, Array.isArray(value) ? value.map(amountOf) : amountOf(value)] as const;
    });
    const { default: amount = defaultValue, ...others } = Object.fromEntries(amounts);
    return misuse ?? [amount, { ...options, ...others }];
  }
  return { ...type, readArguments };
}
