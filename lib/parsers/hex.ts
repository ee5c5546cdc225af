import { expected, type Refusal } from '../base/value-type';
import { isBase64 } from './base64';
import { binaryType } from './binary';

const NOUN = 'hexadecimal digits, two for each byte';

function fromHex(text: string): Uint8Array | Refusal {
  const digits = text.replace(/^0x(?=.)/i, '');
  if (/[^\da-f]/i.test(digits)) {
    if (/^[\da-f: -]+$/i.test(digits)) return expected(NOUN, 'Leave out the separators.');
    return expected(NOUN, isBase64(text) ? 'If it is base64, read it with base64.' : undefined);
  }
  if (digits.length % 2 === 1) return expected(NOUN, 'The number of digits is odd.');
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export const hexType = /* @__PURE__ */ binaryType('hex', fromHex);

/** Bytes as lower-case hexadecimal digits. */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
