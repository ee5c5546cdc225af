import { isTooLong } from '../base/limits';
import type { Literal } from '../base/literal';
import { isOfClass, isPlainObject, revealed } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import type { Origin } from '../base/source';
import { expected, Refusal, tooLong, type ValueType } from '../base/value-type';
import { dialectOf } from '../parsers/csv/dialect';
import { jsonPairs } from '../parsers/data/json';
import { winningValue } from '../parsers/data/tables';
import { stringType } from '../parsers/string';
import { convert } from './convert';
import { likelyCause } from './hints';
import { checkCount, findListMisuse, itemRefusal, itemsOf } from './list';

type Pair = readonly [key: string, value: unknown];

const PAIR = 'a key, = and a value';

function pairIn(item: unknown, options: AnyOptions): Pair | Refusal {
  if (typeof item !== 'string') return expected(PAIR);
  const quoteWhole = 'If a value holds the delimiter, quote its whole item, key and all.';
  const at = item.indexOf('=');
  if (at < 0)
    return expected(PAIR, likelyCause(item) ?? `${quoteWhole} Read items without keys with stringList.`);
  const [key, value] = [item.slice(0, at).trim(), item.slice(at + 1)];
  const { quote } = dialectOf(options);
  if (/^["'`\u2018\u201c]/.test(key)) return expected(PAIR, 'Its key starts with a literal quote.');
  const isCut = value.trimStart().startsWith(quote) && value.split(quote).length === 2;
  return isCut ? expected(PAIR, quoteWhole) : [key, options.trim === false ? value : value.trim()];
}

/** A value of a table as it was written, where it is a single one. */
function textOf(value: unknown): string | undefined {
  if (isOfClass('Literal', value)) return (value as Literal).text;
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

function pairsOf(given: unknown, options: AnyOptions): readonly (Pair | Refusal)[] | Refusal {
  const raw = revealed(given);
  if (isPlainObject(raw)) {
    const pairs = Object.entries(raw).map(([key, value]): Pair => [key, textOf(value)]);
    return isTooLong(pairs.join()) ? tooLong() : pairs;
  }
  if (typeof raw === 'string' && raw.trimStart().startsWith('{'))
    return isTooLong(raw) ? tooLong() : jsonPairs(raw);
  const items = itemsOf(raw, options);
  return items instanceof Refusal ? items : items.map((item) => pairIn(item, options));
}

function readMap(raw: unknown, options: AnyOptions, origin: Origin): Record<string, string> | Refusal {
  const pairs = pairsOf(raw, options);
  if (pairs instanceof Refusal) return pairs;
  const map = new Map<string, string>();
  function valueOf([key, value]: Pair): string | Refusal {
    if (key === '') return new Refusal('its key is empty');
    if (map.has(key)) return new Refusal('it repeats the key of an earlier item');
    if (value === undefined) return expected('text, a number or a boolean', 'Read nested data with json.');
    return convert(stringType, value, options, origin, false);
  }
  for (const pair of pairs) {
    const value = pair instanceof Refusal ? pair : valueOf(pair);
    if (value instanceof Refusal) return itemRefusal(value, map.size);
    map.set((pair as Pair)[0], value);
  }
  // Unlike an assignment, this makes `__proto__` a key like any other.
  return checkCount(map.size, options) ?? Object.fromEntries(map);
}

/** It lives here and not among the parsers because it is built on the list splitter. */
export const stringMapType: ValueType<Record<string, string>> = {
  name: 'stringMap',
  noun: 'key=value pairs',
  rules: 'text',
  merge: winningValue,
  split: readMap,
  parse: readMap,
  checkOptions: findListMisuse,
  standIn: () => ({}),
};
