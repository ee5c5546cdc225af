import type { Problem } from '../../base/errors';
import type { Reading } from '../../base/setting';
import type { Origin, Source, Warning } from '../../base/source';
import type { Run } from '../../load/recorder';
import { asProblem, reportUnread, unreadKeys } from '../../load/unknown-keys';
import { lookUp } from '../../read/lookup';
import { describeWhen } from '../../survey/conditions';
import { COMMAND_LINE, overrideSources } from '../flags/flag-sources';
import type { Command } from '../program/types';
import type { Invocation } from './invocation';
import { allFound, allSets, type SettingSet } from './sets';

/** The keys of `sources` that are neither among `readings` nor a setting of any command, under any condition. */
export function unknownKeys(
  command: Command,
  sources: readonly Source[],
  readings: readonly Reading[],
): Warning[] {
  const possible = allFound(command).map(({ reading }) => {
    const consulted: Origin[] = [];
    lookUp(reading.setting, sources, consulted);
    return { ...reading, consulted };
  });
  const hasGetters = allSets(command).some(({ call }) => call === 'addSettings');
  return unreadKeys(sources, [...readings, ...possible], hasGetters ? 'getter' : 'option');
}

/** Adds the keys in a run's files that nothing reads to its errors or warnings, as the option `unknownKeys` says. */
export function reportStrays(
  set: SettingSet,
  run: Pick<Run, 'opened' | 'errors' | 'warnings'>,
  readings: readonly Reading[],
): void {
  reportUnread(run, set.options.unknownKeys, (watched) => unknownKeys(set.command, watched, readings));
}

/** An error for each key of `--set` that nothing reads. */
export function mistypedKeys(
  set: SettingSet,
  invocation: Invocation,
  readings: readonly Reading[],
): Problem[] {
  return unknownKeys(set.command, overrideSources(set, invocation), readings).map(asProblem);
}

/** A warning for each value on the command line whose setting was not read this time. */
export function idleFlags(
  command: Command,
  typed: readonly Source[],
  readings: readonly Reading[],
): Warning[] {
  const read = new Set(
    // A `load` inside the function, with sources of its own, doesn't see the command line.
    readings.flatMap(({ setting, sources }) =>
      sources.some(({ name }) => name === COMMAND_LINE) ? setting.name : [],
    ),
  );
  return allFound(command)
    .filter(({ reading }) => !read.has(reading.setting.name))
    .flatMap(({ reading: { setting }, when }) => {
      const origin = lookUp(setting, typed)[0]?.found.origin;
      if (!origin) return [];
      const why =
        when.length > 0
          ? `is read only when ${describeWhen(when)}`
          : 'is not read from the command line here';
      const message = `${origin.key} has no effect: ${setting.name} ${why}.`;
      return { code: 'UNUSED_FLAG', message, variable: setting.name, origin };
    });
}
