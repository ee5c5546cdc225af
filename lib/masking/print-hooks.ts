import { isBuiltIn, isPlainObject } from '../base/objects';
import { INSPECT, Secret } from '../base/secret';
import { entriesOf, isSettingsInstance } from './data';
import { type Secrets, secretsOfResults } from './known-secrets';

/** Deno asks this of a URL before it asks `INSPECT`. */
const DENO_INSPECT = Symbol.for('Deno.customInspect');

/** Makes `JSON.stringify`, `console.log` and `util.inspect` of an object show it masked. */
function maskOnOutput<T extends object>(object: T, secrets: Secrets): T {
  secretsOfResults().set(object, secrets);
  const { toJSON } = object as { toJSON?: unknown };
  const isData = toJSON !== undefined && typeof toJSON !== 'function';
  const data = (): unknown => {
    if (secrets.owns(object) || isBuiltIn(object, 'URL')) return object;
    if (typeof toJSON === 'function') return toJSON.call(object);
    return Array.isArray(object) ? object : Object.fromEntries(entriesOf(object));
  };
  // `reveal` puts back the toJSON that the object had.
  const hook = Object.assign(() => secrets.mask(data(), true), { unmasked: toJSON });
  if (!isData) Reflect.defineProperty(object, 'toJSON', { value: hook, configurable: true });
  if ('Deno' in globalThis && isBuiltIn(object, 'URL')) {
    const value = (inspect: (shown: unknown) => string): string => inspect(secrets.mask(object));
    Object.defineProperty(object, DENO_INSPECT, { value });
  }
  return Object.defineProperty(object, INSPECT, { value: () => secrets.mask(object), configurable: true });
}

/** An instance can't be copied, so it is changed only where it has something to hide. */
function needsMask(instance: object, secrets: Secrets): boolean {
  const masksItself = instance instanceof Secret || isSettingsInstance(instance);
  if (masksItself || !Object.isExtensible(instance)) return false;
  const holdsValues = !(['Date', 'RegExp', 'Uint8Array'] as const).some((tag) => isBuiltIn(instance, tag));
  return secrets.owns(instance) || (holdsValues && secrets.isInside(instance));
}

/** A result whose plain objects and arrays are frozen copies that print masked. Reading gives real values. */
export function protect<T>(result: T, secrets: Secrets): T {
  const copies = new Map<object, object>();

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const known = copies.get(value);
    if (known) return known;
    // A part of an earlier load's result keeps that load's secrets.
    const isEarlier = secrets.includeThoseOf(value);

    const isContainer = Array.isArray(value) || isPlainObject(value);
    if (!isContainer && !isBuiltIn(value, 'URL')) {
      return !isEarlier && needsMask(value, secrets) ? maskOnOutput(value, secrets) : value;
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
