import { isBuiltIn } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import { expected, Refusal, type ValueType } from '../base/value-type';

const MONTHS = 'january february march april may june july august september october november december';
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday';
/** Hours from UTC of the zone names in RFC 2822. */
const ZONES: Record<string, number> = {
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

// Each pattern sees lower-case text of at most 100 characters, with single spaces.
const DAY_FORMS = [
  /^(?<year>\d{4}|[+-]\d{6})([-/])(?<month>\d\d?)\2(?<day>\d\d?)(?:[t ](?<time>.+))?$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?:t(?<time>.+))?$/,
  /^(?:(?<weekday>[a-z]+),? )?(?<day>\d\d?)(?:st|nd|rd|th)?[ -](?<month>[a-z]+)\.?,?[ -](?<year>\d{4})(?:,? (?<time>.+))?$/,
  /^(?:(?<weekday>[a-z]+),? )?(?<month>[a-z]+)\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})(?:,? (?<time>.+))?$/,
];
const TIME =
  /^(?<hour>\d\d?(?=:)|\d\d)(?<colon>:?)(?<minute>\d\d)(?:\k<colon>(?<second>\d\d)(?:[.,](?<fraction>\d+))?)? ?(?<half>[ap]m)? ?(?<zone>z|utc?|gmt|[ecmp][sd]t|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)?(?: \(.*\))?$/;

type Parts = Partial<Record<string, string>>;

/** The position of a name, given whole or by at least its first three letters. */
function positionIn(names: string, word: string): number {
  return word.length < 3 ? -1 : names.split(' ').findIndex((name) => name.startsWith(word));
}

/** Minutes from UTC, or NaN for an offset that can't be. */
function offsetOf(zone: string): number {
  const [, sign, hours, minutes = '0'] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (!sign) return (ZONES[zone] ?? 0) * 60;
  if (Number(hours) > 23 || Number(minutes) > 59) return NaN;
  return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1);
}

function hourOf({ hour = '0', half }: Parts): number {
  const number = Number(hour);
  if (!half) return number;
  return number >= 1 && number <= 12 ? (number % 12) + (half === 'pm' ? 12 : 0) : NaN;
}

function build(parts: Parts, { timeZone }: AnyOptions): Date | Refusal {
  const { month: monthText = '', fraction = '', weekday, zone, time } = parts;
  const month = /\d/.test(monthText) ? Number(monthText) - 1 : positionIn(MONTHS, monthText);
  const [year, day, hour] = [Number(parts.year), Number(parts.day), hourOf(parts)];
  const [minute, second] = [Number(parts.minute ?? 0), Number(parts.second ?? 0)];
  const millisecond = Number(fraction.padEnd(3, '0').slice(0, 3));

  // The setters, unlike the constructor, leave the years 0 to 99 alone.
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  if (date.getUTCMonth() !== month || date.getUTCDate() !== day)
    return expected('a day that the calendar has');
  if (weekday && positionIn(WEEKDAYS, weekday) !== date.getUTCDay())
    return expected('the weekday of that date');
  if (!(hour < 24 && minute < 60 && second < 60)) return expected('a time that the clock has');

  if (zone || (timeZone ? timeZone === 'utc' : !time)) {
    date.setUTCHours(hour, minute - (zone ? offsetOf(zone) : 0), second, millisecond);
    return Number.isNaN(+date) ? expected('a zone offset and a year in range') : date;
  }
  date.setHours(12);
  date.setFullYear(year, month, day);
  date.setHours(hour, minute, second, millisecond);
  const exists =
    date.getDate() === day && (!time || (date.getHours() === hour && date.getMinutes() === minute));
  return exists ? date : new Refusal('the local clock skips that time', 'Add a zone offset.');
}

export const dateType: ValueType<Date> = {
  name: 'date',
  noun: 'a date',
  rules: 'date',
  parse(given, options) {
    const text = given.length > 100 ? '' : given.toLowerCase().replace(/\s+/g, ' ');
    const day = DAY_FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
    const time = day?.time === undefined ? {} : TIME.exec(day.time)?.groups;
    if (day && time) return build({ ...day, ...time }, options);
    const isAmbiguous = /^\d\d?[-/.]\d\d?[-/.]\d/.test(text);
    return expected(
      'a date as YYYY-MM-DD, with an optional time and zone',
      isAmbiguous
        ? 'Day and month could be either way round: put the year first, or name the month.'
        : undefined,
    );
  },
  fromTyped(value) {
    if (!isBuiltIn(value, 'Date')) return undefined;
    return Number.isNaN(+value) ? expected('a valid date') : new Date(+value);
  },
  standIn: () => new Date(0),
};
