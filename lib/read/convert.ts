import { isTooLong } from '../base/limits';
import type { AnyOptions } from '../base/option-types';
import type { Origin } from '../base/source';
import { Refusal, tooLong, type ValueType } from '../base/value-type';
import { constrain } from './constraints';
import { convertTyped } from './convert-typed';
import { likelyCause } from './hints';

/** Parses and constrains one value or list item. `trim` says whether a string loses its outer space. */
export function convert<T>(
  type: ValueType<T>,
  raw: unknown,
  options: AnyOptions,
  origin: Origin,
  trim: boolean,
): T | Refusal {
  if (typeof raw !== 'string')
    return convertTyped(type, raw, options, (text) => convert(type, text, options, origin, trim));
  if (isTooLong(raw)) return tooLong();
  const text = trim || !type.keepsSpace ? raw.trim() : raw;
  const value = type.parse(text, options, origin);
  const refusal = value instanceof Refusal ? value : constrain(type, value, text, options);
  return refusal ? new Refusal(refusal.reason, likelyCause(text) ?? refusal.hint) : value;
}
