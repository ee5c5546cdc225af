import { Problem } from '../../base/errors';
import type { Source, Warning } from '../../base/source';
import { warn } from '../../base/warnings';
import { loadRun, runChecked } from '../../load/load';
import type { Run } from '../../load/recorder';
import { distinct, type LoadOptions } from '../../load/run';
import { problemLines, SettingsError } from '../../load/settings-error';
import { lookUp } from '../../read/lookup';
import { deferredSource } from '../../sources/open';
import { flagSources, overrideSources } from '../flags/flag-sources';
import { withFlagHints } from '../flags/missing-hints';
import { failWith, lineOf, printWarning } from '../program/commands';
import { emptyInvocation, type Invocation } from './invocation';
import { sourcesOf } from './layers';
import { allSettings, setsOf, type SettingSet } from './sets';
import { idleFlags, unknownKeys } from './unused-values';

interface Loaded {
  readonly set: SettingSet;
  readonly run: Run;
  readonly opened: readonly Source[];
}

export const asProblem = ({ code, message, origin }: Warning): Problem =>
  new Problem(code, message, { origin });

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

/** Shows the flat settings of every set to the sources with a `nestedDelimiter`, which then keep them from groups. */
function claimFlatNames({ command }: SettingSet, sources: readonly Source[]): void {
  const nested = sources.filter((source) => 'nestedDelimiter' in source);
  if (nested.length === 0) return;
  for (const setting of allSettings(command)) if (setting.groups.length === 0) lookUp(setting, nested);
}

function loadSet(set: SettingSet, invocation: Invocation, start: (options: LoadOptions) => Run): Loaded {
  let opened: readonly Source[] = [];
  const probe = deferredSource('probe', ({ sources }) => {
    opened = sources;
    claimFlatNames(set, sources);
    return [];
  });
  const validate = set.options.validate as LoadOptions['validate'];
  // One set can't tell an unknown key from a key of another.
  const run = start({ sources: [...sourcesOf(set, invocation), probe], validate, unknownKeys: 'ignore' });
  return { set, run, opened };
}

/** The keys in a set's files that nothing reads, sorted by what `unknownKeys` makes of them. */
export function strayKeys(
  { set, opened }: Omit<Loaded, 'run'>,
  runs: readonly Run[],
): Pick<Run, 'errors' | 'warnings'> {
  const policy = set.options.unknownKeys;
  const watched = opened.filter(({ reportUnread }) => reportUnread === 'always' || (reportUnread && policy));
  const readings = runs.flatMap((run) => run.readings);
  const strays = policy === 'ignore' ? [] : unknownKeys(set.command, watched, readings);
  return policy === 'error'
    ? { errors: strays.map(asProblem), warnings: [] }
    : { errors: [], warnings: strays };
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
  const mistyped = stopped ? [] : unknownKeys(command, overrideSources(first, invocation), readings);
  for (const loaded of all) {
    const { set, run } = loaded;
    const strays = stopped ? { errors: [], warnings: [] } : strayKeys(loaded, runs);
    tell(set, invocation, [...run.warnings, ...strays.warnings]);
    run.errors = [...run.errors, ...strays.errors, ...mistyped.map(asProblem)];
    if (run.errors.length === 0 && !invocation.runs.has(set)) invocation.runs.set(set, run);
  }
  if (!needed.every((set) => invocation.runs.has(set))) {
    failWith(command, distinct(runs.flatMap((run) => withFlagHints(command, run))), stopped);
  }
  if (!stopped) tell(first, invocation, idleFlags(command, flagSources(first, invocation), readings));
}

/** Loads a set as `load` would: it throws if the settings are bad, and a recorder that is on hears it. */
function loadAlone(set: SettingSet, invocation: Invocation, onWarning: (warning: Warning) => void): unknown {
  const loaded = loadSet(set, invocation, (options) => loadRun(set.fn, { ...options, onWarning }, loadAlone));
  const { errors, warnings } = strayKeys(loaded, [loaded.run, ...invocation.runs.values()]);
  for (const warning of warnings) onWarning(warning);
  if (errors.length > 0) throw new SettingsError(errors);
  return loaded.run.value;
}

/** Loads a set without a command line, for a tool that is listening. */
export function loadForTool(set: SettingSet): unknown {
  return loadAlone(set, emptyInvocation(set.command), (warning) => warn(warning));
}

/** Loads a set afresh, with the same command line, for `watch`. */
export function loadAgain(set: SettingSet, invocation: Invocation): unknown {
  return loadAlone(set, invocation, (warning) => tell(set, invocation, [warning]));
}
