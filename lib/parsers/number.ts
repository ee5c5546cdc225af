import { expected, Refusal, type ValueType } from '../base/value-type';

export const WHOLE = /^[+-]?\d+(?:_\d+)*$/;
const DECIMAL = /^[+-]?(?:\d+(?:_\d+)*(?:\.(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+-]?\d+)?$/i;

export const withoutSeparators = (text: string): string => text.replaceAll('_', '');

/** Refuses text that was to be a number, with a word on a comma between its digits. */
export function notANumber(noun: string, text: string, hint?: string): Refusal {
  const comma = 'Use a point for a decimal comma, and _ between thousands.';
  return expected(
    noun,
    /\d,\d/.test(text) ? `${comma} ${hint ?? ''}`.trim() : /^\d+\.0$/.test(text) ? 'Leave out the .0.' : hint,
  );
}

const unitHint = (text: string): string | undefined =>
  /^[\d.]+ ?[dghkmstuw]/i.test(text) ? 'Read it with duration or bytes.' : undefined;

/**
 * Helm writes a number from a million up as `1.048576e+06`. Gives its digits where it is whole and can't have been
 * rounded, and any other text as it is.
 */
export function withoutExponent(text: string): string {
  const [, fraction = '', exponent] = /^-?\d(?:\.(\d{0,20}?)0*)?e\+(\d\d)$/.exec(text) ?? [];
  return fraction.length <= Number(exponent) && Number.isSafeInteger(+text) ? `${+text}` : text;
}

/** Whether a whole number would change on its way into a JavaScript number. */
export function wouldRound(text: string): boolean {
  if (text.length < 16 || !/^[+-]?\d+$/.test(text)) return false;
  const value = Number(text);
  return !Number.isFinite(value) || (BigInt(value) !== BigInt(text) && String(value) !== text);
}

function integerHint(text: string): string | undefined {
  if (/^-?\d*[.e][\de+-]+$/.test(text)) return 'Read it with float.';
  if (/^\d+(?:, ?\d+)+$/.test(text)) return 'Read several with integerList.';
  return (
    unitHint(text) ?? (/^(?:0[ox])?[\da-f]+$/i.test(text) ? 'Read it with integer and a radix.' : undefined)
  );
}

/** Reads a whole number in the safe range, in decimal digits unless a radix is given. */
export function parseInteger(text: string, radix?: 8 | 16): number | Refusal {
  // Text that a number writes back as needs no pattern, whose first use is slow.
  if (!radix && Number.isSafeInteger(+text) && `${+text}` === text) return +text;
  const digits = radix ? text : withoutExponent(text);
  const form =
    radix === 8
      ? /^[+-]?(?:0o)?[0-7]+(?:_[0-7]+)*$/i
      : radix
        ? /^[+-]?(?:0x)?[\da-f]+(?:_[\da-f]+)*$/i
        : WHOLE;
  if (!form.test(digits)) {
    return radix
      ? expected(`a whole number in radix ${radix}`)
      : notANumber('a whole number in decimal digits', text, integerHint(text));
  }
  // Adding 0 turns -0 into 0.
  const value = parseInt(digits.replace(/0o|_/gi, ''), radix) + 0;
  return Number.isSafeInteger(value)
    ? value
    : expected('a whole number in the safe range', 'Use bigint for numbers past 2^53.');
}

export const integerType: ValueType<number> = {
  name: 'integer',
  noun: 'a whole number',
  rules: 'number',
  parse: (text, { radix }) => parseInteger(text, radix),
  // A number that a program gave has no digits to read in another radix.
  fromTyped: (value, { radix }) =>
    radix && (typeof value === 'number' || typeof value === 'bigint') ? parseInteger(`${value}`) : undefined,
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
