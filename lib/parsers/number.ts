import { expected, Refusal, type ValueType } from '../base/value-type';

export const WHOLE = /^[+-]?\d+(?:_\d+)*$/;
const DECIMAL = /^[+-]?(?:\d+(?:_\d+)*(?:\.(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+-]?\d+)?$/i;

export const withoutSeparators = (text: string): string =>
  text.includes('_') ? text.replaceAll('_', '') : text;

/** Refuses text that was to be a number, with a word on a comma between its digits. */
export function notANumber(noun: string, text: string, hint?: string): Refusal {
  const comma =
    'A comma is not read as a decimal comma or between thousands: use a point for decimals, or _.';
  return expected(noun, /\d,\d/.test(text) ? comma : /^\d+\.0$/.test(text) ? 'Leave out the .0.' : hint);
}

const unitHint = (text: string): string | undefined =>
  /^[\d.]+ ?[dghkmstuw]/i.test(text) ? 'Read a number with a unit with duration or bytes.' : undefined;

/**
 * Helm writes a number from a million up as `1.048576e+06`. Gives its digits where it is whole and can't have been
 * rounded, and any other text as it is.
 */
export function withoutExponent(text: string): string {
  const [, fraction = '', exponent] = /^-?\d(?:\.(\d{1,20}?)0*)?e\+(\d\d)$/.exec(text) ?? [];
  const isWhole = fraction === '0' || fraction.length <= Number(exponent);
  return isWhole && Number.isSafeInteger(+text) ? `${+text}` : text;
}

/** Whether a whole number would change on its way into a JavaScript number. */
export function wouldRound(text: string): boolean {
  if (text.length < 16 || !/^[+-]?\d+$/.test(text)) return false;
  const value = Number(text);
  return !Number.isFinite(value) || (BigInt(value) !== BigInt(text) && String(value) !== text);
}

const inSafeRange = (value: number): number | Refusal =>
  // Adding 0 turns -0 into 0.
  Number.isSafeInteger(value)
    ? value + 0
    : expected('a whole number in the safe range', 'Use bigint for numbers past 2^53.');

export function parseInteger(text: string): number | Refusal {
  // Text that a number writes back as needs no pattern, whose first use is slow.
  if (Number.isSafeInteger(+text) && `${+text}` === text) return +text;
  if (WHOLE.test(withoutExponent(text))) return inSafeRange(Number(withoutSeparators(text)));
  const hint = /^-?\d*[.e][\de+-]+$/.test(text)
    ? 'Read a fraction or an exponent with float.'
    : (unitHint(text) ??
      (/^(?:0[ox])?[\da-f]+$/i.test(text) ? 'For octal or hex, give integer a radix.' : undefined));
  return notANumber('a whole number in decimal digits', text, hint);
}

function parseInRadix(text: string, radix: 8 | 16): number | Refusal {
  const form = radix === 8 ? /^[+-]?(?:0o)?[0-7]+(?:_[0-7]+)*$/i : /^[+-]?(?:0x)?[\da-f]+(?:_[\da-f]+)*$/i;
  return form.test(text)
    ? inSafeRange(parseInt(text.replace(/0o|_/gi, ''), radix))
    : expected(`a whole number in radix ${radix}`);
}

export const integerType: ValueType<number> = {
  name: 'integer',
  noun: 'a whole number',
  rules: 'number',
  parse: (text, { radix }) => (radix ? parseInRadix(text, radix) : parseInteger(text)),
  // A number that a program gave has no digits to read in another radix.
  fromTyped: (value, { radix }) =>
    radix && (typeof value === 'number' || typeof value === 'bigint')
      ? inSafeRange(Number(value))
      : undefined,
  checkOptions: ({ radix = 8 }) => (radix === 8 || radix === 16 ? undefined : 'radix must be 8 or 16.'),
  standIn: () => 1,
};

export const floatType: ValueType<number> = {
  name: 'float',
  noun: 'a number',
  rules: 'number',
  parse(text) {
    if (!DECIMAL.test(text)) return notANumber('a decimal number', text, unitHint(text));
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

function portHint(text: string): string | undefined {
  if (/^(?:\\\\|\/)/.test(text))
    return 'It is a named pipe or a socket: read it with string, or with host and allowSocket.';
  return /^[^/]+:\d+$/.test(text) ? 'Read a host and a port with hostPort.' : undefined;
}

export const portType: ValueType<number> = {
  name: 'port',
  noun: 'a port number',
  rules: 'number',
  parse(text) {
    const value = parseInteger(text);
    return typeof value === 'number' && value >= 0 && value <= 65535
      ? value
      : notANumber('a port from 0 to 65535', text, portHint(text));
  },
  standIn: () => 0,
};
