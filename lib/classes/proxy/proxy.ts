import { isAsyncFunction, isPromise } from '../../base/objects';
import { INSPECT } from '../../base/secret';
import { defer } from '../../base/state';
import { warn } from '../../base/warnings';
import type { BaseSettings } from '../base-settings';
import { entriesOf, type Entry, handled, instanceOf, isClass, loadNow, run } from './loaders';

/** A settings class, or a function that gives an instance, now or later. */
type Loader<T = object> = (new () => T & BaseSettings) | (() => T | PromiseLike<T>);
type Loaded<L> = L extends new () => infer T ? T : L extends () => infer T ? Awaited<T> : never;

/** The instances behind keys that are given as loaders, or as the instances themselves. */
type Instances<Keys> = {
  -readonly [Key in keyof Keys]: Keys[Key] extends Loader ? Loaded<Keys[Key]> : Keys[Key];
};

/** What `createSettingsProxy` gives: an instance under each key, and the means to load some asynchronously. */
export type SettingsProxy<Settings> = Settings & {
  /**
   * Resolves these keys once and keeps the results. If one rejects, none is applied.
   * Without an argument, it resolves the async keys that the proxy was made with.
   */
  $override(loaders?: { readonly [Key in keyof Settings]?: Loader<Settings[Key]> }): Promise<void>;
  /** Waits for `$override`, and rejects if that does. Where a key needs one, it waits for the first to begin, too. */
  $ready(): Promise<void>;
  /** Whether an `$override` has been applied. */
  $initialized(): boolean;
};

/** How long `$ready` waits for the first `$override` before it says so. */
const PATIENCE_MS = 10_000;

/** Waits for a promise, and warns if that seems to be in vain. */
async function sleepUntil(woken: Promise<void>): Promise<void> {
  // Node ends without a word when all that is left is a promise that nothing will settle.
  const tell = (): void =>
    warn({ code: 'NEVER_READY', message: '$ready() is still waiting, and nothing called $override().' });
  process.once('beforeExit', tell);
  // With a server or a pool open, it would hang without a word instead.
  const timer = setTimeout(tell, PATIENCE_MS);
  // jsdom's timers are numbers.
  (timer as Partial<NodeJS.Timeout>).unref?.();
  await woken;
  clearTimeout(timer);
  process.off('beforeExit', tell);
}

function warnOfLateOverride(key: string): void {
  const message = `$override replaced ${key}, which was already read: the code that read it keeps the earlier values. Await $override() before the first read.`;
  warn({ code: 'LATE_OVERRIDE', message });
}

/** Makes a proxy that gets its keys from `$override`. Name them in the type argument: `<{ db: DbSettings }>`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- without a type argument nothing tells the fields
export function createSettingsProxy<Keys extends object = Record<string, any>>(): SettingsProxy<
  Instances<Keys>
>;
/** Gathers settings classes in one object. A key loads anew at each access, unless `$override` resolved it. */
export function createSettingsProxy<Loaders extends Record<string, Loader>>(
  loaders: Loaders,
): SettingsProxy<{ -readonly [Key in keyof Loaders]: Loaded<Loaders[Key]> }>;
export function createSettingsProxy(loaders?: unknown): object {
  const isOpen = loaders === undefined;
  const own = isOpen ? [] : entriesOf('createSettingsProxy', loaders);
  const kept = new Map<string, { value: object; turn: number }>();
  /** The keys whose present instance the program may hold. */
  const handedOut = new Set<string>();
  /** The keys of each `$override` that is under way. */
  const pending = new Set<readonly string[]>();
  let calls: Promise<void>[] = [];
  let turns = 0;
  let initialized = false;
  /** The promises that plain functions gave when they were tried, for `$override()` to take over. */
  const early = new Map<string, unknown>();
  /** What each `$ready` awaits until the first `$override`. */
  let sleep: Promise<void> | undefined;
  let wake = (): void => undefined;

  function addKey(entry: Entry): void {
    const [key] = entry;
    Object.defineProperty(proxy, key, {
      enumerable: true,
      configurable: true,
      get: () => read(entry),
      set(value: unknown) {
        kept.set(key, { value: instanceOf(key, value), turn: (turns += 1) });
        wake();
      },
    });
  }

  function read(entry: Entry): object {
    const [key, loader] = entry;
    const isPending = [...pending].some((keys) => keys.includes(key));
    const value = kept.get(key)?.value ?? (isPending || !loader ? undefined : loadNow(entry));
    if (!value)
      throw new Error(
        `The settings key ${key} is asynchronous and not resolved yet: await $override() first.`,
      );
    handedOut.add(key);
    return value;
  }

  const unresolved = (): Entry[] => own.filter(([key]) => !kept.has(key));

  /** A plain function tells that it is asynchronous only by what it returns. */
  function isAsyncKey([key, loader]: Entry): boolean {
    if (isAsyncFunction(loader) || early.has(key)) return true;
    try {
      const value = isClass(loader) ? undefined : run(loader);
      handled(value);
      if (isPromise(value)) early.set(key, value);
    } catch {
      // It may need a key that is still to come. Reading its own key runs it again and throws.
    }
    return early.has(key);
  }

  function start(given: unknown): Entry[] {
    if (given === undefined) {
      return unresolved().flatMap((entry): Entry[] =>
        isAsyncKey(entry) ? [[entry[0], early.get(entry[0]) ?? run(entry[1])]] : [],
      );
    }
    const entries = entriesOf('$override', given);
    for (const [key] of entries.filter(([name]) => !Object.hasOwn(proxy, name))) {
      if (!isOpen) throw new TypeError(`$override: the proxy has no key ${key}.`);
      addKey([key, undefined]);
    }
    return entries.map(([key, loader]) => [key, new Promise((resolve) => resolve(run(loader)))]);
  }

  async function resolve(given: unknown, turn: number): Promise<void> {
    // Taken first, since a loader may build on the instance that it replaces.
    const readBefore = new Set(handedOut);
    const started = start(given);
    const keys = started.map(([key]) => key);
    pending.add(keys);
    try {
      const values = await Promise.all(
        started.map(async ([key, value]) => [key, instanceOf(key, await value)] as const),
      );
      // Of two calls the later one wins, whichever ends first.
      for (const [key, value] of values) {
        if ((kept.get(key)?.turn ?? 0) > turn) continue;
        kept.set(key, { value, turn });
        handedOut.delete(key);
        if (readBefore.has(key)) warnOfLateOverride(key);
      }
      initialized = true;
    } finally {
      pending.delete(keys);
    }
  }

  async function ready(): Promise<void> {
    while (calls.length === 0 && (isOpen || unresolved().some(isAsyncKey))) {
      await (sleep ??= sleepUntil(new Promise((resolve) => (wake = resolve))).then(
        () => (sleep = undefined),
      ));
    }
    await Promise.all(calls);
  }

  const proxy: object = {
    $override(given?: unknown): Promise<void> {
      // A call that begins when the others are over is a new try: their failure no longer counts.
      if (pending.size === 0) calls = [];
      const done = resolve(given, (turns += 1));
      calls.push(done);
      early.clear();
      wake();
      return done;
    },
    $ready: ready,
    $initialized: (): boolean => initialized,
    [INSPECT]: (): object => ({ ...proxy }),
  };
  for (const key of Reflect.ownKeys(proxy)) Object.defineProperty(proxy, key, { enumerable: false });
  for (const entry of own) {
    addKey(entry);
    defer(() => kept.has(entry[0]) || run(entry[1]));
  }
  return proxy;
}
