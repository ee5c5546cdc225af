import type { Secrets } from './secrets';
import { isBuiltIn, isPlainObject } from './objects';
import { INSPECT } from './secret';
import { state } from './state';

/** Makes `JSON.stringify`, `console.log` and `util.inspect` of an object show it masked. */
export function maskOnOutput<T extends object>(object: T, secrets: Secrets): T {
  (state.secrets ??= new WeakMap()).set(object, secrets);
  if (!Object.prototype.propertyIsEnumerable.call(object, 'toJSON')) {
    Object.defineProperty(object, 'toJSON', { value: () => secrets.mask(object, true), configurable: true });
  }
  return Object.defineProperty(object, INSPECT, { value: () => secrets.mask(object), configurable: true });
}

/** A result whose plain objects and arrays are frozen copies that print masked. Reading gives real values. */
export function protect<T>(result: T, secrets: Secrets): T {
  const copies = new Map<object, object>();

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const known = copies.get(value);
    if (known) return known;
    // A part of an earlier load's result keeps that load's secrets.
    const earlier = state.secrets?.get(value);
    if (earlier) secrets.include(earlier);

    const isContainer = Array.isArray(value) || isPlainObject(value);
    if (!isContainer && !isBuiltIn(value, 'URL')) {
      const needsMask = secrets.owns(value) && !earlier && Object.isExtensible(value);
      return needsMask ? maskOnOutput(value, secrets) : value;
    }
    const copy: object = isBuiltIn(value, 'URL')
      ? new URL(value.href)
      : Array.isArray(value)
        ? [...value]
        : Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value));
    copies.set(value, copy);
    if (secrets.owns(value)) secrets.add(copy);
    if (!isContainer) return maskOnOutput(copy, secrets);
    const fields = copy as Record<PropertyKey, unknown>;
    Reflect.ownKeys(copy).forEach((key) => {
      if (typeof fields[key] === 'object') fields[key] = copyOf(fields[key]);
    });
    return Object.freeze(maskOnOutput(copy, secrets));
  }

  return copyOf(result) as T;
}
