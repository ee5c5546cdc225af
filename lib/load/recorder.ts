import type { Problem } from '../base/errors';
import { isOfClass } from '../base/objects';
import type { Finding, Recorder } from '../base/recorder';
import type { Reading } from '../base/setting';
import type { Source, Warning } from '../base/source';
import { state } from '../base/state';
import type { Secrets } from '../masking/known-secrets';
import { defaultOf } from '../read/lookup';

/** One run of a settings function under a recorder. */
export interface Run<T = unknown> {
  readonly fn: () => T;
  /** The sources that it was given, not opened. */
  readonly given: readonly Source[] | undefined;
  /** The sources that answered. Empty where one failed to open. */
  opened: readonly Source[];
  /** The groups that it ran inside. */
  readonly groups: readonly string[];
  /** Protected where there are no errors. Otherwise it may hold stand-ins. */
  value: T | undefined;
  readonly readings: Reading[];
  errors: Problem[];
  warnings: Warning[];
  readonly secrets: Secrets;
  /** The files and directories that its sources depend on. */
  readonly paths: Set<string>;
  /** What `validate` was asked and what it said, here and in the loads inside. */
  readonly validations: Validation[];
  /** Set where the function didn't return: a source failed to open, or it threw after a failure. */
  stopped?: { readonly error: unknown; readonly whileOpening: boolean };
}

export interface Validation {
  readonly validate: (config: never) => unknown;
  readonly config: unknown;
  readonly readings: readonly Reading[];
  readonly problems: readonly Problem[];
}

/** Chooses what a failing getter returns. */
export type StandIn = (finding: Finding) => unknown;

/** The default is what the program's author thought safe. */
export const plainStandIn: StandIn = ({ type, setting, sources }) => {
  const fallback = defaultOf(setting, sources);
  return fallback === undefined ? type.standIn(setting.options) : fallback;
};

/** Whether a text was built from a stand-in, in whatever case and with whatever separators. */
export const namesStandIn = (text: string): boolean => /envwise.?stand.?in/i.test(text);

/** An error that names a stand-in only follows from the failure that gave it, and would mislead. */
export function withoutStandInErrors(errors: Problem[]): Problem[] {
  const others = errors.filter(({ message }) => !namesStandIn(message));
  return others.length > 0 ? others : errors;
}

/** How a run goes on after a failure. The loads inside it do the same. */
export interface RunMode {
  /** Whether a failing `load` inside returns with stand-ins, so that later errors are found too. */
  readonly tolerant?: boolean | undefined;
  readonly standIn?: StandIn | undefined;
}

/** A recorder that is told of whole loads too, as each one that is ever put on does. */
export interface LoadRecorder extends Recorder, RunMode {
  /** Told of each `load` or `check` that ran directly inside. `counts`: its outcome is ours too. */
  adopt(run: Run, counts: boolean): void;
}

export const currentRecorder = (): LoadRecorder | undefined => state.recorder as LoadRecorder | undefined;

/** Completes what a getter found, with a stand-in for a value that failed. */
export function toReading(found: Finding, standIn: StandIn = plainStandIn): Reading {
  const finding = found.error ? { ...found, value: standIn(found) } : found;
  const { type, setting, sources, candidates, consulted, value, error } =
    state.tool?.amend?.(finding) ?? finding;
  const raw = candidates[0]?.found.value;
  const unset = error ? 'missing' : value === undefined ? 'unset' : 'default';
  // A value that came wrapped as a secret stays one.
  const isSecret = isOfClass('Secret', raw) || (!error && type.isSecret?.(value));
  return {
    setting: isSecret ? { ...setting, secret: true } : setting,
    sources,
    status: candidates.length === 0 ? unset : error ? 'invalid' : 'set',
    value,
    raw,
    error,
    origins: candidates.map(({ found }) => found.origin),
    consulted,
  };
}

/** The recorder that fills in a run. */
export function recorderOf(
  run: Run,
  sources: readonly Source[],
  { tolerant, standIn }: RunMode,
): LoadRecorder {
  const outer = state.recorder;
  return {
    sources,
    tolerant,
    standIn,
    record(finding) {
      const reading = toReading(finding, standIn);
      run.readings.push(reading);
      run.secrets.addReading(reading);
      if (reading.error) run.errors.push(reading.error);
      return reading.value;
    },
    warn: (warning) => void run.warnings.push(warning),
    revealed(value) {
      run.secrets.add(value);
      outer?.revealed(value);
    },
    becameText(content) {
      const holds = ({ setting, value }: Reading): boolean =>
        setting.secret && [value].flat().includes(content);
      const variable = run.readings.findLast(holds)?.setting.name;
      const message = `${variable ?? 'A secret'} was turned into text, which gives **** and not its value. Call .reveal() on it.`;
      run.warnings.push({ code: 'SECRET_AS_TEXT', message, ...(variable && { variable }) });
    },
    adopt(inner, counts) {
      run.secrets.include(inner.secrets);
      for (const path of inner.paths) run.paths.add(path);
      if (!counts) return;
      for (const reading of inner.readings) run.readings.push(reading);
      for (const error of inner.errors) run.errors.push(error);
      run.validations.push(...inner.validations);
    },
  };
}
