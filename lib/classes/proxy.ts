import { isAsyncFunction, isPlainObject } from '../base/objects';
import { INSPECT } from '../base/secret';
import { state } from '../base/state';
import type { BaseSettings } from './base-settings';

/** A settings class, or a function that gives an instance, now or later. */
type Loader<T = object> = (new () => T & BaseSettings) | (() => T | PromiseLike<T>);
type Loaded<L> = L extends new () => infer T ? T : L extends () => infer T ? Awaited<T> : never;

/** What `createSettingsProxy` gives: an instance under each key, and the means to load some asynchronously. */
export type SettingsProxy<Settings> = Settings & {
  /**
   * Resolves these keys once and keeps the results. If one rejects, none is applied.
   * Without an argument, it resolves the async keys that the proxy was made with.
   */
  $override(loaders?: { readonly [Key in keyof Settings]?: Loader<Settings[Key]> }): Promise<void>;
  /** Waits for `$override`, and rejects if that does. */
  $ready(): Promise<void>;
  /** Whether an `$override` has been applied. */
  $initialized(): boolean;
};

type Entry = [key: string, value: unknown];

const RESERVED = ['$override', '$ready', '$initialized', 'then', 'toJSON'];

const isClass = (loader: unknown): loader is typeof BaseSettings =>
  typeof (loader as typeof BaseSettings).load === 'function';
const isPromise = (value: unknown): value is PromiseLike<unknown> => typeof Object(value).then === 'function';

function entriesOf(call: string, loaders: unknown): Entry[] {
  if (!isPlainObject(loaders)) throw new TypeError(`${call}: expected an object of keys and loaders.`);
  for (const [key, loader] of Object.entries(loaders)) {
    if (RESERVED.includes(key)) throw new TypeError(`${call}: ${key} can't be a key.`);
    if (typeof loader !== 'function') {
      throw new TypeError(`${call}: ${key} must be a settings class, or a function that gives an instance.`);
    }
  }
  return Object.entries(loaders);
}

function run(loader: unknown): unknown {
  return isClass(loader) ? loader.load() : (loader as () => unknown)();
}

function instanceOf(key: string, value: unknown): object {
  if (typeof value === 'object' && value !== null) return value;
  throw new TypeError(`The loader of ${key} gave no instance. Does it lack a return?`);
}

/** What a loader gives at once. `undefined` where it is asynchronous. */
function loadNow([key, loader]: Entry): object | undefined {
  if (isAsyncFunction(loader)) return undefined;
  const value = run(loader);
  if (!isPromise(value)) return instanceOf(key, value);
  // Nobody waits for it, and left unhandled a rejection would end the process.
  value.then(undefined, () => undefined);
  return undefined;
}

/** Starts a loader if it is asynchronous. A plain function tells that only by what it returns. */
function startIfAsync([key, loader]: Entry): Entry[] {
  if (isClass(loader)) return [];
  try {
    const value = run(loader);
    return isPromise(value) ? [[key, value]] : [];
  } catch {
    // It may need a key that is still to come. Reading its own key runs it again and throws.
    return [];
  }
}

/** Gathers settings classes in one object. A key loads anew at each access, unless `$override` resolved it. */
export function createSettingsProxy<Loaders extends Record<string, Loader>>(
  loaders: Loaders,
): SettingsProxy<{ -readonly [Key in keyof Loaders]: Loaded<Loaders[Key]> }> {
  const own = entriesOf('createSettingsProxy', loaders);
  const kept = new Map<string, { value: object; turn: number }>();
  /** The keys of each `$override` that is under way. */
  const pending = new Set<readonly string[]>();
  let calls: Promise<void>[] = [];
  let turns = 0;
  let initialized = false;

  function read(entry: Entry): object {
    const [key] = entry;
    const isPending = [...pending].some((keys) => keys.includes(key));
    const value = kept.get(key)?.value ?? (isPending ? undefined : loadNow(entry));
    if (value) return value;
    throw new Error(`The settings key ${key} is asynchronous and not resolved yet: await $override() first.`);
  }

  function start(given: unknown): Entry[] {
    if (given === undefined) return own.filter(([key]) => !kept.has(key)).flatMap(startIfAsync);
    const entries = entriesOf('$override', given);
    const unknown = entries.find(([key]) => !Object.hasOwn(loaders, key));
    if (unknown) throw new TypeError(`$override: the proxy has no key ${unknown[0]}.`);
    return entries.map(([key, loader]) => [key, new Promise((resolve) => resolve(run(loader)))]);
  }

  async function resolve(given: unknown, turn: number): Promise<void> {
    const started = start(given);
    const keys = started.map(([key]) => key);
    pending.add(keys);
    try {
      const values = await Promise.all(
        started.map(async ([key, value]) => [key, instanceOf(key, await value)] as const),
      );
      // Of two calls the later one wins, whichever ends first.
      for (const [key, value] of values)
        if ((kept.get(key)?.turn ?? 0) < turn) kept.set(key, { value, turn });
      initialized = true;
    } finally {
      pending.delete(keys);
    }
  }

  const proxy = {};
  const methods = {
    $override(given?: unknown): Promise<void> {
      // A call that begins when the others are over is a new try: their failure no longer counts.
      if (pending.size === 0) calls = [];
      const done = resolve(given, (turns += 1));
      calls.push(done);
      return done;
    },
    $ready: async (): Promise<void> => void (await Promise.all(calls)),
    $initialized: (): boolean => initialized,
    [INSPECT]: (): object => ({ ...proxy }),
  };
  for (const key of Reflect.ownKeys(methods)) {
    Object.defineProperty(proxy, key, {
      value: Reflect.get(methods, key),
      configurable: true,
      writable: true,
    });
  }
  for (const entry of own) {
    Object.defineProperty(proxy, entry[0], {
      enumerable: true,
      configurable: true,
      get: () => read(entry),
      set: (value: unknown) => kept.set(entry[0], { value: instanceOf(entry[0], value), turn: (turns += 1) }),
    });
    state.tool?.defer?.(() => kept.has(entry[0]) || run(entry[1]));
  }
  return proxy as never;
}
