import { expected, type Refusal } from '../base/value-type';
import { binaryType } from './binary';

/** Whether text is standard or URL-safe base64, with or without its padding. */
export function isBase64(text: string): boolean {
  const isWellFormed = /^(?:[A-Za-z\d+/]*|[\w-]*)={0,2}$/.test(text);
  return isWellFormed && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1);
}

function fromBase64(text: string): Uint8Array | Refusal {
  if (!isBase64(text)) {
    const hint = text.startsWith('-----BEGIN ') ? 'Read a PEM block with pem.' : undefined;
    return expected('base64 text, standard or URL-safe', hint);
  }
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

export const base64Type = /* @__PURE__ */ binaryType('base64', fromBase64, (text) =>
  /^[\da-f]+$/i.test(text) ? 'It has only hexadecimal digits: read those with hex.' : undefined,
);

/** Bytes as standard, padded base64. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
