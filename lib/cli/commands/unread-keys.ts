// Finds the variables that are set for the program, and that nothing in it reads.
import { describeOrigin } from '../../base/errors';
import { nearest } from '../../base/nearest-name';
import type { Warning } from '../../base/source';
import { unreadKeys } from '../../load/unknown-keys';
import { variablesSource } from '../../sources/variables';
import type { Findings } from '../run/findings';
import { type GivenValues, SET, variablesOf } from '../child/protocol/given';

/** The variables that a getter covers, in a branch that was taken or not. */
export const coveredNames = ({ settings, calls = [], notReached = [] }: Findings): Set<string> =>
  new Set([
    ...calls.flatMap(({ variables }) => variables),
    ...notReached.map(({ name }) => name),
    // An older envwise tells of no calls.
    ...(calls.length > 0 ? [] : settings.map(({ name }) => name)),
  ]);

/** A warning for each given key that nothing reads, and for each such variable under a prefix that is near a setting. */
export function unreadWarnings(findings: Findings, given: GivenValues): Warning[] {
  const { asked = [], calls = [], rawReads = [], prefixed = [] } = findings;
  const used = new Set([
    ...asked,
    ...given.referenced,
    ...coveredNames(findings),
    ...rawReads.map(({ name }) => name),
  ]);
  const layers = given.layers.map((layer) =>
    layer
      .filter(
        ({ origin: { key, source }, isImplied }) =>
          !isImplied && !used.has(key) && !(source === SET && key === 'NODE_ENV'),
      )
      .map((entry) => ({ ...entry, origin: entry.declared ?? entry.origin })),
  );
  const names = [...new Set(calls.map(({ name, variables }) => variables[0] ?? name))];
  const warnings = unreadKeys(
    layers.map((layer) => variablesSource(variablesOf(layer), {})),
    names.map((name) => ({ setting: { name }, consulted: [], sources: [] })),
  );
  const isGiven = (key: string): boolean => layers.flat().some(({ origin }) => origin.key === key);
  const strays = prefixed
    .filter(({ key }) => !used.has(key) && !isGiven(key))
    .flatMap((origin) => {
      const near = nearest(origin.key, names);
      const message = `${describeOrigin(origin, origin.key)}: no getter reads ${origin.key}. Did you mean ${near}?`;
      return near ? { code: 'UNKNOWN_KEY', message, origin } : [];
    });
  return [...warnings, ...strays];
}
