import { printable } from '../../base/errors';
import { isBuiltIn, isPlainObject } from '../../base/objects';
import type { Setting } from '../../base/setting';

/** JSON's escapes are all TOML's too. */
const tomlString = (text: string): string => printable(JSON.stringify(text));

/** A dotted key, with quotes where a part needs them. */
export function tomlKey(path: readonly string[]): string {
  return path.map((part) => (/^[\w-]+$/.test(part) ? part : tomlString(part))).join('.');
}

/** A value on one line of TOML. `undefined` where TOML has no way to write it, as for `null`. */
export function tomlValue(value: unknown): string | undefined {
  if (typeof value === 'string') return tomlString(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
    return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  }
  if (isBuiltIn(value, 'Date')) return value.toISOString();
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  const items = Object.entries(value).map(([key, item]) => [key, tomlValue(item)] as const);
  if (items.some(([, text]) => text === undefined)) return undefined;
  if (Array.isArray(value)) return `[${items.map(([, text]) => text).join(', ')}]`;
  return items.length === 0
    ? '{}'
    : `{ ${items.map(([key, text]) => `${tomlKey([key])} = ${text}`).join(', ')} }`;
}

/** Whether a setting's values are numbers or booleans in TOML. All others are written as text. */
export const isBare = ({ type, options }: Setting): boolean =>
  /^(?:integer|integerEnum|float|port|boolean)$/.test(type) && !options.radix;
