import { relative } from 'node:path';
import { variableFor } from '../../../sources/open';
import type { Place, Report } from '../protocol';
import type { Scan } from '../../scan';
import type { Seen } from '../watch';
import type { Heard } from '../watch/getters';
import type { ScannedCall } from './calls';

/** The module may change the working directory. */
const DIRECTORY = process.cwd();

const placeOf = ({ name, file, line }: Place): Place => ({
  name,
  file: relative(DIRECTORY, file).replaceAll('\\', '/'),
  line,
});

function variablesOf({ finding: { setting, sources, consulted } }: Heard): string[] {
  const { aliases = [], deprecatedAliases = [] } = setting.options;
  return [
    variableFor(setting.name, sources),
    ...aliases,
    ...deprecatedAliases,
    ...consulted.map(({ key }) => key),
  ];
}

/** The getter calls that did and didn't run, and the reads of `process.env` that no getter covers. */
export function unseen(
  { heard, unheard }: Seen,
  { calls, reads }: Scan,
  matches: ReadonlyMap<Heard, ScannedCall>,
): Required<Pick<Report, 'reached' | 'notReached' | 'unchecked'>> {
  const real = [...matches].filter(([{ isSupposed }]) => !isSupposed);
  const ran = new Set(real.map(([, call]) => call));
  const supposed = new Set(matches.values());
  // The very same call elsewhere would find nothing more.
  const checked = new Set(real.map(([{ finding }, { text }]) => `${finding.setting.name}\0${text}`));
  const isReached = (call: ScannedCall): boolean =>
    ran.has(call) ||
    call.fullNames.some((name) => unheard.has(name)) ||
    checked.has(`${call.name}\0${call.text}`);
  const placesOf = (call: ScannedCall): Place[] => call.fullNames.map((name) => placeOf({ ...call, name }));
  const notReached = calls
    .filter((call) => !isReached(call))
    .flatMap((call) => placesOf(call).map((place) => ({ ...place, isOff: supposed.has(call) })));
  const covered = new Set([...heard.flatMap(variablesOf), ...unheard, ...notReached.map(({ name }) => name)]);
  const unchecked = reads.filter(({ name }) => !covered.has(name)).map(placeOf);
  return {
    reached: calls.filter(isReached).flatMap(placesOf),
    notReached,
    unchecked: [...new Map(unchecked.map((place) => [JSON.stringify(place), place])).values()],
  };
}
