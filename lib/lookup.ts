import { isPlainObject } from './objects';
import type { Setting } from './reading';
import { Secret } from './secret';
import type { Origin, Source, SourceValue } from './source';

/** A value that is set, and the deprecated name that it was found under, if any. */
export interface Candidate {
  readonly found: SourceValue;
  readonly deprecated: string | undefined;
}

function isSet({ value, problem }: SourceValue, { options }: Setting): boolean {
  if (problem !== undefined) return true;
  const raw: unknown = typeof value !== 'string' && value instanceof Secret ? value.reveal() : value;
  if (typeof raw !== 'string') return raw !== undefined && raw !== null;
  return options.treatEmptyAsNotPresent === false || raw.trim() !== '';
}

/**
 * The whole order of precedence: later sources first, and within each the main name, then the aliases.
 * Gives the values that are set, the winner first. `consulted` is told of each key that answered.
 */
export function lookUp(setting: Setting, sources: readonly Source[], consulted?: Origin[]): Candidate[] {
  const { aliases = [], deprecatedAliases = [] } = setting.options;
  const names = [setting.name, ...aliases, ...deprecatedAliases];
  const candidates: Candidate[] = [];
  for (let layer = sources.length - 1; layer >= 0; layer -= 1) {
    for (let rank = 0; rank < names.length; rank += 1) {
      const name = names[rank] as string;
      const found = sources[layer]?.get(name, rank === 0 ? setting : { ...setting, isAlias: true });
      if (!found) continue;
      consulted?.push(found.origin);
      if (!isSet(found, setting)) continue;
      const candidate = { found, deprecated: rank > aliases.length ? name : undefined };
      if (found.overrules) candidates.unshift(candidate);
      else candidates.push(candidate);
      // The losers matter only to a recorder, to a secret that one may overrule, and to a table.
      if (!consulted && !setting.secret && !isPlainObject(found.value)) return candidates;
    }
  }
  return candidates;
}

/** Lays one value over another: tables merge key by key, and anything else replaces. */
export function mergeTables(earlier: unknown, later: unknown): unknown {
  if (!isPlainObject(earlier) || !isPlainObject(later)) return later;
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) merged.set(key, mergeTables(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** The winner's value. A table takes in the tables right beneath it. */
export function winningValue(candidates: readonly Candidate[]): unknown {
  let value = candidates[0]?.found.value;
  for (let rank = 1; rank < candidates.length; rank += 1) {
    const earlier = candidates[rank]?.found.value;
    if (!isPlainObject(earlier)) break;
    value = mergeTables(earlier, value);
  }
  return value;
}
