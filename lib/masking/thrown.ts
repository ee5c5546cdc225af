import { copyOfContainer, asText, entriesOf, isError, isObject } from './data';
import { maskedCopy } from './masked-copy';
import type { Masker } from './masker';

/**
 * What the user's code threw, without secrets. Errors are changed in place, so that they keep their class.
 * Other objects in them may be in use elsewhere, so one that holds a secret gives way to a masked copy.
 */
export function cleanThrown(thrown: unknown, masker: Masker): unknown {
  const cleaned = new Map<object, object>();

  function clean(value: unknown): unknown {
    if (typeof value === 'string') return masker.redact(value);
    if (!isObject(value)) return maskedCopy(masker, value);
    if (cleaned.has(value)) return cleaned.get(value);
    if (isError(value)) return cleanError(value);
    if (!masker.isInside(value)) return value;
    if (asText(value) !== value || masker.covers(value)) return maskedCopy(masker, value);
    const entries = entriesOf(value).map(([key, child]) => [masker.maskKey(key), child] as const);
    return copyOfContainer(value, (copy) => cleaned.set(value, copy), clean, entries);
  }

  function cleanError(error: object): object {
    const keys = [...new Set(['message', 'stack', ...Reflect.ownKeys(error)])];
    const fields = keys.map((key) => ({ key, ...Object.getOwnPropertyDescriptor(error, key) }));
    const isLocked =
      !Object.isExtensible(error) || fields.some((own) => own.configurable === false && !own.writable);
    const target: object = isLocked
      ? Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error))
      : error;
    cleaned.set(error, target);
    for (const { key, value: own, enumerable = false } of fields) {
      const field: unknown = key === 'message' || key === 'stack' ? Reflect.get(error, key) : own;
      const value = clean(field);
      if (isLocked || value !== field)
        Reflect.defineProperty(target, key, { value, enumerable, writable: true });
    }
    return target;
  }

  return clean(thrown);
}
