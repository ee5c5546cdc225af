import { isAsyncFunction } from '../../base/objects';
import { INSPECT } from '../../base/secret';
import { defer } from '../../base/state';
import { warn } from '../../base/warnings';
import type { BaseSettings } from '../base-settings';
import { entriesOf, type Entry, handled, instanceOf, loadNow, run, startIfAsync } from './loaders';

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

/** Settles when its function among the `sleepers` is called. */
async function sleep(sleepers: (() => void)[]): Promise<void> {
  // Node ends without a word when all that is left is a promise that nothing will settle.
  const tell = (): void =>
    warn({ code: 'NEVER_READY', message: '$ready() is still waiting, and nothing called $override().' });
  const isFirst = sleepers.length === 0;
  const woken = new Promise<void>((resolve) => sleepers.push(resolve));
  if (!isFirst) return woken;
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
  const known = new Set<string>();
  const kept = new Map<string, { value: object; turn: number }>();
  /** The keys whose present instance the program may hold. */
  const handedOut = new Set<string>();
  /** The keys of each `$override` that is under way. */
  const pending = new Set<readonly string[]>();
  let calls: Promise<void>[] = [];
  let turns = 0;
  let initialized = false;
  let begun = false;
  /** The promises that `$ready` got when it tried plain functions, for `$override()` to take over. */
  const early = new Map<string, unknown>();
  /** Wakes each `$ready` that waits for the first `$override`. */
  const sleepers: (() => void)[] = [];

  function addKey(entry: Entry): void {
    const [key] = entry;
    known.add(key);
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

  function start(given: unknown): Entry[] {
    if (given === undefined) {
      return unresolved().flatMap((entry): Entry[] => {
        const [key] = entry;
        return early.has(key) ? [[key, early.get(key)]] : startIfAsync(entry);
      });
    }
    const entries = entriesOf('$override', given);
    for (const [key] of entries.filter(([name]) => !known.has(name))) {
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

  function isAsyncKey(entry: Entry): boolean {
    if (isAsyncFunction(entry[1]) || early.has(entry[0])) return true;
    for (const [key, promise] of startIfAsync(entry)) {
      handled(promise);
      early.set(key, promise);
    }
    return early.has(entry[0]);
  }

  function wake(): void {
    for (const sleeper of sleepers.splice(0)) sleeper();
  }

  async function ready(): Promise<void> {
    while (!begun && (isOpen || unresolved().some(isAsyncKey))) await sleep(sleepers);
    await Promise.all(calls);
  }

  const proxy: object = {
    $override(given?: unknown): Promise<void> {
      // A call that begins when the others are over is a new try: their failure no longer counts.
      if (pending.size === 0) calls = [];
      begun = true;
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
