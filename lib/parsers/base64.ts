import { isBuiltIn } from '../base/objects';
import { expected, type ValueType } from '../base/value-type';

export const base64Type: ValueType<Uint8Array> = {
  name: 'base64',
  noun: 'base64 text',
  parse(wrapped) {
    // Tools wrap long base64 into lines.
    const text = wrapped.replace(/[\r\n]/g, '');
    const isWellFormed = /^(?:[A-Za-z\d+/]*|[\w-]*)={0,2}$/.test(text);
    if (!isWellFormed || (text.endsWith('=') ? text.length % 4 !== 0 : text.length % 4 === 1)) {
      return expected('base64 text, standard or URL-safe');
    }
    const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    return Uint8Array.from(binary, (character) => character.charCodeAt(0));
  },
  fromTyped: (value) => (isBuiltIn(value, 'Uint8Array') ? Uint8Array.from(value) : undefined),
  standIn: () => new Uint8Array(32),
};

/** Bytes as standard, padded base64. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
