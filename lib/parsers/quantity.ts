import { expected, Refusal, type ValueType } from '../base/value-type';
import { notANumber } from './number';

const AMOUNT = /^(?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)/;
const MILLISECONDS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const UNIT_NAMES = {
  w: /^w(?:ks?|eeks?)?$/i,
  d: /^d(?:ays?)?$/i,
  h: /^h(?:rs?|ours?)?$/i,
  m: /^m(?:ins?|inutes?)?$/i,
  s: /^s(?:ecs?|econds?)?$/i,
  ms: /^(?:ms(?:ecs?)?|millis(?:econds?)?)$/i,
};
const ISO_DURATION = /^P(?=.)([\d.]+W)?([\d.]+D)?(?:T(?=.)([\d.]+H)?([\d.]+M)?([\d.]+S)?)?$/i;
const DURATION = 'a duration: numbers with the units w, d, h, m, s or ms, largest first';

/** Multiplies in decimal, so that 1.1s is 1100 and not 1100.0000000000002. */
function scale(amount: string, factor: number): number {
  const [whole, fraction = ''] = amount.replaceAll('_', '').split('.');
  return Number(`${BigInt(`${whole}${fraction}`) * BigInt(factor)}e-${fraction.length}`);
}

/** Splits off the number at the start. The amount is `''` where there is none, or the text is absurdly long. */
function splitAmount(text: string): [amount: string, rest: string] {
  const amount = (text.length <= 400 && AMOUNT.exec(text)?.[0]) || '';
  return [amount, text.slice(amount.length).trimStart()];
}

const inRange = (value: number): number | Refusal =>
  value <= Number.MAX_SAFE_INTEGER ? value : expected('an amount in the safe range');

function sumOfParts(text: string): number | Refusal {
  let total = 0;
  let previous = Infinity;
  let rest = text;
  do {
    const [amount, after] = splitAmount(rest);
    const word = /^[a-z]*/i.exec(after)?.[0] ?? '';
    if (word === 'M' || /^(?:mo|y)/i.test(word)) {
      return expected(DURATION, 'Months and years have no fixed length. Minutes are a lower-case m.');
    }
    const unit = Object.entries(UNIT_NAMES).find(([, names]) => names.test(word))?.[0];
    const factor = MILLISECONDS[unit as keyof typeof MILLISECONDS];
    if (amount === '' || !(factor < previous)) return notANumber(DURATION, text);
    total += scale(amount, factor);
    previous = factor;
    rest = after.slice(word.length).trimStart();
  } while (rest !== '');
  return inRange(total);
}

export const durationType: ValueType<number> = {
  name: 'duration',
  noun: 'a duration',
  rules: 'number',
  parse(text, { unit }) {
    const [amount, rest] = splitAmount(text);
    if (amount === '' || rest !== '') {
      const iso = text.length <= 400 && ISO_DURATION.exec(text);
      return sumOfParts(iso ? iso.slice(1).join('').toLowerCase() : text);
    }
    if (unit) return inRange(scale(amount, MILLISECONDS[unit]));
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
      return notANumber('a size: a number with an optional unit from B to PB', text);
    const power = unit[1] ? 'kmgtp'.indexOf(unit[1]) + 1 : 0;
    const size = scale(amount, (unit[2] ? 1024 : base) ** power);
    const isFraction = !Number.isInteger(size) && (power === 0 || size < 1);
    return isFraction ? expected('a whole number of bytes') : inRange(Math.floor(size));
  },
  standIn: () => 1,
};
