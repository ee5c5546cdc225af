import { describeOrigin, Problem } from '../../base/errors';
import { isPlainObject } from '../../base/objects';
import type { Reading } from '../../base/setting';
import type { Origin, Source } from '../../base/source';
import { lookUp } from '../../read/lookup';
import { openSources } from '../../sources/open';
import { discover } from '../../survey/branches';
import { isWithin } from '../files/app-table';
import { keySource } from '../flags/flag-sources';
import type { Command } from '../program/types';
import { emptyInvocation, invocationOf } from '../settings/invocation';
import { sourcesOf } from '../settings/layers';
import { allSets, type SettingSet } from '../settings/sets';
import { isSameFile } from './location';
import type { Path } from './toml-edit';

/** A value that was just written. */
export interface Written {
  readonly file: string;
  /** As it was typed. */
  readonly key: string;
  readonly path: Path;
}

/** The origin of what a setting takes in place of the written value, if it does. */
function overrider(
  { setting }: Reading,
  typed: Source,
  sources: readonly Source[],
  written: Written,
): Origin[] {
  const [own] = lookUp(setting, [typed]);
  if (!own) return [];
  // Tables merge, so for a key inside one only that key counts.
  const inner = written.key.split('.').slice(own.found.origin.key.split('.').length);
  const covers = (value: unknown, [key, ...rest]: Path): boolean =>
    key === undefined || !isPlainObject(value) || (Object.hasOwn(value, key) && covers(value[key], rest));
  const origin = lookUp(setting, sources).find(({ found }) => covers(found.value, inner))?.found.origin;
  const isOurs =
    origin && isSameFile(written.file, origin.file) && isWithin(written.path.join('.'), origin.key);
  return origin && !isOurs ? [origin] : [];
}

function warningsOf(set: SettingSet, command: Command, written: Written): string[] {
  const { key } = written;
  const typed = keySource({ key, text: 'x' }, { source: 'set' }, set.options.nestedDelimiter);
  try {
    const invocation = invocationOf(command) ?? emptyInvocation(command);
    const sources = openSources(sourcesOf(set, invocation), { warn: () => undefined });
    const readings = [...set.found, ...discover(set.fn, sources).settings].map(({ reading }) => reading);
    return readings.flatMap((reading) => {
      const [origin] = overrider(reading, typed, sources, written);
      if (origin) return `${key} is saved, but ${describeOrigin(origin)} overrides it.`;
      const isSpoilt = reading.status === 'invalid' && lookUp(reading.setting, [typed]).length > 0;
      return isSpoilt ? `${key} is saved, but ${reading.error?.message}` : [];
    });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return [`${key} is saved, but the settings can't be loaded: ${error.message}`];
  }
}

/** Says what keeps a value that was just written from counting: another file, a variable, or the rest of its table. */
export function overrideWarnings(command: Command, written: Written): string[] {
  return [...new Set(allSets(command).flatMap((set) => warningsOf(set, command, written)))];
}
