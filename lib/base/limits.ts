import { toUtf8 } from './utf8';

export const MAX_VALUE_BYTES = 1048576;
export const MAX_DEPTH = 100;

/** Whether text is past the limit on one value, counted in UTF-8 bytes. */
export function isTooLong(text: string): boolean {
  if (text.length * 3 <= MAX_VALUE_BYTES) return false;
  return text.length > MAX_VALUE_BYTES || toUtf8(text).length > MAX_VALUE_BYTES;
}
