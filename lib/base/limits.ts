import { toUtf8 } from './utf8';

export const MAX_VALUE_BYTES = 1048576;
export const TOO_LONG = 'the value is past the limit of 1 MiB';
export const MAX_DEPTH = 100;
/** The keys and list items of one file, together. */
export const MAX_ITEMS = 100_000;
/** The characters of a key, with those of the tables above it and a dot after each. */
export const MAX_KEY_PATH = 1024;
/** The warnings of one file that are told one by one. The rest are only counted. */
export const MAX_WARNINGS = 100;

/** Whether text is past the limit on one value, counted in UTF-8 bytes. */
export function isTooLong(text: string): boolean {
  if (text.length * 3 <= MAX_VALUE_BYTES) return false;
  return text.length > MAX_VALUE_BYTES || toUtf8(text).length > MAX_VALUE_BYTES;
}
