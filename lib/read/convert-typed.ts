import type { Literal } from '../base/literal';
import { isBuiltIn, isOfClass, isPlainObject, revealed } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import { expected, Refusal, type ValueType } from '../base/value-type';
import { constrain } from './constraints';

/** The text of a typed value, where it has one that this type can trust. */
function spell(type: ValueType<unknown>, raw: unknown, { radix }: AnyOptions): string | Refusal {
  if (isOfClass('Literal', raw)) {
    const { text, value } = raw as Literal;
    // A file's 0x1F is a number. Without a radix, the parsers of numbers read decimal digits only.
    return type.rules === 'number' && !radix && /^[+-]?0[xob]/.test(text) ? String(value) : text;
  }
  if (typeof raw === 'boolean' || isBuiltIn(raw, 'URL')) return String(raw);
  const isNumber = typeof raw === 'number' || typeof raw === 'bigint';
  if (isNumber && type.rules === 'number') return String(raw);
  if (isNumber || isBuiltIn(raw, 'Date'))
    return expected(type.noun, 'If it is text, quote it to keep its spelling.');
  return expected(
    `${type.noun}, not ${Array.isArray(raw) ? 'a list' : isPlainObject(raw) ? 'a table' : 'an object'}`,
  );
}

/** Converts a value that is not text: as it is where its type takes that, else by giving its text to `fromText`. */
export function convertTyped<T>(
  type: ValueType<T>,
  given: unknown,
  options: AnyOptions,
  fromText: (text: string) => T | Refusal,
): T | Refusal {
  const raw = revealed(given);
  if (typeof raw === 'string') return fromText(raw);
  const typed = type.fromTyped?.(raw, options);
  if (typed !== undefined)
    return typed instanceof Refusal ? typed : (constrain(type, typed, '', options) ?? typed);
  const text = spell(type, raw, options);
  return typeof text === 'string' ? fromText(text) : text;
}
