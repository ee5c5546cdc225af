import type { Finding } from '../../../base/recorder';
import type { Tool } from '../../../base/tool';
import { choicesOf } from '../../../survey/branches';
import { changedValue } from '../../../survey/changed-values';
import type { Changes } from '../protocol';
import { callers, type Frame } from '../caller';
import type { Externals } from '../external';
import { isExternal } from '../external/review';
import { fullyGuarded, raiseGuard } from '../guard/level';

/** A getter call that ran. */
export interface Heard {
  readonly finding: Finding;
  readonly value: unknown;
  readonly site: Frame | undefined;
  /** Whether it ran only to see what a function can read. */
  readonly isSupposed: boolean;
}

function valueUnder(
  { inputs, standIns, externals, externalText, forced = [] }: Changes,
  finding: Finding,
  value: unknown,
): unknown {
  if (choicesOf(finding).length > 0) {
    const isSurveyed = finding.candidates[0]?.found.origin.source === 'condition';
    const condition = isSurveyed ? undefined : forced.find(({ name }) => name === finding.setting.name);
    return condition ? condition.value : value;
  }
  if (externalText !== undefined && isExternal(finding) && typeof value === 'string') return externalText;
  // An external value is set, so text and lists are not tried empty.
  const external =
    isExternal(finding) && (externals === 'up' || typeof value === 'number') ? externals : undefined;
  const direction = inputs ?? (finding.error ? standIns : external);
  return direction ? changedValue(finding, value, direction) : value;
}

/** Hears each getter call: notes where it is, raises the guard at a stand-in, and makes the `changes`. */
export function watchGetters(
  externals: Externals,
  changes: Changes = {},
): {
  heard: Heard[];
  names: ReadonlySet<string>;
  hooks: Pick<Tool, 'hear' | 'suppose'>;
} {
  const heard: Heard[] = [];
  const names = new Set<string>();
  /** A survey makes the same call up to hundreds of times. */
  const supposed = new Set<string>();
  let depth = 0;

  function hear(finding: Finding, given: unknown): unknown {
    const value = valueUnder(changes, finding, given);
    const site = callers(24).find(({ owner }) => owner !== 'envwise');
    const id = [finding.setting.name, site?.file, site?.line].join('\0');
    if (depth === 0 || !supposed.has(id)) heard.push({ finding, value, site, isSupposed: depth > 0 });
    names.add(finding.setting.name);
    if (depth > 0) supposed.add(id);
    if (finding.error) raiseGuard('all');
    if (depth === 0) externals.hear(finding, value);
    return value;
  }

  function suppose<T>(run: () => T): T {
    depth += 1;
    try {
      return fullyGuarded(run);
    } finally {
      depth -= 1;
    }
  }
  return { heard, names, hooks: { hear, suppose } };
}
