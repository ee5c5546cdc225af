import { isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { flatName } from '../../base/names';
import { isBuiltIn } from '../../base/objects';
import { checkKeys } from '../../base/option-keys';
import { Secret } from '../../base/secret';
import type { Reading } from '../../base/setting';
import { state } from '../../base/state';
import { warn } from '../../base/warnings';
import { whileWatching } from '../../base/watching';
import { errorOf, LOAD_OPTIONS, loadRun, runChecked } from '../../load/load';
import type { Run } from '../../load/recorder';
import type { LoadOptions } from '../../load/run';
import { ConfigFileLoadError } from '../files/errors';
import { emptiedFile, looksUnfinished, sameStamps, type Stamps, stampsOf } from './stamps';

export interface WatchOptions<T> extends LoadOptions<T> {
  /** Milliseconds between looks at the files. Default: 200. */
  interval?: number | undefined;
}

/** Gets the new settings, the ones before, and the names of those that changed. */
export type ChangeListener<T> = (current: T, previous: T, names: readonly string[]) => unknown;

/** Settings that follow their files. `on` and `onError` return a function that removes the listener. */
export interface Watcher<T> {
  /** The last good settings. */
  readonly current: T;
  /** Listens for any real change. */
  on(listener: ChangeListener<T>): () => void;
  /** Listens for a change of one setting, or of any in one group. */
  on(nameOrGroup: string, listener: ChangeListener<T>): () => void;
  /** Listens for reloads that failed, and for what listeners throw. Without any, these go to stderr. */
  onError(listener: (error: Error) => unknown): () => void;
  /** Stops watching, which lets the process end. */
  close(): void;
}

/** How many looks an empty, absent or invalid file must stay so before it is believed. */
const PATIENCE = 5;
const EMPTIED = 'it has become empty, so the earlier settings stay. To unset its keys, remove the file';

function comparable(value: unknown): unknown {
  if (value instanceof Secret) return value.reveal();
  return isBuiltIn(value, 'URL') ? value.href : Array.isArray(value) ? value.map(comparable) : value;
}

/** The readings whose value differs between two runs, or that only one run has. */
function changedReadings(before: Run, after: Run): Reading[] {
  const byName = (run: Run): Map<string, Reading> =>
    new Map(run.readings.map((reading) => [reading.setting.name, reading]));
  const [old, fresh] = [byName(before), byName(after)];
  return [...new Map([...old, ...fresh])]
    .filter(([name]) => {
      const [was, is] = [old.get(name), fresh.get(name)];
      // A custom parser may give a new function or instance for the same text.
      if (was?.setting.type.startsWith('custom')) return !isDeepStrictEqual(was.raw, is?.raw);
      return !isDeepStrictEqual(comparable(was?.value), comparable(is?.value));
    })
    .map(([, reading]) => reading);
}

function concerns({ setting }: Reading, nameOrGroup: string): boolean {
  const names = [
    setting.name,
    ...setting.groups.map((_, depth) => setting.groups.slice(0, depth + 1).join('_')),
  ];
  return names.some((name) => flatName(name) === flatName(nameOrGroup));
}

function subscribe<L>(listeners: Set<L>, listener: L): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Like `load`, and loads again when a file of its sources changes. Bad settings never replace good ones. */
export function watch<T>(fn: () => T, options: WatchOptions<NoInfer<T>> = {}): Watcher<T> {
  checkKeys('watch', options, [...LOAD_OPTIONS, 'interval']);
  const { interval = 200, ...given } = options;
  if (!(interval > 0)) throw new TypeError('watch: interval must be a number of milliseconds above 0.');
  const loadOptions = { ...given, sources: given.sources ?? state.topLevel?.given };
  const listeners = new Set<{ name: string | undefined; listener: ChangeListener<T> }>();
  const errorListeners = new Set<(error: Error) => unknown>();

  let good = whileWatching({}, () => loadRun(fn, loadOptions, watch));
  let paths = good.paths;
  /** The files as they were for the last load. Unknown for the first, so the first look loads again. */
  let loaded: Stamps = new Map();
  let seen = stampsOf(paths);
  /** The files as they were for the last good settings. */
  let goodStamps = seen;
  let quietLooks = 0;
  const directory = process.cwd();
  let wasAway = false;

  function tell(listener: () => unknown, onFailure: (error: unknown) => void): void {
    new Promise((resolve) => resolve(listener())).catch(onFailure);
  }

  function print(error: unknown): void {
    const message = good.secrets.redact(String((error as Error | undefined)?.message ?? error));
    console.warn(`envwise: while watching the settings: ${message}`);
  }

  function report(error: unknown): void {
    if (errorListeners.size === 0) print(error);
    for (const listener of [...errorListeners]) tell(() => listener(error as Error), print);
  }

  function swapIn(run: Run<T>): void {
    const changed = changedReadings(good, run);
    const told = new Set(good.warnings.map(({ message }) => message));
    const previous = good.value as T;
    good = changed.length > 0 ? run : { ...good, warnings: run.warnings };
    for (const warning of run.warnings) {
      if (!told.has(warning.message)) tell(() => (given.onWarning ?? warn)(warning), report);
    }
    for (const { name, listener } of [...listeners]) {
      const names = changed
        .filter((reading) => !name || concerns(reading, name))
        .map(({ setting }) => setting.name);
      if (names.length > 0) tell(() => listener(run.value as T, previous, names), report);
    }
  }

  function reload(): Run<T> | Error {
    const { groups } = state;
    state.groups = good.groups;
    try {
      return whileWatching({}, () => runChecked('watch', fn, loadOptions));
    } catch (error) {
      return error as Error;
    } finally {
      state.groups = groups;
    }
  }

  /** Whether relative paths now lead elsewhere, so that their files would only seem to be gone. */
  function hasMoved(): boolean {
    const isAway = [...paths].some((path) => !isAbsolute(path)) && process.cwd() !== directory;
    if (isAway && !wasAway)
      report(new Error('The working directory changed, so reloading is paused. Give watch absolute paths.'));
    return (wasAway = isAway);
  }

  function look(): void {
    if (hasMoved()) return;
    const stamps = stampsOf(paths);
    quietLooks = sameStamps(stamps, seen) ? quietLooks + 1 : 0;
    seen = stamps;
    if (sameStamps(stamps, loaded) || quietLooks < (looksUnfinished(stamps, loaded) ? PATIENCE : 1)) return;
    const emptied = emptiedFile(stamps, goodStamps);
    const run = emptied ? new ConfigFileLoadError(emptied, EMPTIED) : reload();
    const passed = 'readings' in run && run.errors.length === 0;
    if (!sameStamps(stampsOf(paths), stamps)) return;
    if ('readings' in run) paths = passed ? run.paths : new Set([...paths, ...run.paths]);
    if (!passed && quietLooks < PATIENCE) return;
    loaded = stamps;
    if (!passed) return report('readings' in run ? errorOf(run) : run);
    goodStamps = stampsOf(paths);
    swapIn(run);
  }

  const timer = setInterval(look, interval);
  return {
    get current() {
      return good.value as T;
    },
    on(first: string | ChangeListener<T>, second?: ChangeListener<T>) {
      const [name, listener] = typeof first === 'string' ? [first, second] : [undefined, first];
      if (typeof listener !== 'function') throw new TypeError('watch: on() needs a listener.');
      return subscribe(listeners, { name, listener });
    },
    onError: (listener) => subscribe(errorListeners, listener),
    close: () => clearInterval(timer),
  };
}
