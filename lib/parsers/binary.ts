import { isBuiltIn } from '../base/objects';
import type { AnyOptions } from '../base/option-types';
import { expected, Refusal, type ValueType } from '../base/value-type';

/** The type of bytes that are written as text. `hintFor` may explain why a text gave too few or too many. */
export function binaryType(
  name: string,
  decode: (text: string) => Uint8Array | Refusal,
  hintFor?: (text: string) => string | undefined,
): ValueType<Uint8Array> {
  function sized(bytes: Uint8Array, options: AnyOptions, text = ''): Uint8Array | Refusal {
    const { minBytes = 0, maxBytes = Infinity } = options;
    if (bytes.length < minBytes) return expected(`at least ${minBytes} bytes, once decoded`);
    return bytes.length > maxBytes
      ? expected(`at most ${maxBytes} bytes, once decoded`, hintFor?.(text))
      : bytes;
  }
  return {
    name,
    noun: `${name} text`,
    parse(text, options) {
      // Tools wrap long output into lines.
      const bytes = decode(text.replace(/[\r\n]/g, ''));
      return bytes instanceof Refusal ? bytes : sized(bytes, options, text);
    },
    fromTyped: (value, options) =>
      isBuiltIn(value, 'Uint8Array') ? sized(Uint8Array.from(value), options) : undefined,
    checkOptions: ({ minBytes = 0, maxBytes = Infinity }) =>
      minBytes > maxBytes ? 'minBytes is greater than maxBytes.' : undefined,
    standIn: ({ minBytes = 0, maxBytes = Infinity }) =>
      new Uint8Array(Math.min(Math.max(32, minBytes), maxBytes)),
  };
}
