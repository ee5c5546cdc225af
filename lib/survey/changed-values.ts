import { isBuiltIn, isPlainObject, revealed } from '../base/objects';
import type { Finding } from '../base/recorder';

/** One direction is not enough: `Math.min(n, 4)` and `text || 'none'` hide a change in the other. */
export type Direction = 'up' | 'down';

const YEAR_AND_MORE = 400.3 * 86_400_000;

function changedNumber(value: number, direction: Direction): number {
  if (direction === 'up') return value * 2 + 7;
  return value === 0 ? -1 : 0;
}

export const changedTime = (time: number, direction: Direction): number =>
  time + (direction === 'up' ? YEAR_AND_MORE : -YEAR_AND_MORE);

/** Changes every word and number of a text and keeps its form, so that a URL or a path is still one. */
export function changedText(text: string): string {
  const next = (letter: string): string =>
    String.fromCharCode(letter.charCodeAt(0) + (/z/i.test(letter) ? -25 : 1));
  const changed = text.replace(
    /^[\w+.-]{1,40}:\/\/|%[\da-f]{2}|(\d{1,9})|([a-z])/gi,
    (part, digits, letter) => (letter ? next(part) : digits ? String(Math.abs(Number(part) - 1)) : part),
  );
  return /[a-z]$/i.test(changed) || changed === text ? `${changed}x` : changed;
}

/** Another value of the same kind, or `undefined` where we know of none. */
function changed(given: unknown, direction: Direction, depth = 0): unknown {
  const value = revealed(given);
  const inner = (item: unknown): unknown =>
    (depth < 20 ? changed(item, direction, depth + 1) : undefined) ?? item;
  if (typeof value === 'string') return direction === 'up' ? changedText(value) : '';
  if (typeof value === 'number') return changedNumber(value, direction);
  if (typeof value === 'bigint') return direction === 'up' ? value * 2n + 7n : 0n;
  if (typeof value === 'boolean') return !value;
  if (isBuiltIn(value, 'Date')) return new Date(changedTime(+value, direction));
  if (isBuiltIn(value, 'RegExp')) return new RegExp(`${value.source}|x`);
  if (isBuiltIn(value, 'Uint8Array')) return value.map((byte) => byte + 1);
  if (isBuiltIn(value, 'URL')) {
    const href = changedText(value.href);
    return URL.canParse(href) ? new URL(href) : undefined;
  }
  if (Array.isArray(value)) {
    if (direction === 'down') return [];
    return value.length > 0 ? [...value, value[0]].map(inner) : undefined;
  }
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]))
    : undefined;
}

/** What a getter returns in a run that looks for what depends on it. An unset setting gets a value. */
export function changedValue({ type, setting }: Finding, value: unknown, direction: Direction): unknown {
  return changed(value, direction) ?? (direction === 'up' ? type.standIn(setting.options) : value);
}
