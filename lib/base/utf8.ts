// jest's jsdom environment has no TextEncoder or TextDecoder, but it has Node's Buffer.

/** Text as UTF-8 bytes. */
export function toUtf8(text: string): Uint8Array {
  return typeof TextEncoder === 'function' ? new TextEncoder().encode(text) : globalThis.Buffer.from(text);
}

/** UTF-8 bytes as text, with U+FFFD for each piece that is not valid. */
export function fromUtf8(bytes: Uint8Array): string {
  return typeof TextDecoder === 'function'
    ? new TextDecoder().decode(bytes)
    : globalThis.Buffer.from(bytes).toString();
}
