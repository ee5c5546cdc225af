// A default that changes with the inputs of a run was computed from them, and must not be shown as the default.
import type { Source } from '../base/source';
import { plainStandIn, type StandIn } from '../load/recorder';
import { canonicalText } from '../parsers/canonical-text';
import { discover, type Discovered } from './branches';

/** The stand-ins of a second run. Text needs no change: what is built from its stand-in shows that. */
export const variedStandIn: StandIn = (finding) => {
  const standIn = plainStandIn(finding);
  const isAmount = typeof standIn === 'number' && !finding.setting.options.enumValues;
  return isAmount ? standIn * 2 + 7 : standIn;
};

/** The text of each setting's default in one run, by name. */
export type Defaults = ReadonlyMap<string, string | undefined>;

/** The settings that two runs both read, with different defaults. */
export function changedDefaults(first: Defaults, second: Defaults): Set<string> {
  return new Set(
    [...first].flatMap(([name, text]) => (second.has(name) && second.get(name) !== text ? name : [])),
  );
}

const defaultsOf = (found: readonly Discovered[]): Defaults =>
  new Map(
    found.map(({ reading: { setting } }) => [setting.name, canonicalText(setting, setting.defaultValue)]),
  );

/** Of the settings `found` in `fn`, those whose default is built from a stand-in. */
export function computedDefaults(
  fn: () => unknown,
  sources: readonly Source[],
  found: readonly Discovered[],
): Set<string> {
  if (!found.some(({ reading }) => reading.error)) return new Set();
  return changedDefaults(defaultsOf(found), defaultsOf(discover(fn, sources, variedStandIn).settings));
}
