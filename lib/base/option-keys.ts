import { nearest } from './nearest-name';
import { isPlainObject } from './objects';

/** The words for an option that doesn't exist, with the nearest that does. */
export function unknownOption(key: string, known: readonly string[]): string {
  const near = nearest(key, known, 3) ?? known.find((name) => name.toLowerCase().includes(key.toLowerCase()));
  return `unknown option ${key}. ${near ? `Did you mean ${near}?` : `Known: ${known.join(', ')}.`}`;
}

/** Throws a TypeError where the options of `call`, which is not a getter, hold an unknown key. */
export function checkKeys(call: string, options: object, known: readonly string[]): void {
  if (!isPlainObject(options)) throw new TypeError(`${call}: the options must be an object.`);
  const key = Object.keys(options).find((name) => !known.includes(name));
  if (key !== undefined) throw new TypeError(`${call}: ${unknownOption(key, known)}`);
}
