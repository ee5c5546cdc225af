import { isAbsolute } from 'node:path';
import { checkKeys } from '../../base/option-keys';
import { state } from '../../base/state';
import { warn } from '../../base/warnings';
import { whileWatching } from '../../base/watching';
import { errorOf, inGroups, LOAD_OPTIONS, loadRun, runChecked } from '../../load/load';
import type { Run } from '../../load/recorder';
import type { LoadOptions } from '../../load/run';
import { ConfigFileLoadError } from '../files/errors';
import { changedNames, changedReadings } from './changes';
import { type FileTexts, fileTexts } from './file-texts';
import { isSettled, PATIENCE, sight, type Sighting, stampOf } from './stamps';

export interface WatchOptions<T> extends LoadOptions<T> {
  /** Milliseconds between looks at the files. Default: 200. */
  interval?: number | undefined;
  /** `false` lets the process end while it is watching. Default: true. */
  persistent?: boolean | undefined;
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

const EMPTIED = 'it has become empty, so its earlier settings stay. To unset its keys, remove the file';

function subscribe<L>(listeners: Set<L>, listener: L): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Like `load`, and loads again when a file of its sources changes. Bad settings never replace good ones. */
export function watch<T>(fn: () => T, options: WatchOptions<NoInfer<T>> = {}): Watcher<T> {
  checkKeys('watch', options, [...LOAD_OPTIONS, 'interval', 'persistent']);
  const { interval = 200, persistent = true, ...given } = options;
  if (!(interval > 0)) throw new TypeError('watch: interval must be a number of milliseconds above 0.');
  if (typeof persistent !== 'boolean') throw new TypeError('watch: persistent must be true or false.');
  const loadOptions = { ...given, sources: given.sources ?? state.topLevel?.given };
  const listeners = new Set<{ name: string | undefined; listener: ChangeListener<T> }>();
  const errorListeners = new Set<(error: Error) => unknown>();

  /** The files as they were for the last good settings. */
  let goodTexts = fileTexts();
  let good = whileWatching(goodTexts, () => loadRun(fn, loadOptions, watch));
  let paths = good.paths;
  /** The stamps of the files at the last load. They are unknown for the first, so a look loads again. */
  const loaded = new Map<string, string>();
  let seen = new Map([...paths].map((path) => [path, sight(path)]));
  /** For how many looks in a row some file has been in the middle of a change. */
  let busyLooks = 0;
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
      const names = changedNames(changed, name);
      if (names.length > 0) tell(() => listener(run.value as T, previous, names), report);
    }
  }

  function reload(texts: FileTexts): Run<T> | Error {
    try {
      return inGroups(good.groups, () => whileWatching(texts, () => runChecked('watch', fn, loadOptions)));
    } catch (error) {
      return error as Error;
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
    seen = new Map([...paths].map((path) => [path, sight(path, seen.get(path))]));
    const changed = [...seen.values()].filter(({ path, stamp }) => loaded.get(path) !== stamp);
    const settled = changed.filter(isSettled);
    const busy = changed.filter((one) => !isSettled(one)).map(({ path }) => path);
    busyLooks = busy.length > 0 ? busyLooks + 1 : 0;
    // Files that change together load together, but one that never rests holds up the others only so long.
    if (settled.length === 0 || (busyLooks > 0 && busyLooks <= PATIENCE)) return;
    const texts = fileTexts(goodTexts.byFile, busy);
    const run = reload(texts);
    const passed = 'readings' in run && run.errors.length === 0;
    // A busy file gave its earlier text, unless it was absent at that moment.
    const changedMeanwhile = ({ path, stamp }: Sighting): boolean =>
      busy.includes(path)
        ? passed && goodTexts.byFile.has(path) && !texts.byFile.has(path)
        : stampOf(path) !== stamp;
    if ([...seen.values()].some(changedMeanwhile)) return;
    if ('readings' in run) paths = passed ? run.paths : new Set([...paths, ...run.paths]);
    if (!passed && settled.some(({ quietLooks }) => quietLooks < PATIENCE)) return;
    for (const { path, stamp } of settled) loaded.set(path, stamp);
    if (!passed) return report('readings' in run ? errorOf(run) : run);
    const emptied = [...texts.emptied].filter((file) => !goodTexts.emptied.has(file));
    goodTexts = texts;
    swapIn(run);
    for (const file of emptied) report(new ConfigFileLoadError(file, EMPTIED));
  }

  const timer = setInterval(look, interval);
  if (!persistent) timer.unref();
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
