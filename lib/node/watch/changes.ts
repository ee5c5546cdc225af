import { isDeepStrictEqual } from 'node:util';
import { flatName } from '../../base/names';
import { isBuiltIn } from '../../base/objects';
import { Secret } from '../../base/secret';
import type { Reading } from '../../base/setting';
import type { Run } from '../../load/recorder';

function comparable(value: unknown): unknown {
  if (value instanceof Secret) return value.reveal();
  return isBuiltIn(value, 'URL') ? value.href : Array.isArray(value) ? value.map(comparable) : value;
}

/** Several settings may have one name: in a group and outside it, or in two loads. */
function valuesByName({ readings }: Run): Map<string, unknown[]> {
  const values = new Map<string, unknown[]>();
  for (const { setting, raw, value } of readings) {
    // A custom parser may give a new function or instance for the same text.
    const compared = comparable(setting.type.startsWith('custom') ? raw : value);
    const known = values.get(setting.name) ?? [];
    if (!known.some((other) => isDeepStrictEqual(other, compared)))
      values.set(setting.name, [...known, compared]);
  }
  return values;
}

/** The readings whose value differs between two runs, or that only one run has. */
export function changedReadings(before: Run, after: Run): Reading[] {
  const [old, fresh] = [valuesByName(before), valuesByName(after)];
  return [...before.readings, ...after.readings].filter(
    ({ setting: { name } }) => !isDeepStrictEqual(old.get(name), fresh.get(name)),
  );
}

function concerns({ setting }: Reading, nameOrGroup: string): boolean {
  const names = [
    setting.name,
    ...setting.groups.map((_, depth) => setting.groups.slice(0, depth + 1).join('_')),
  ];
  return names.some((name) => flatName(name) === flatName(nameOrGroup));
}

/** The names of the changed settings, or of those that are one setting or in one group. */
export function changedNames(changed: readonly Reading[], nameOrGroup: string | undefined): string[] {
  const concerned = changed.filter((reading) => !nameOrGroup || concerns(reading, nameOrGroup));
  return [...new Set(concerned.map(({ setting }) => setting.name))];
}
