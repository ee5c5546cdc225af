import { isAsyncFunction, isPlainObject, isPromise } from '../../base/objects';
import type { BaseSettings } from '../base-settings';

/** A key of a proxy, with its loader or what that gave. */
export type Entry = [key: string, value: unknown];

const RESERVED = ['$override', '$ready', '$initialized', 'then', 'toJSON'];

export const isClass = (loader: unknown): loader is typeof BaseSettings =>
  typeof (loader as typeof BaseSettings).load === 'function';

export function entriesOf(call: string, loaders: unknown): Entry[] {
  if (!isPlainObject(loaders)) throw new TypeError(`${call}: expected an object of keys and loaders.`);
  for (const [key, loader] of Object.entries(loaders)) {
    if (RESERVED.includes(key)) throw new TypeError(`${call}: ${key} can't be a key.`);
    if (typeof loader !== 'function') {
      throw new TypeError(`${call}: ${key} must be a settings class, or a function that gives an instance.`);
    }
  }
  return Object.entries(loaders);
}

export function run(loader: unknown): unknown {
  return isClass(loader) ? loader.load() : (loader as () => unknown)();
}

export function instanceOf(key: string, value: unknown): object {
  if (typeof value === 'object' && value !== null) return value;
  throw new TypeError(`The loader of ${key} gave no instance. Does it lack a return?`);
}

/** For a promise that nobody may ever wait for: left unhandled, a rejection would end the process. */
export const handled = (promise: unknown): void => void Promise.resolve(promise).catch(() => undefined);

/** What a loader gives at once. `undefined` where it is asynchronous. */
export function loadNow([key, loader]: Entry): object | undefined {
  if (isAsyncFunction(loader)) return undefined;
  const value = run(loader);
  if (!isPromise(value)) return instanceOf(key, value);
  handled(value);
  return undefined;
}
