import { constrain } from './constraints';
import { likelyCause } from './hints';
import { isTooLong } from './limits';
import { Literal } from './literal';
import { isBuiltIn, isPlainObject } from './objects';
import type { AnyOptions } from './option-types';
import { Secret } from './secret';
import type { Origin } from './source';
import { expected, Refusal, type ValueType } from './value-type';

export const tooLong = (): Refusal => new Refusal('the value is past the limit of 1 MiB');

/** The text of a typed value, where it has one that this type can trust. */
function spell(type: ValueType<unknown>, raw: unknown): string | Refusal {
  if (raw instanceof Literal) return raw.text;
  if (typeof raw === 'boolean' || isBuiltIn(raw, 'URL')) return String(raw);
  const isNumber = typeof raw === 'number' || typeof raw === 'bigint';
  if (isNumber && type.rules === 'number') return String(raw);
  if (isNumber || isBuiltIn(raw, 'Date')) {
    const found = isNumber ? 'number' : 'date';
    return expected(`${type.noun}, not a ${found}`, 'If it is meant as text, quote it to keep its spelling.');
  }
  const found = Array.isArray(raw) ? 'a list' : isPlainObject(raw) ? 'a table' : 'a value of another type';
  return expected(`${type.noun}, not ${found}`);
}

/** Parses and constrains one value or list item. `trim` says whether a string loses its outer space. */
export function convert<T>(
  type: ValueType<T>,
  given: unknown,
  options: AnyOptions,
  origin: Origin,
  trim: boolean,
): T | Refusal {
  let text = given;
  if (typeof text !== 'string') {
    const raw: unknown = given instanceof Secret ? given.reveal() : given;
    const typed = typeof raw === 'string' ? undefined : type.fromTyped?.(raw, options);
    if (typed instanceof Refusal) return typed;
    if (typed !== undefined) return constrain(type, typed, '', options) ?? typed;
    text = typeof raw === 'string' ? raw : spell(type, raw);
    if (typeof text !== 'string') return text as Refusal;
  }
  if (isTooLong(text)) return tooLong();
  const clean = trim || !type.keepsSpace ? text.trim() : text;
  const value = type.parse(clean, options, origin);
  const refusal = value instanceof Refusal ? value : constrain(type, value, clean, options);
  return refusal ? new Refusal(refusal.reason, likelyCause(clean) ?? refusal.hint) : value;
}
