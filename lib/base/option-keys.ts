import { nearest } from './nearest-name';
import { isPlainObject } from './objects';

/** The code of the TypeError for an option that doesn't exist. No value of a variable can be its cause. */
export const UNKNOWN_OPTION = 'UNKNOWN_OPTION';

/** The words for an option that doesn't exist, with the one that was `meant`, or else the nearest. */
export function unknownOption(key: string, known: readonly string[], meant?: string): string {
  const near =
    meant ??
    nearest(key, known, Math.min(3, Math.floor(key.length / 3))) ??
    known.find((name) => name.toLowerCase().includes(key.toLowerCase()));
  return `unknown option ${key}. ${near ? `Did you mean ${near}?` : `Known: ${known.join(', ')}.`}`;
}

/** Throws a TypeError where the options of `call`, which is not a getter, hold an unknown key. */
export function checkKeys(call: string, options: object, known: readonly string[]): void {
  if (!isPlainObject(options)) throw new TypeError(`${call}: the options must be an object.`);
  const key = Object.keys(options).find((name) => !known.includes(name));
  if (key === undefined) return;
  throw Object.assign(new TypeError(`${call}: ${unknownOption(key, known)}`), { code: UNKNOWN_OPTION });
}
