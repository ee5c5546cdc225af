import type { AnyOptions } from '../base/option-types';
import { Refusal, type ValueType } from '../base/value-type';

/** Lets the default, `devDefault` and the bounds of a type be written as its values are: `'30s'`, `'8mb'`. */
export function withAmountsAsText(type: ValueType<number>): ValueType<number> {
  function readArguments(
    defaultValue: unknown,
    options: AnyOptions,
  ): readonly [unknown, AnyOptions] | string {
    const { unit, base, minValue, maxValue, devDefault } = options;
    const given = { default: defaultValue, minValue, maxValue, devDefault };
    const texts = Object.entries(given).filter(([, value]) =>
      [value].flat().some((item) => typeof item === 'string'),
    );
    if (texts.length === 0) return [defaultValue, options];
    let misuse = type.checkOptions?.(options);
    const amounts = texts.map(([key, value]) => {
      const amountOf = (item: unknown): unknown => {
        if (misuse || typeof item !== 'string') return item;
        const amount = type.parse(item.trim(), { unit, base }, { source: 'arguments', key });
        if (amount instanceof Refusal) misuse = `${key} is invalid: ${amount.reason}.`;
        return amount;
      };
      return [key, Array.isArray(value) ? value.map(amountOf) : amountOf(value)] as const;
    });
    const { default: amount = defaultValue, ...others } = Object.fromEntries(amounts);
    return misuse ?? [amount, { ...options, ...others }];
  }
  return { ...type, readArguments };
}
