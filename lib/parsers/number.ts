import { expected, Refusal, type ValueType } from '../base/value-type';

export const WHOLE = /^[+-]?\d+(?:_\d+)*$/;
const DECIMAL = /^[+-]?(?:\d+(?:_\d+)*(?:\.(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+-]?\d+)?$/i;

export const withoutSeparators = (text: string): string =>
  text.includes('_') ? text.replaceAll('_', '') : text;

/** Refuses text that was to be a number, with a word on a comma or a point between its digits. */
export function notANumber(noun: string, text: string): Refusal {
  const hint = 'A comma is not read as a decimal comma or between thousands: use a point for decimals, or _.';
  return expected(noun, /\d,\d/.test(text) ? hint : /^\d+\.0$/.test(text) ? 'Leave out the .0.' : undefined);
}

/** Whether a whole number would change on its way into a JavaScript number. */
export function wouldRound(text: string): boolean {
  if (text.length < 16 || !/^[+-]?\d+$/.test(text)) return false;
  const value = Number(text);
  return !Number.isFinite(value) || (BigInt(value) !== BigInt(text) && String(value) !== text);
}

export function parseInteger(text: string): number | Refusal {
  // Text that a number writes back as needs no pattern, whose first use is slow.
  if (Number.isSafeInteger(+text) && `${+text}` === text) return +text;
  if (!WHOLE.test(text)) return notANumber('a whole number in decimal digits', text);
  // Adding 0 turns -0 into 0.
  const value = Number(withoutSeparators(text)) + 0;
  return Number.isSafeInteger(value)
    ? value
    : expected('a whole number in the safe range', 'Use bigint for numbers past 2^53.');
}

export const integerType: ValueType<number> = {
  name: 'integer',
  noun: 'a whole number',
  rules: 'number',
  parse: parseInteger,
  standIn: () => 1,
};

export const floatType: ValueType<number> = {
  name: 'float',
  noun: 'a number',
  rules: 'number',
  parse(text) {
    if (!DECIMAL.test(text)) return notANumber('a decimal number', text);
    const digits = withoutSeparators(text);
    const value = Number(digits);
    if (!Number.isFinite(value)) return expected('a finite number');
    if (value === 0 && /^[^e1-9]*[1-9]/i.test(digits))
      return new Refusal('it is so small that it would be 0');
    return wouldRound(digits)
      ? new Refusal('it would be rounded', 'Use bigint for numbers past 2^53.')
      : value;
  },
  standIn: () => 1,
};

export const portType: ValueType<number> = {
  name: 'port',
  noun: 'a port number',
  rules: 'number',
  parse(text) {
    const value = parseInteger(text);
    return typeof value === 'number' && value >= 0 && value <= 65535
      ? value
      : notANumber('a port from 0 to 65535', text);
  },
  standIn: () => 0,
};
