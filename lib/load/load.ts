import type { Problem } from '../base/errors';
import { requireSync } from '../base/objects';
import { checkKeys } from '../base/option-keys';
import type { Warning } from '../base/source';
import { sharedPart, state } from '../base/state';
import { warn } from '../base/warnings';
import { blame } from '../read/getter';
import { allowMissing } from './allow-missing';
import { currentRecorder, type Run } from './recorder';
import { type SettingRecord, toRecords } from './records';
import { type LoadOptions, runSettings } from './run';
import { SettingsError } from './settings-error';

export const LOAD_OPTIONS = ['sources', 'validate', 'unknownKeys', 'allowMissing', 'onWarning'];

/** What `check` found. `value` is there only when `ok` is true. */
export type CheckResult<T> = (
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly value: undefined }
) & {
  readonly settings: readonly SettingRecord[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Warning[];
};

/** What `explain` needs of each result. It builds the records itself, so a bundle without it leaves that code out. */
const runsOfResults = (): WeakMap<object, Pick<Run, 'readings' | 'secrets'>> =>
  sharedPart('runs', () => new WeakMap());

/** Throws a TypeError where `call` was not given a function and the options of a load. */
export function checkArguments<T>(call: string, fn: () => T, options: LoadOptions<T>): void {
  if (typeof fn !== 'function') throw new TypeError(`${call}: expected a function that calls getters.`);
  checkKeys(call, options, LOAD_OPTIONS);
  if (![undefined, 'warn', 'error', 'ignore'].includes(options.unknownKeys)) {
    throw new TypeError(`${call}: unknownKeys must be warn, error or ignore.`);
  }
  if (![undefined, true, false].includes(options.allowMissing)) {
    throw new TypeError(`${call}: allowMissing must be true or false.`);
  }
}

/** Checks the arguments of `call`, runs `fn`, and lets `explain` find the result. */
export function runChecked<T>(call: string, fn: () => T, options: LoadOptions<T>, tolerant = false): Run<T> {
  checkArguments(call, fn, options);
  const run = runSettings(fn, options, { tolerant });
  if (options.allowMissing && !state.tool) allowMissing(run);
  if (run.errors.length === 0 && typeof run.value === 'object' && run.value !== null) {
    runsOfResults().set(run.value, run);
  }
  return run;
}

/** The error that a failed run is thrown as: a file's own error, else one that lists every problem. */
export function errorOf({ errors, stopped }: Run): Error {
  return stopped?.whileOpening ? (stopped.error as Error) : new SettingsError(errors, stopped !== undefined);
}

/** What `load` does, for callers that want the whole run. An error's stack starts where `caller` was called. */
export function loadRun<T>(fn: () => T, options: LoadOptions<T>, caller: CallableFunction): Run<T> {
  const outer = currentRecorder();
  const tolerant = outer?.tolerant ?? false;
  const run = runChecked('load', fn, options, tolerant);
  const passed = run.errors.length === 0;
  outer?.adopt(run, passed || tolerant);
  for (const warning of run.warnings) (options.onWarning ?? warn)(warning);
  if (passed || (tolerant && !run.stopped)) return run;
  throw blame(errorOf(run), caller);
}

/**
 * Runs `fn`, a synchronous function of getter calls, and returns its result frozen and masked in output.
 * @throws SettingsError with every missing and invalid setting.
 */
export function load<T>(fn: () => T, options: LoadOptions<NoInfer<T>> = {}): T {
  return loadRun(fn, options, load).value as T;
}

/** Like `load`, but bad settings are returned instead of thrown, and so are the warnings. */
export function check<T>(fn: () => T, options: LoadOptions<NoInfer<T>> = {}): CheckResult<T> {
  const run = runChecked('check', fn, options);
  currentRecorder()?.adopt(run, run.errors.length === 0);
  const { errors, warnings } = run;
  const ok = errors.length === 0;
  for (const warning of warnings) options.onWarning?.(warning);
  const settings = toRecords(run.readings, run.secrets);
  return { ok, value: ok ? run.value : undefined, settings, errors, warnings } as CheckResult<T>;
}

/** The records of a result of `load`: each setting's type, status and origin, and never its value. */
export function explain(config: object): readonly SettingRecord[] {
  const run = runsOfResults().get(config);
  if (!run) throw new TypeError('explain: expected the very object that load or check gave.');
  return toRecords(run.readings, run.secrets);
}

/** Runs `fn` with `PREFIX_` before the name of each getter inside. Groups nest. */
export function group<T>(prefix: string, fn: () => T): T {
  if (typeof prefix !== 'string' || prefix === '' || typeof fn !== 'function') {
    throw new TypeError('group: expected a prefix and a function.');
  }
  const groups = [...state.groups, prefix.endsWith('_') ? prefix.slice(0, -1) : prefix];
  return inGroups(groups, () => requireSync(fn(), 'The function given to group'));
}

/** Runs `fn` inside these groups, in place of those that are running. */
export function inGroups<T>(groups: readonly string[], fn: () => T): T {
  const outer = state.groups;
  state.groups = groups;
  try {
    return fn();
  } finally {
    state.groups = outer;
  }
}
