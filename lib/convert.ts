import { constrain } from './constraints';
import { likelyCause } from './hints';
import { isTooLong } from './limits';
import type { Literal } from './literal';
import { isBuiltIn, isOfClass, isPlainObject, revealed } from './objects';
import type { AnyOptions } from './option-types';

import { NO_OPTIONS } from './options';
import type { Origin } from './source';
import { expected, Refusal, type ValueType } from './value-type';

export const tooLong = (): Refusal => new Refusal('the value is past the limit of 1 MiB');

/** The text of a typed value, where it has one that this type can trust. */
function spell(type: ValueType<unknown>, raw: unknown): string | Refusal {
  if (isOfClass('Literal', raw)) return (raw as Literal).text;
  if (typeof raw === 'boolean' || isBuiltIn(raw, 'URL')) return String(raw);
  const isNumber = typeof raw === 'number' || typeof raw === 'bigint';
  if (isNumber && type.rules === 'number') return String(raw);
  if (isNumber || isBuiltIn(raw, 'Date'))
    return expected(type.noun, 'If it is text, quote it to keep its spelling.');
  return expected(
    `${type.noun}, not ${Array.isArray(raw) ? 'a list' : isPlainObject(raw) ? 'a table' : 'an object'}`,
  );
}

function convertTyped<T>(
  type: ValueType<T>,
  raw: unknown,
  options: AnyOptions,
  origin: Origin,
  trim: boolean,
): T | Refusal {
  const typed = typeof raw === 'string' ? undefined : type.fromTyped?.(raw, options);
  if (typed !== undefined)
    return typed instanceof Refusal ? typed : (constrain(type, typed, '', options) ?? typed);
  const text = typeof raw === 'string' ? raw : spell(type, raw);
  return typeof text === 'string' ? convert(type, text, options, origin, trim) : text;
}

/** Parses and constrains one value or list item. `trim` says whether a string loses its outer space. */
export function convert<T>(
  type: ValueType<T>,
  raw: unknown,
  options: AnyOptions,
  origin: Origin,
  trim: boolean,
): T | Refusal {
  if (typeof raw !== 'string') return convertTyped(type, revealed(raw), options, origin, trim);
  if (isTooLong(raw)) return tooLong();
  const text = trim || !type.keepsSpace ? raw.trim() : raw;
  const value = type.parse(text, options, origin);
  const refusal =
    value instanceof Refusal ? value : options !== NO_OPTIONS && constrain(type, value, text, options);
  return refusal ? new Refusal(refusal.reason, likelyCause(text) ?? refusal.hint) : value;
}
