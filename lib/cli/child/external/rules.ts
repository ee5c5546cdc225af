// A rule across settings can judge only what is known. So it runs on a config that tells what was looked at.
import { endsWithKey } from '../../../base/names';
import { isPlainObject, revealed } from '../../../base/objects';
import type { Reading } from '../../../base/setting';
import { namesStandIn, type Validation } from '../../../load/recorder';
import { asText } from '../../../masking/data';
import { isExternal } from './review';

type Look = readonly [key: string, value: unknown];

function watched(value: unknown, isLeaf: (value: unknown) => boolean, looks: Look[], key = ''): unknown {
  const copy = isLeaf(value)
    ? undefined
    : Array.isArray(value)
      ? [...(value as unknown[])]
      : isPlainObject(value) && { ...value };
  if (!copy) {
    looks.push([key, revealed(value)]);
    return value;
  }
  // The config is frozen, and a proxy of it could give nothing in the place of its parts.
  return new Proxy(copy, {
    get: (target, name) =>
      typeof name === 'string' && Object.hasOwn(target, name)
        ? watched(Reflect.get(target, name), isLeaf, looks, name)
        : (Reflect.get(target, name) as unknown),
  });
}

/** Whether a part of a config is surely no stand-in, nor built from one. */
function isKnown([key, value]: Look, readings: readonly Reading[], standIns: ReadonlySet<unknown>): boolean {
  const givers = readings.filter((reading) => reading.value === value);
  const isNamed = ({ setting }: Reading): boolean => endsWithKey(setting.name, key);
  if (givers.some(isNamed)) return !givers.some((reading) => isNamed(reading) && isExternal(reading));
  const text = asText(value);
  if (standIns.has(value) || (typeof text === 'string' && namesStandIn(text))) return false;
  // A load with no external value of its own may compute what it likes. A class is looked at as a whole.
  if (!readings.some(isExternal))
    return !Object.values(Object(value) as object).some((part) => standIns.has(revealed(part)));
  // A boolean may be the result of comparing a stand-in, and equal a known setting's value by chance.
  return givers.length > 0 && typeof value !== 'boolean' && value !== undefined;
}

/**
 * Runs a `validate` again, and tells whether it looks only at known values.
 * @param standIns What the getters of external values have given, in this load or before it.
 */
export function looksOnlyAtKnown(
  { validate, config, readings }: Validation,
  standIns: ReadonlySet<unknown>,
): boolean {
  // The rules of a class get its instance, in a load that reads nothing.
  if (readings.length === 0)
    return [config].flat().every((whole) => isKnown(['', whole], readings, standIns));
  const values = new Set(readings.map(({ value }) => value));
  const looks: Look[] = [];
  try {
    validate(watched(config, (value) => values.has(value), looks) as never);
  } catch {
    // Its verdict is in the run already.
  }
  return looks.length > 0 && looks.every((look) => isKnown(look, readings, standIns));
}
