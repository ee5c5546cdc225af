import { isBuiltIn, isPlainObject } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import { Secret } from '../base/secret';
import type { Setting } from '../base/setting';
import { toBase64 } from './base64';
import { dialectOf } from './csv/dialect';
import { toHex } from './hex';
import { hostPortText } from './network/host-port';

const DURATION_UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };
const SIZE_UNITS = { TiB: 1024 ** 4, GiB: 1024 ** 3, MiB: 1024 ** 2, KiB: 1024 };

/** An amount in the largest unit that divides it. */
function inUnits(amount: number, units: Record<string, number>, smallest: string): string {
  const [unit, size] = Object.entries(units).find(([, factor]) => amount % factor === 0) ?? [smallest, 1];
  return amount === 0 ? '0' : `${amount / size}${unit}`;
}

/** A whole number with the prefix that shells and C give its radix. */
function inRadix(value: number, radix: 8 | 16): string {
  return `${value < 0 ? '-' : ''}${radix === 16 ? '0x' : value === 0 ? '' : '0'}${Math.abs(value).toString(radix)}`;
}

/** A map as `key=value` items, or as JSON where those wouldn't read back. */
function mapText(map: Record<string, unknown>, options: AnyOptions): string {
  const pairs = Object.entries(map).map(([key, value]) => [key, String(value)] as const);
  const { quote } = dialectOf(options);
  const isPlain = pairs.every(
    ([key, value]) => /^\w[\w./-]*$/.test(key) && value === value.trim() && !value.startsWith(quote),
  );
  return isPlain && pairs.length > 0
    ? listText(
        pairs.map((pair) => pair.join('=')),
        options,
      )
    : JSON.stringify(map);
}

function itemText(type: string, value: unknown, options: AnyOptions): string | undefined {
  if (value instanceof Secret) return itemText(type, value.reveal(), options);
  if (type === 'stringMap' && isPlainObject(value)) return mapText(value, options);
  if (type === 'hostPort' && isPlainObject(value))
    return hostPortText({ host: String(value.host), port: value.port });
  if (type === 'integer' && options.radix && Number.isInteger(value))
    return inRadix(value as number, options.radix);
  if (type === 'json') return JSON.stringify(value);
  if (type === 'duration' && typeof value === 'number') return inUnits(value, DURATION_UNITS, 'ms');
  if (type === 'bytes' && typeof value === 'number') return inUnits(value, SIZE_UNITS, '');
  if (isBuiltIn(value, 'Date')) return value.toJSON() ?? undefined;
  if (isBuiltIn(value, 'Uint8Array')) return type === 'hex' ? toHex(value) : toBase64(value);
  const hasText = typeof value !== 'object' || isBuiltIn(value, 'URL') || isBuiltIn(value, 'RegExp');
  return hasText && value !== undefined && typeof value !== 'function' ? String(value) : undefined;
}

/**
 * A value as text in the form that its getter reads, or `undefined` where it has none. It is not masked.
 * A value that the getter wouldn't accept, as a default may be, doesn't read back.
 */
export function canonicalText(
  { type, options }: Pick<Setting, 'type' | 'options'>,
  value: unknown,
): string | undefined {
  if (!type.endsWith('List') || !Array.isArray(value)) return itemText(type, value, options);
  if (value.length === 0) return '[]';
  const items = value.map((item) => itemText(type.slice(0, -'List'.length), item, options));
  return items.every((item) => item !== undefined) ? listText(items, options) : undefined;
}

function listText(items: readonly string[], options: AnyOptions): string {
  const { delimiter, quote, escape } = dialectOf(options);
  const quoted = (item: string): string =>
    quote +
    [...item]
      .map((character) => (character === quote || character === escape ? escape : '') + character)
      .join('') +
    quote;
  const needsQuotes = (item: string): boolean =>
    /^$|^\s|^\[(?![\da-f]*:[\da-f]*:[\da-f:.]*\]:\d+$)|\s$|[\r\n]/.test(item) ||
    [...delimiter, quote].some((character) => item.includes(character));
  return items.map((item) => (needsQuotes(item) ? quoted(item) : item)).join(delimiter);
}
