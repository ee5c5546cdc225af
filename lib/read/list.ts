import { isTooLong } from '../base/limits';
import type { Literal } from '../base/literal';
import { isOfClass, isPlainObject, revealed } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import type { Origin } from '../base/source';
import { expected, Refusal, tooLong, type ValueType } from '../base/value-type';
import { bracketedItems } from '../parsers/csv/brackets';
import { dialectOf, findDialectMisuse } from '../parsers/csv/dialect';
import { splitCsv } from '../parsers/csv/split';
import { crossed } from './check-options';
import { convert } from './convert';
import { defineGetter } from './getter';

const isLiteral = (value: unknown): value is Literal => isOfClass('Literal', value);

/** The items of a list in any of its forms, not yet converted. */
export function itemsOf(
  given: unknown,
  options: AnyOptions,
  type?: ValueType<unknown>,
): readonly unknown[] | Refusal {
  const raw = revealed(given);
  if (typeof raw !== 'string') {
    if (isLiteral(raw) && Array.isArray(raw.value)) return itemsOf(raw.value, options);
    if (isPlainObject(raw)) return expected('a list, not a table');
    if (!Array.isArray(raw)) return [raw];
    const texts = raw.map((item) => (isLiteral(item) ? item.text : typeof item === 'string' ? item : ''));
    return isTooLong(texts.join(',')) ? tooLong() : raw;
  }
  if (isTooLong(raw)) return tooLong();
  const dialect = dialectOf(options);
  const text = raw.trim();
  if (text === '') return [];
  const items = (text.startsWith('[') && bracketedItems(text, dialect.delimiter)) || splitCsv(raw, dialect);
  return (items instanceof Refusal && type?.splitOwn?.(text, options)) || items;
}

function itemHint(item: unknown, options: AnyOptions): string | undefined {
  if (item === '') return 'The item is empty.';
  const { delimiter } = dialectOf(options);
  return typeof item === 'string' && /[;|,\s]/.test(item)
    ? `The delimiter is ${JSON.stringify(delimiter)}: if the list uses another, set the delimiter option.`
    : undefined;
}

/** Says what is wrong with the options that all lists take. */
export function findListMisuse(options: AnyOptions): string | undefined {
  return crossed('Items', options.minItems, options.maxItems) ?? findDialectMisuse(options);
}

/** Holds a number of items to `minItems` and `maxItems`. */
export function checkCount(
  count: number,
  { minItems = 0, maxItems = Infinity }: AnyOptions,
): Refusal | undefined {
  if (count < minItems) return expected(`at least ${minItems} item(s)`);
  return count > maxItems ? expected(`at most ${maxItems} item(s)`) : undefined;
}

/** The refusal of one item as that of the whole value. */
export function itemRefusal({ reason, hint }: Refusal, index: number, moreHint?: string): Refusal {
  return new Refusal(`item ${index + 1}: ${reason}`, [hint, moreHint].filter(Boolean).join(' '), index);
}

/** The type of a list whose items are of a type. */
export function listOf<T>(type: ValueType<T>): ValueType<unknown> {
  function split(raw: unknown, options: AnyOptions, origin: Origin): T[] | Refusal {
    const items = itemsOf(raw, options, type);
    if (items instanceof Refusal) return items;
    const miscount = checkCount(items.length, options);
    if (miscount) return miscount;
    const values: T[] = [];
    for (const item of items) {
      const value = convert(type, item, options, origin, false);
      if (value instanceof Refusal) return itemRefusal(value, values.length, itemHint(item, options));
      values.push(value);
    }
    return values;
  }
  return {
    ...type,
    name: `${type.name}List`,
    noun: `a list, each item ${type.noun}`,
    merge: undefined,
    split,
    standIn: (options) => [type.standIn(options)],
    checkOptions: (options) => findListMisuse(options) ?? type.checkOptions?.(options),
  };
}

/** Makes the list twin of a value type's getter. `G` is its public signature. */
export function defineListGetter<G>(type: ValueType<unknown>): G {
  return defineGetter<G>(listOf(type));
}

/** Makes the getter of a type that has a list twin, which its hint names where that would read a refused value. */
export function defineItemGetter<G>(type: ValueType<unknown>): G {
  function parse(text: string, options: AnyOptions, origin: Origin): unknown {
    const value = type.parse(text, options, origin);
    if (!(value instanceof Refusal) || !text.includes(',')) return value;
    if (text.split(',', 100).some((item) => type.parse(item.trim(), options, origin) instanceof Refusal))
      return value;
    return new Refusal(value.reason, `${value.hint ?? ''} Read several with ${type.name}List.`.trim());
  }
  return defineGetter<G>({ ...type, parse });
}
