import { isBuiltIn, isPlainObject } from '../base/objects';
import { Secret } from '../base/secret';
import { copyOfContainer, copyOfLeaf, isObject, isSettingsInstance } from './data';

type Callable = (...args: never[]) => unknown;
type Leaf = Date | RegExp | Error | ArrayBuffer | ArrayBufferView;
type ProxyMethod = '$override' | '$ready' | '$initialized';
type Fields<T> = { -readonly [Key in keyof T as T[Key] extends Callable ? never : Key]: Revealed<T[Key]> };

/** What `reveal` gives: no `Secret`, nothing read-only, and text for a `URL`. */
export type Revealed<T> = unknown extends T
  ? T
  : T extends Secret<infer Content>
    ? Revealed<Content>
    : T extends string | number | boolean | bigint | Leaf | Callable
      ? T
      : T extends ReadonlyMap<infer Key, infer Item>
        ? Map<Revealed<Key>, Revealed<Item>>
        : T extends ReadonlySet<infer Item>
          ? Set<Revealed<Item>>
          : T extends readonly unknown[]
            ? { -readonly [Index in keyof T]: Revealed<T[Index]> }
            : T extends { toJSON(): infer Data }
              ? unknown extends Data
                ? Fields<T>
                : Revealed<Data>
              : { -readonly [Key in keyof T as Exclude<Key, ProxyMethod>]: Revealed<T[Key]> };

/**
 * A deep, plain, unfrozen copy with the real values, for request bodies, IPC, workers and libraries that change
 * their options. Each `Secret` is unwrapped, and a `URL` becomes its text. Don't log it.
 */
export function reveal<T>(value: T): Revealed<T> {
  const copies = new Map<unknown, unknown>();

  function copyOf(part: unknown): unknown {
    if (part instanceof Secret) return copyOf(part.reveal());
    if (!isObject(part)) return typeof part === 'function' && 'unmasked' in part ? part.unmasked : part;
    const copy = copies.get(part) ?? copyOfLeaf(part);
    if (copy) return copy;
    const begun = (empty: object): unknown => copies.set(part, empty);
    const isData = Array.isArray(part) || isPlainObject(part) || isSettingsInstance(part);
    if (isData || isBuiltIn(part, 'Map') || isBuiltIn(part, 'Set'))
      return copyOfContainer(part, begun, copyOf);
    if (isBuiltIn(part, 'Error')) return copyOfError(part);
    // The object's own toJSON may be our mask. That of its class gives the real data.
    const { toJSON } = Object.getPrototypeOf(part) as { toJSON?: unknown };
    const data: unknown = typeof toJSON === 'function' ? toJSON.call(part) : part;
    if (!isObject(data) || data instanceof Secret) return copyOf(data);
    // What keeps its state private, as a KeyObject does, would come out empty.
    return Object.keys(data).length === 0 ? data : copyOfContainer(data, begun, copyOf);
  }

  function copyOfError(error: Error): Error {
    const copy: Error = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error));
    copies.set(error, copy);
    for (const [key, { enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(error))) {
      const field = { enumerable, configurable: true, writable: true };
      if (key !== 'toJSON')
        Object.defineProperty(copy, key, { ...field, value: copyOf(Reflect.get(error, key)) });
    }
    return copy;
  }

  return copyOf(value) as Revealed<T>;
}
