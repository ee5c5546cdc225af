import { leafName } from '../base/names';
import type { Origin, Source } from '../base/source';
import { state } from '../base/state';
import { warn } from '../base/warnings';
import type { LearningSource } from './rerun';

/** A setting's name with a delimiter after each of its groups: `DB__HOST`. */
export const nestedName = (name: string, groups: readonly string[], delimiter: string): string =>
  [...groups, leafName(name, groups)].join(delimiter);

/** A source in which a group and its members stand apart by more than `_`. */
export interface NestedSource extends LearningSource {
  readonly nestedDelimiter: string;
}

/**
 * Lays a `nestedDelimiter` over a source. HOST in the group DB is read from DB__HOST, and else from DB_HOST,
 * unless the program has another setting of that name.
 * @param takers For each flat name with a value, whether a group took it in the last load of this source that read it.
 */
export function nestedSource(
  source: Source,
  delimiter: string | undefined,
  takers = new Map<string, boolean>(),
): Source | NestedSource {
  if (!delimiter || delimiter === '_') return source;
  /** For each flat name, the nested names of the settings that have it. */
  const claims = new Map<string, Set<string>>();
  /** The flat names whose value went to a setting in a group. */
  const lent = new Set<string>();
  let isMistaken = false;

  /** The origins of the flat names that have given a value. */
  const given = new Map<string, Origin>();

  function warnOfBoth(name: string, origin: Origin): void {
    const message = `${origin.key} has also set ${name} in a group. Read both settings in one load.`;
    warn({ code: 'AMBIGUOUS_NAME', message, variable: name, origin });
  }

  function takeBack(name: string, origin: Origin | undefined): void {
    isMistaken = true;
    // A load runs again, but what a getter outside one has returned can't be undone.
    if (!state.recorder && origin) warnOfBoth(name, origin);
  }

  /** Each load judges by its own settings, so two of them can only be told that they share a name. */
  function compareWithEarlierLoads(): void {
    for (const [name, origin] of given) {
      if (takers.get(name) === !lent.has(name)) warnOfBoth(name, origin);
      takers.set(name, lent.has(name));
    }
  }

  return {
    ...source,
    nestedDelimiter: delimiter,
    ...(source.open && {
      open: (context) =>
        source.open?.(context).map((opened) => nestedSource(opened, delimiter, takers)) ?? [],
    }),
    get(name, lookup) {
      if (lookup.isAlias) return source.get(name, lookup);
      const nested = nestedName(name, lookup.groups, delimiter);
      const flat = source.get(name, lookup);
      const claimants = (claims.get(name) ?? new Set<string>()).add(nested);
      claims.set(name, claimants);
      if (claimants.size > 1 && lent.delete(name)) takeBack(name, flat?.origin);
      const own = nested === name ? flat : source.get(nested, lookup);
      if (flat && nested === name) given.set(name, flat.origin);
      if (own || claimants.has(name)) return own;
      if (flat && claimants.size > 1)
        return { ...flat, problem: `it could be meant for ${[...claimants].join(' or ')}. Spell it so` };
      if (!flat) return undefined;
      lent.add(name);
      given.set(name, flat.origin);
      return flat;
    },
    wasMistaken() {
      const was = isMistaken;
      isMistaken = false;
      if (!was) compareWithEarlierLoads();
      return was;
    },
  };
}
