import { expected, Refusal, type ValueType } from '../base/value-type';
import { notANumber, WHOLE, withoutExponent, withoutSeparators } from './number';

export const bigintType: ValueType<bigint> = {
  name: 'bigint',
  noun: 'a whole number',
  rules: 'number',
  parse(given) {
    const text = withoutExponent(given);
    if (!WHOLE.test(text)) {
      const hint = /^[\d.-]+e\+\d+$/.test(text)
        ? 'With an exponent it may have been rounded. Quote it where it is set.'
        : undefined;
      return notANumber('a whole number in decimal digits', text, hint);
    }
    const digits = withoutSeparators(text);
    return digits.replace(/^[+-]/, '').length > 4096 ? expected('at most 4,096 digits') : BigInt(digits);
  },
  fromTyped: (value) =>
    typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
      ? new Refusal('a number past 2^53 may have been rounded already', 'Quote it.')
      : undefined,
  standIn: () => 1n,
};
