import { MASK } from '../base/secret';
import { toUtf8 } from '../base/utf8';
import { toBase64 } from '../parsers/base64';

/** Text of this shape is part of other words and numbers by chance. */
const COMMON = /^(?:.{1,3}|[a-z]{4,7}|\d{4,7})$/i;
/** Two letters, or two digits, belong to one word or number. */
const JOINED = /[a-z]{2}|\d\d/i;

export const unpaddedBase64 = (bytes: Uint8Array): string => toBase64(bytes).replace(/=+$/, '');

export function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => new URLSearchParams(`a=${run}`).get('a') as string);
}

/** The forms in which a value commonly ends up inside other text. */
export function spellingsOf(value: string): string[] {
  if (value.trim() === '') return [];
  const escaped = JSON.stringify(value).slice(1, -1);
  const plain = [value, value.trim(), value.replaceAll(' ', '+'), value.replaceAll('\\n', '\n').trim()];
  return [...new Set([...plain, escaped, unpaddedBase64(toUtf8(value))])].filter(Boolean);
}

function without(text: string, value: string): string {
  const isInsideWord = (at: number): boolean =>
    [at, at + value.length].some((edge) => JOINED.test(text.charAt(edge - 1) + text.charAt(edge)));
  return text.replaceAll(value, (_, at: number) => (COMMON.test(value) && isInsideWord(at) ? value : MASK));
}

/**
 * A text with `****` for each of the values: as it is, trimmed, escaped for JSON or a URL, or in base64.
 * A short word or number is taken out only where it stands by itself, so `app` leaves `happy` alone.
 * The limit: a piece of a value, another case of it, or any other encoding is not found.
 */
export function withoutValues(text: string, values: Iterable<string>): string {
  // The longest go first, as they may hold the others.
  const spellings = [...new Set([...values].flatMap(spellingsOf))].sort((a, b) => b.length - a.length);
  // Encoders differ in what they escape, so a word that has escapes is decoded, and goes whole.
  const withoutEncoded = (word: string): string => {
    const decoded = percentDecoded(word);
    const isHeld = (value: string): boolean => !word.includes(value) && without(decoded, value) !== decoded;
    return decoded !== word && spellings.some(isHeld) ? MASK : word;
  };
  return spellings.reduce(without, text.replace(/\S+/g, withoutEncoded));
}
