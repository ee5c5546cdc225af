import { Problem } from '../base/errors';
import { isBuiltIn, requireSync } from '../base/objects';
import type { Source, Warning } from '../base/source';
import { state } from '../base/state';
import { warn } from '../base/warnings';
import { Secrets } from '../masking/known-secrets';
import { protect } from '../masking/print-hooks';
import { currentSources, openSources } from '../sources/open';
import { needsRerun } from '../sources/rerun';
import { suggestNearNames } from './near-names';
import { currentRecorder, recorderOf, type Run, type RunMode, withoutStandInErrors } from './recorder';
import { SettingsError } from './settings-error';
import { reportUnread, unreadKeys } from './unknown-keys';

/** The options of `load` and `check`. */
export interface LoadOptions<T = unknown> {
  /** Where values come from. Later sources win. Default: those of `useSources`, at first the environment. */
  sources?: readonly Source[] | undefined;
  /** Rules across settings. Runs when all else passed. To fail, throw, or return an Error, a message or several. */
  validate?: ((config: T) => unknown) | undefined;
  /** What to do about keys of a file that no getter read. Default: `'warn'`. */
  unknownKeys?: 'warn' | 'error' | 'ignore' | undefined;
  /**
   * For a build that has no secrets: missing settings get stand-ins, and one warning names them.
   * Leave it off where the program really runs. The `envwise` command ignores it.
   */
  allowMissing?: boolean | undefined;
  /** Gets each warning. By default `load` prints them to stderr. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

/** Whether a run's value holds no stand-in. */
export const isComplete = ({ readings }: Run): boolean => !readings.some(({ error }) => error);

/** Problems or warnings without those that repeat an earlier message. */
export function distinct<T extends { message: string }>(items: readonly T[]): T[] {
  if (items.length === 0) return [];
  return [...new Map(items.map((item) => [item.message, item])).values()];
}

/** What a `validate` threw or returned as a problem. The error itself is not kept as the cause: it may quote a secret. */
function failure(reason: unknown, secrets: Secrets): Problem {
  const said: unknown = typeof reason === 'string' ? reason : Object(reason).message;
  const hasWords = typeof said === 'string' && said.trim() !== '';
  return new Problem(
    'VALIDATION_FAILED',
    hasWords ? secrets.redact(said) : 'The settings failed validate().',
  );
}

function validationProblems<T>({ value, secrets }: Run<T>, validate: (config: T) => unknown): Problem[] {
  let verdict: unknown;
  try {
    verdict = validate(value as T);
  } catch (error) {
    if (error instanceof SettingsError && error.errors.length > 0) return [...error.errors];
    return (Array.isArray(error) && error.length > 0 ? error : [error]).map((item) => failure(item, secrets));
  }
  return [requireSync(verdict, 'validate')].flat().flatMap((item) => {
    if (item instanceof Problem) return item;
    const isError = item instanceof Error || isBuiltIn(item, 'Error') || isBuiltIn(item, 'DOMException');
    const isMessage = typeof item === 'string' && item !== '';
    return isError || isMessage || item === false ? failure(item, secrets) : [];
  });
}

/**
 * Runs `fn` with a recorder on and gathers what it finds. Unless it throws, it prints nothing and tells no outer recorder.
 * It throws only what `fn` or a source throws for a reason other than bad settings.
 */
export function runSettings<T>(fn: () => T, options: LoadOptions<T>, mode: RunMode = {}): Run<T> {
  const outer = currentRecorder();
  const { groups } = state;
  const { tolerant, standIn = outer?.standIn } = mode;
  const run: Run<T> = {
    fn,
    given: options.sources,
    opened: [],
    groups,
    value: undefined,
    readings: [],
    errors: [],
    warnings: [],
    secrets: new Secrets(),
    paths: new Set(),
    validations: [],
  };
  const inherited = options.sources ? undefined : outer?.sources;
  let sources = inherited;
  try {
    sources ??= openSources(options.sources ?? state.topLevel?.given ?? currentSources(), {
      warn: (warning) => void run.warnings.push(warning),
      watch: (path) => void run.paths.add(path),
    });
    run.opened = sources;
    state.recorder = recorderOf(run, sources, { tolerant, standIn });
    const warningsOfFiles = run.warnings.length;
    let value = requireSync(fn(), 'The function given to load or check');
    if (!inherited && needsRerun(sources)) {
      [run.readings.length, run.errors.length, run.warnings.length] = [0, 0, warningsOfFiles];
      value = fn();
    }
    run.value = run.errors.length === 0 ? protect(value, run.secrets) : value;
  } catch (error) {
    // A load inside failed and cut this one short. Run again and let it go on, to find every error.
    if (error instanceof SettingsError && !tolerant && sources) {
      state.recorder = outer;
      const again = runSettings(fn, options, { tolerant: true, standIn });
      if (again.errors.length > 0) return again;
    }
    if (error instanceof SettingsError) run.errors.push(...error.errors);
    else if (error instanceof Problem) run.errors.push(error);
    else if (run.errors.length === 0 || Object(error).code === 'NOT_SYNCHRONOUS') {
      // A stand-in may be the cause, and the settings so far still count.
      if (outer?.tolerant) outer.adopt(run, true);
      // So may the mask of a secret, as in `new URL(secret)`.
      state.recorder = outer;
      for (const one of distinct(run.warnings))
        if (one.code === 'SECRET_AS_TEXT') (options.onWarning ?? warn)(one);
      throw run.secrets.redactError(error);
    }
    run.stopped = { error, whileOpening: !sources };
  } finally {
    state.recorder = outer;
  }
  if (sources && !inherited && !run.stopped)
    reportUnread(run, options.unknownKeys, (watched) => unreadKeys(watched, run.readings));
  // A load inside may have allowed missing settings, and rules can't judge stand-ins.
  const { validate } = options;
  if (validate && run.errors.length === 0 && isComplete(run)) {
    run.errors = validationProblems(run, validate);
    run.validations.push({ validate, config: run.value, readings: run.readings, problems: run.errors });
  }
  suggestNearNames(run.readings);
  run.errors = withoutStandInErrors(distinct(run.errors));
  run.warnings = distinct(run.warnings);
  return run;
}
