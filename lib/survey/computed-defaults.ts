// Help has no parser to ask. There, a default that changes with the stand-ins of a run was computed from them.
import { isBuiltIn } from '../base/objects';
import type { Source } from '../base/source';
import { plainStandIn, type StandIn } from '../load/recorder';
import { canonicalText } from '../parsers/canonical-text';
import { discover, type Discovered } from './branches';

const YEAR_AND_MORE = 400.3 * 86_400_000;

/** The stand-ins of a second run. Booleans and enums stay, since each run tries all their values. */
const otherStandIn: StandIn = (finding) => {
  const value = plainStandIn(finding);
  if (finding.setting.options.enumValues) return value;
  if (typeof value === 'string') return `x${value}`;
  if (typeof value === 'number') return value * 2 + 7;
  if (typeof value === 'bigint') return value * 2n + 7n;
  if (isBuiltIn(value, 'Date')) return new Date(+value + YEAR_AND_MORE);
  return Array.isArray(value) ? [...value, ...value] : value;
};

const defaultOf = ({ reading: { setting } }: Discovered): unknown =>
  canonicalText(setting, setting.defaultValue);

/** Of the settings `found` in `fn`, those whose default is built from a stand-in. */
export function computedDefaults(
  fn: () => unknown,
  sources: readonly Source[],
  found: readonly Discovered[],
): Set<string> {
  if (!found.some(({ reading }) => reading.error)) return new Set();
  const first = new Map(found.map((one) => [one.reading.setting.name, defaultOf(one)]));
  const again = discover(fn, sources, otherStandIn).settings;
  return new Set(
    again.flatMap((one) =>
      first.get(one.reading.setting.name) === defaultOf(one) ? [] : one.reading.setting.name,
    ),
  );
}
