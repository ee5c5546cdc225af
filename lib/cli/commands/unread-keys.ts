// Finds the variables that are set for the program, and that nothing in it reads.
import { nearest } from '../../base/nearest-name';
import type { Origin, Warning } from '../../base/source';
import { unreadKeys } from '../../load/unknown-keys';
import { variablesSource } from '../../sources/variables';
import { projectRoot } from '../code/project';
import { filesMatching } from '../code/source-files';
import { parseFile } from '../code/syntax';
import type { Findings } from '../run/findings';
import { type GivenValues, variablesOf } from '../child/protocol/given';
import { usageOf } from '../usage/names';

/** The variables that a getter covers, in a branch that was taken or not. */
export const coveredNames = ({ settings, calls = [], notReached = [] }: Findings): Set<string> =>
  new Set([
    ...calls.flatMap(({ variables }) => variables),
    ...notReached.map(({ name }) => name),
    // An older envwise tells of no calls.
    ...(calls.length > 0 ? [] : settings.map(({ name }) => name)),
  ]);

/** What the rest of the project reads. Only files that spell one of the keys, or that may join its parts, are parsed. */
function readInProject(keys: readonly string[], { calls = [] }: Findings): string[] {
  const words = new Set(['envwise', ...keys.flatMap((key) => key.split(/\W/))]);
  const spells = (text: string): boolean => text.split(/\W+/).some((word) => words.has(word));
  const { reads, covered } = usageOf(
    keys.length > 0 ? filesMatching(projectRoot(), spells).map(parseFile) : [],
  );
  // A getter that ran has told which variables it reads, and a source may have put a prefix on its name.
  const notRun = [...covered].filter((name) => !calls.some((call) => call.name === name));
  return [...reads.map(({ name }) => name), ...notRun];
}

/** A warning for each given key that nothing reads, and for each such variable under a prefix that is near a setting. */
export function unreadWarnings(
  findings: Findings,
  given: GivenValues,
  isIgnored: (name: string) => boolean,
): Warning[] {
  const { asked = [], calls = [], rawReads = [], prefixed = [] } = findings;
  const used = new Set([
    ...asked,
    ...given.referenced,
    ...coveredNames(findings),
    ...rawReads.map(({ name }) => name),
  ]);
  const isUnread = ({ key }: Origin): boolean => !used.has(key) && !isIgnored(key);
  const declared = given.layers.map((layer) => layer.filter(({ isImplied }) => !isImplied));
  const doubtful = declared.flat().flatMap(({ origin }) => (isUnread(origin) ? origin.key : []));
  for (const name of readInProject(doubtful, findings)) used.add(name);
  const layers = declared.map((layer) =>
    layer
      .filter(({ origin }) => isUnread(origin))
      .map((entry) => ({ ...entry, origin: entry.declared ?? entry.origin })),
  );
  const names = [...new Set(calls.map(({ name, variables }) => variables[0] ?? name))];
  const isGiven = (key: string): boolean => layers.flat().some(({ origin }) => origin.key === key);
  const strays = prefixed
    .filter((origin) => isUnread(origin) && !isGiven(origin.key) && nearest(origin.key, names))
    .map((origin) => ({ value: '', origin }));
  return unreadKeys(
    [...layers, strays].map((layer) => variablesSource(variablesOf(layer), {})),
    names.map((name) => ({ setting: { name }, consulted: [], sources: [] })),
  );
}
