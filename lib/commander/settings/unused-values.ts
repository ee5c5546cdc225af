import type { Reading } from '../../base/setting';
import type { Origin, Source, Warning } from '../../base/source';
import { unreadKeys } from '../../load/unknown-keys';
import { lookUp } from '../../read/lookup';
import { describeWhen } from '../../survey/branches';
import { COMMAND_LINE } from '../flags/flag-sources';
import type { Command } from '../program/types';
import { allSets } from './sets';

/** The keys of `sources` that are neither among `readings` nor a setting of any command, under any condition. */
export function unknownKeys(
  command: Command,
  sources: readonly Source[],
  readings: readonly Reading[],
): Warning[] {
  const possible = allSets(command)
    .flatMap(({ found }) => found)
    .map(({ reading }) => {
      const consulted: Origin[] = [];
      lookUp(reading.setting, sources, consulted);
      return { ...reading, consulted };
    });
  const hasGetters = allSets(command).some(({ call }) => call === 'addSettings');
  return unreadKeys(sources, [...readings, ...possible], hasGetters ? 'getter' : 'option');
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
  return allSets(command)
    .flatMap(({ found }) => found)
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
