import { describeOrigin } from '../../base/errors';
import { isPlainObject } from '../../base/objects';
import { lookUp } from '../../read/lookup';
import { openSources } from '../../sources/open';
import { discover } from '../../survey/branches';
import { isWithin } from '../files/app-table';
import { keySource } from '../flags/flag-sources';
import { orElse } from '../program/commands';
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

const covers = (value: unknown, [key, ...rest]: Path): boolean =>
  key === undefined || !isPlainObject(value) || (Object.hasOwn(value, key) && covers(value[key], rest));

function warningsOf(set: SettingSet, command: Command, written: Written): string[] {
  const typed = keySource({ key: written.key, text: 'x' }, { source: 'set' }, set.options.nestedDelimiter);
  const invocation = invocationOf(command) ?? emptyInvocation(command);
  const sources = openSources(sourcesOf(set, invocation), { warn: () => undefined });
  const readings = [...set.found, ...discover(set.fn, sources).settings].map(({ reading }) => reading);
  return readings.flatMap(({ setting, status, error }) => {
    const own = lookUp(setting, [typed])[0]?.found.origin;
    if (!own) return [];
    // Tables merge, so for a key inside one only that key counts.
    const inner = written.key.split('.').slice(own.key.split('.').length);
    const origin = lookUp(setting, sources).find(({ found }) => covers(found.value, inner))?.found.origin;
    if (origin && !(isSameFile(written.file, origin.file) && isWithin(written.path.join('.'), origin.key)))
      return `${describeOrigin(origin)} overrides it.`;
    return (status === 'invalid' && error?.message) || [];
  });
}

/** Says what keeps a value that was just written from counting: another file, a variable, or the rest of its table. */
export function overrideWarnings(command: Command, written: Written): string[] {
  const reasons = orElse(
    () => allSets(command).flatMap((set) => warningsOf(set, command, written)),
    ({ message }) => [`the settings can't be loaded: ${message}`],
  );
  return [...new Set(reasons)].map((reason) => `${written.key} is saved, but ${reason}`);
}
