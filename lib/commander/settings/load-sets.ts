import type { Problem } from '../../base/errors';
import type { Warning } from '../../base/source';
import { loadRun, runChecked } from '../../load/load';
import { distinct, type LoadOptions } from '../../load/run';
import { problemLines, SettingsError } from '../../load/settings-error';
import { flagSources } from '../flags/flag-sources';
import { withFlagHints } from '../flags/missing-hints';
import { failWith, lineOf, printWarning } from '../program/commands';
import type { Invocation } from './invocation';
import { sourcesOf } from './layers';
import { setsOf, type SettingSet } from './sets';
import { idleFlags, mistypedKeys, reportStrays } from './unused-values';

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

function loadOptionsOf(set: SettingSet, invocation: Invocation): LoadOptions {
  const validate = set.options.validate as LoadOptions['validate'];
  // One set can't tell an unknown key from a key of another.
  return { sources: sourcesOf(set, invocation), validate, unknownKeys: 'ignore' };
}

/**
 * Loads the `needed` sets into the invocation, or ends the program. The other sets on the way to the running
 * command load with them, so that one message holds every problem.
 */
export function settle(needed: readonly SettingSet[], invocation: Invocation): void {
  const [first] = needed;
  if (!first || needed.every((set) => invocation.runs.has(set))) return;
  const { command } = invocation;
  const all = [...new Set([...setsOf(lineOf(command)), ...needed])].map((set) => ({
    set,
    run: runChecked('addSettings', set.fn, loadOptionsOf(set, invocation)),
  }));
  const runs = all.map(({ run }) => run);
  const readings = runs.flatMap((run) => run.readings);
  const stopped = runs.some((run) => run.stopped);
  const mistyped = stopped ? [] : mistypedKeys(first, invocation, readings);
  for (const { set, run } of all) {
    if (!stopped) reportStrays(set, run, readings);
    tell(set, invocation, run.warnings);
    run.errors.push(...mistyped);
    if (run.errors.length === 0 && !invocation.runs.has(set)) invocation.runs.set(set, run);
  }
  if (!needed.every((set) => invocation.runs.has(set))) {
    failWith(command, distinct(runs.flatMap((run) => withFlagHints(command, run))), stopped);
  }
  if (!stopped) tell(first, invocation, idleFlags(command, flagSources(first, invocation), readings));
}

/** Loads a set as `load` would: it throws if the settings are bad, and a recorder that is on is told of it. */
export function loadAlone(
  set: SettingSet,
  invocation: Invocation,
  onWarning: (warning: Warning) => void,
): unknown {
  const { opened, readings, value } = loadRun(
    set.fn,
    { ...loadOptionsOf(set, invocation), onWarning },
    loadAlone,
  );
  const strays = { opened, errors: [], warnings: [] };
  reportStrays(set, strays, [...readings, ...[...invocation.runs.values()].flatMap((run) => run.readings)]);
  for (const warning of strays.warnings) onWarning(warning);
  if (strays.errors.length > 0) throw new SettingsError(strays.errors);
  return value;
}
