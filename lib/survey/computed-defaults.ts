// A default that changes with the inputs of a run was computed from them, and must not be shown as the default.
import type { Source } from '../base/source';
import { plainStandIn, type StandIn } from '../load/recorder';
import { canonicalText } from '../parsers/canonical-text';
import { choicesOf, discover, type Discovered } from './branches';
import { changedValue } from './changed-values';

/** The stand-ins of a second run. Booleans and enums stay, since each run tries all their values. */
const variedStandIn: StandIn = (finding) =>
  choicesOf(finding).length > 0 ? plainStandIn(finding) : changedValue(finding, plainStandIn(finding), 'up');

/** What one run declared, as text, by name. */
export type Declared = ReadonlyMap<string, string | undefined>;

/** The names that two runs both declared, and differently. */
export function differences(first: Declared, second: Declared): Set<string> {
  return new Set(
    [...first].flatMap(([name, text]) => (second.has(name) && second.get(name) !== text ? name : [])),
  );
}

const defaultsOf = (found: readonly Discovered[]): Declared =>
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
  return differences(defaultsOf(found), defaultsOf(discover(fn, sources, variedStandIn).settings));
}
