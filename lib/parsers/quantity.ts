import { expected, Refusal, type ValueType } from '../base/value-type';
import { notANumber, withoutExponent } from './number';

const AMOUNT = /^(?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:e\+\d+)?/;
const NANOSECONDS = { w: 6048e11, d: 864e11, h: 36e11, m: 6e10, s: 1e9, ms: 1e6, us: 1000, ns: 1 };
const UNIT_NAMES = {
  w: /^w(?:ks?|eeks?)?$/i,
  d: /^d(?:ays?)?$/i,
  h: /^h(?:rs?|ours?)?$/i,
  m: /^m(?:ins?|inutes?)?$/i,
  s: /^s(?:ecs?|econds?)?$/i,
  ms: /^(?:ms(?:ecs?)?|millis(?:econds?)?)$/i,
  us: /^(?:[u\xb5\u03bc]s(?:ecs?)?|micros(?:econds?)?)$/i,
  ns: /^(?:ns(?:ecs?)?|nanos(?:econds?)?)$/i,
};
const ISO_DURATION = /^P(?=.)([\d.]+W)?([\d.]+D)?(?:T(?=.)([\d.]+H)?([\d.]+M)?([\d.]+S)?)?$/i;
/** Hours, minutes and seconds, with the days before a point as .NET writes them. */
const CLOCK = /^(?:(\d+)\.)?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const DURATION = 'a duration: numbers with the units w, d, h, m, s, ms, us or ns, largest first';

/** Multiplies in decimal, so that 1.1s is 1100 and not 1100.0000000000002. `shift` moves the point to the left. */
function scale(amount: string, factor: number, shift = 0): number {
  const [whole, fraction = ''] = amount.replaceAll('_', '').split('.');
  return Number(`${BigInt(`${whole}${fraction}`) * BigInt(factor)}e-${fraction.length + shift}`);
}

const inMilliseconds = (amount: string, nanoseconds: number): number => scale(amount, nanoseconds, 6);

/** Splits off the number at the start. The amount is `''` where there is none, or the text is absurdly long. */
function splitAmount(text: string): [amount: string, rest: string] {
  const written = (text.length <= 400 && AMOUNT.exec(text)?.[0]) || '';
  const amount = written.includes('e') ? withoutExponent(written) : written;
  return amount.includes('e') ? ['', text] : [amount, text.slice(written.length).trimStart()];
}

const inRange = (value: number): number | Refusal =>
  value <= Number.MAX_SAFE_INTEGER ? value : expected('an amount in the safe range');

function sumOfParts(text: string): number | Refusal {
  let total = 0;
  let previous = Infinity;
  let rest = text;
  do {
    const [amount, after] = splitAmount(rest);
    const word = /^[a-z\xb5\u03bc]*/i.exec(after)?.[0] ?? '';
    if (word === 'M' || /^(?:mo|y)/i.test(word)) {
      return expected(DURATION, 'Months and years have no fixed length. Minutes are a lower-case m.');
    }
    const unit = Object.entries(UNIT_NAMES).find(([, names]) => names.test(word))?.[0];
    const factor = NANOSECONDS[unit as keyof typeof NANOSECONDS];
    if (amount === '' || !(factor < previous))
      return notANumber(DURATION, text, /^[kmgtp]i?b$/i.test(word) ? 'Read a size with bytes.' : undefined);
    total += inMilliseconds(amount, factor);
    previous = factor;
    rest = after.slice(word.length).trimStart();
  } while (rest !== '');
  return inRange(total);
}

function readClock(text: string): number | Refusal {
  const [, days = '0', hours, minutes, seconds] = CLOCK.exec(text) ?? [];
  return hours === undefined
    ? expected(
        'a duration as hours:minutes:seconds, or with units',
        text.split(':').length === 2 ? 'Two parts could start with hours or with minutes.' : undefined,
      )
    : sumOfParts(`${days}d${hours}h${minutes}m${seconds}s`);
}

export const durationType: ValueType<number> = {
  name: 'duration',
  noun: 'a duration',
  rules: 'number',
  parse(text, { unit }) {
    const [amount, rest] = splitAmount(text);
    if (amount !== '' && rest.startsWith(':')) return readClock(text);
    if (amount === '' || rest !== '') {
      const iso = text.length <= 400 && ISO_DURATION.exec(text);
      return sumOfParts(iso ? iso.slice(1).join('').toLowerCase() : text);
    }
    if (unit) return inRange(inMilliseconds(amount, NANOSECONDS[unit]));
    return scale(amount, 1) === 0 ? 0 : expected(DURATION, 'Add a unit, or give the getter a unit option.');
  },
  standIn: () => 60_000,
};

export const bytesType: ValueType<number> = {
  name: 'bytes',
  noun: 'a size in bytes',
  rules: 'number',
  parse(text, { base = 1024 }) {
    const [amount, rest] = splitAmount(text);
    const unit = /^(?:([kmgtp])(i)?b?|b|bytes?|)$/.exec(rest.toLowerCase());
    if (amount === '' || !unit)
      return notANumber(
        'a size: a number with an optional unit from B to PB',
        text,
        /^(?:m?s|min|[hdw])/.test(rest) && amount !== '' ? 'Read a length of time with duration.' : undefined,
      );
    const power = unit[1] ? 'kmgtp'.indexOf(unit[1]) + 1 : 0;
    const size = scale(amount, (unit[2] ? 1024 : base) ** power);
    const isFraction = !Number.isInteger(size) && (power === 0 || size < 1);
    return isFraction ? expected('a whole number of bytes') : inRange(Math.floor(size));
  },
  standIn: () => 1,
};
