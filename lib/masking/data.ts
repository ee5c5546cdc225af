import { isBuiltIn } from '../base/objects';
import { DECLARE } from '../base/tool';
import { fromUtf8 } from '../base/utf8';

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const isError = (value: unknown): value is Error =>
  isBuiltIn(value, 'Error') || isBuiltIn(value, 'DOMException');

const hasPrivatePairs = (value: unknown): value is FormData | Headers | URLSearchParams =>
  isBuiltIn(value, 'FormData') || isBuiltIn(value, 'Headers') || isBuiltIn(value, 'URLSearchParams');

export const isSettingsInstance = (value: object): boolean => DECLARE in Object(value.constructor);

/** The text that a URL, a pattern, a date or bytes stand for. Any other value comes back as it is. */
export function asText(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (isBuiltIn(value, 'URL') || isBuiltIn(value, 'RegExp')) return String(value);
  if (isBuiltIn(value, 'Date')) return value.toJSON();
  return isBuiltIn(value, 'Uint8Array') ? fromUtf8(value) : value;
}

/** The fields of an object. `FormData`, `Headers` and `URLSearchParams` print theirs, but keep them private. */
export function entriesOf(value: object): [key: string, child: unknown][] {
  if (!hasPrivatePairs(value)) return Object.entries(value);
  const pairs: [string, unknown][] = [];
  value.forEach((item, key) => pairs.push([key, item]));
  return pairs;
}

/** A value and all that it holds, however deep. The getters of a stranger's object run only if asked for. */
export function partsOf(root: unknown, runsGetters = false): Set<unknown> {
  const parts = new Set([root]);
  for (const value of parts) {
    if (!isObject(value) || ArrayBuffer.isView(value)) continue;
    if (isBuiltIn(value, 'Map') || isBuiltIn(value, 'Set') || hasPrivatePairs(value)) {
      value.forEach((item: unknown, key: unknown) => parts.add(key).add(item));
    }
    for (const key of isError(value) ? Reflect.ownKeys(value) : Object.keys(value)) {
      parts.add(runsGetters ? Reflect.get(value, key) : Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
  return parts;
}

/** Each text that a value is or holds. */
export const textsIn = (value: unknown): string[] =>
  Array.from(partsOf(value), asText).filter((text) => typeof text === 'string');

/** A copy of a date, a pattern or binary data. `undefined` for any other object. */
export function copyOfLeaf(value: object): object | undefined {
  if (isBuiltIn(value, 'Date')) return new Date(value.getTime());
  if (isBuiltIn(value, 'RegExp')) return new RegExp(value.source, value.flags);
  if (isBuiltIn(value, 'ArrayBuffer')) return value.slice(0);
  // A Buffer's own `slice` shares its memory.
  return ArrayBuffer.isView(value) && 'length' in value ? Uint8Array.prototype.slice.call(value) : undefined;
}

/**
 * A Map, a Set, an array or else a plain object, with `convert` of each thing that `value` holds.
 * `begun` gets the copy while it is empty, so that a cycle can lead back to it.
 */
export function copyOfContainer(
  value: object,
  begun: (copy: object) => unknown,
  convert: (child: unknown, key?: string) => unknown,
  entries: readonly (readonly [key: string, child: unknown])[] = Object.entries(value),
): object {
  if (isBuiltIn(value, 'Map')) {
    const map = new Map();
    begun(map);
    value.forEach((item, key) =>
      map.set(convert(key), convert(item, typeof key === 'string' ? key : undefined)),
    );
    return map;
  }
  if (isBuiltIn(value, 'Set')) {
    const set = new Set();
    begun(set);
    value.forEach((item) => set.add(convert(item)));
    return set;
  }
  const isList = Array.isArray(value);
  const copy = isList ? new Array<unknown>(value.length) : {};
  begun(copy);
  for (const [key, child] of entries) {
    // An assignment would not take `__proto__` for a name.
    const field = { enumerable: true, configurable: true, writable: true };
    Object.defineProperty(copy, key, { ...field, value: convert(child, isList ? undefined : key) });
  }
  return copy;
}
