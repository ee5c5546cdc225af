import type { Problem } from '../../base/errors';
import type { Source, Warning } from '../../base/source';
import { warn } from '../../base/warnings';
import { loadRun, runChecked } from '../../load/load';
import type { Run } from '../../load/recorder';
import { distinct, type LoadOptions } from '../../load/run';
import { problemLines, SettingsError } from '../../load/settings-error';
import { deferredSource } from '../../sources/open';
import { flagSources } from '../flags/flag-sources';
import { withFlagHints } from '../flags/missing-hints';
import { failWith, lineOf, printWarning } from '../program/commands';
import { emptyInvocation, type Invocation } from './invocation';
import { sourcesOf } from './layers';
import { setsOf, type SettingSet } from './sets';
import { idleFlags, mistypedKeys, strayKeys } from './unused-values';

interface Loaded {
  readonly set: SettingSet;
  readonly run: Run;
  readonly opened: readonly Source[];
}

/** Hands warnings to `onWarning`, or prints them where commander prints errors. Each is told once. */
export function tell({ options }: SettingSet, invocation: Invocation, warnings: readonly Warning[]): void {
  for (const warning of warnings) {
    if (invocation.printed.has(warning.message)) continue;
    invocation.printed.add(warning.message);
    if (options.onWarning) options.onWarning(warning);
    else printWarning(invocation.command, warning.message);
  }
}

/** Prints problems as warnings, each once. Help is for a user in trouble, so a bad file must not stop it. */
export function tellProblems({ command, printed }: Invocation, problems: readonly Problem[]): void {
  for (const line of problemLines(problems).filter((each) => !printed.has(each))) {
    printed.add(line);
    printWarning(command, line);
  }
}

function loadSet(set: SettingSet, invocation: Invocation, start: (options: LoadOptions) => Run): Loaded {
  let opened: readonly Source[] = [];
  const probe = deferredSource('probe', ({ sources }) => {
    opened = sources;
    return [];
  });
  const validate = set.options.validate as LoadOptions['validate'];
  // One set can't tell an unknown key from a key of another.
  const run = start({ sources: [...sourcesOf(set, invocation), probe], validate, unknownKeys: 'ignore' });
  return { set, run, opened };
}

/**
 * Loads the `needed` sets into the invocation, or ends the program. The other sets on the way to the running
 * command load with them, so that one message holds every problem.
 */
export function settle(needed: readonly SettingSet[], invocation: Invocation): void {
  const [first] = needed;
  if (!first || needed.every((set) => invocation.runs.has(set))) return;
  const { command } = invocation;
  const all = [...new Set([...setsOf(lineOf(command)), ...needed])].map((set) =>
    loadSet(set, invocation, (options) => runChecked('addSettings', set.fn, options)),
  );
  const runs = all.map(({ run }) => run);
  const readings = runs.flatMap((run) => run.readings);
  const stopped = runs.some((run) => run.stopped);
  const mistyped = stopped ? [] : mistypedKeys(first, invocation, readings);
  for (const { set, run, opened } of all) {
    const strays = strayKeys(set, stopped ? [] : opened, readings);
    tell(set, invocation, [...run.warnings, ...strays.warnings]);
    run.errors = [...run.errors, ...strays.errors, ...mistyped];
    if (run.errors.length === 0 && !invocation.runs.has(set)) invocation.runs.set(set, run);
  }
  if (!needed.every((set) => invocation.runs.has(set))) {
    failWith(command, distinct(runs.flatMap((run) => withFlagHints(command, run))), stopped);
  }
  if (!stopped) tell(first, invocation, idleFlags(command, flagSources(first, invocation), readings));
}

/** Loads a set as `load` would: it throws if the settings are bad, and a recorder that is on hears it. */
export function loadAlone(
  set: SettingSet,
  invocation: Invocation,
  onWarning: (warning: Warning) => void,
): unknown {
  const { run, opened } = loadSet(set, invocation, (options) =>
    loadRun(set.fn, { ...options, onWarning }, loadAlone),
  );
  const readings = [run, ...invocation.runs.values()].flatMap((each) => each.readings);
  const { errors, warnings } = strayKeys(set, opened, readings);
  for (const warning of warnings) onWarning(warning);
  if (errors.length > 0) throw new SettingsError(errors);
  return run.value;
}

/** Loads a set without a command line, for a tool that is listening. */
export function loadForTool(set: SettingSet): unknown {
  return loadAlone(set, emptyInvocation(set.command), (warning) => warn(warning));
}
