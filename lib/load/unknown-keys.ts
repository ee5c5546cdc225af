import { describeOrigin, Problem } from '../base/errors';
import { MAX_WARNINGS } from '../base/limits';
import { MAX_SUGGESTIONS, nearest } from '../base/nearest-name';
import type { Reading } from '../base/setting';
import type { Origin, Source, Warning } from '../base/source';
import { looksLikeName, looksLikeVariable } from '../masking/key-shape';
import { variableFor } from '../sources/open';
import { WHOLE_NAME } from '../sources/variables';
import type { Run } from './recorder';

function isShowable({ key, line, source }: Origin, from: Source): boolean {
  if (line === undefined) return true;
  const value = source === 'dotenv' ? from.get(key, WHOLE_NAME)?.value : undefined;
  return typeof value === 'string' ? looksLikeVariable(key, value) : looksLikeName(key);
}

function describeUnread(
  origin: Origin,
  from: Source,
  names: readonly string[],
  reader: string,
): Pick<Warning, 'message' | 'origin'> {
  const { key } = origin;
  const place = describeOrigin(origin, key);
  const near = nearest(key, names);
  if (!near && !isShowable(origin, from)) {
    return {
      message: `${place}: no ${reader} reads the key here, which looks like a value.`,
      origin: { ...origin, key: '' },
    };
  }
  if (near === key)
    return { message: `${place}: ${key} is read, but its load does not have this source.`, origin };
  return { message: `${place}: no ${reader} reads ${key}.${near ? ` Did you mean ${near}?` : ''}`, origin };
}

type Read = Pick<Reading, 'consulted' | 'sources'> & { readonly setting: { readonly name: string } };

/** Tells whether a getter read a key, or the table that holds it. */
function readBy(readings: readonly Read[]): (origin: Origin) => boolean {
  const idOf = ({ source, file }: Origin, key: string): string => `${source}\0${file}\0${key}`;
  const consulted = readings.flatMap((reading) => reading.consulted);
  const read = new Set(consulted.map((origin) => idOf(origin, origin.key)));
  // Keys may be many and deep, so an id is built only where it can match.
  const lengths = new Set(consulted.map(({ key }) => key.length));
  // `secretFiles` reads a NAME_FILE key out of another source.
  const pointers = new Set(consulted.flatMap(({ source, key }) => (source === 'secretFiles' ? key : [])));
  return (origin) => {
    for (let end = origin.key.length; end > 0; end = origin.key.lastIndexOf('.', end - 1)) {
      if (lengths.has(end) && read.has(idOf(origin, origin.key.slice(0, end)))) return true;
    }
    return pointers.has(origin.key);
  };
}

/**
 * A warning for each key of these sources that no getter read, with the nearest name that one did.
 * Past `MAX_WARNINGS`, one more gives the count of the rest.
 */
export function unreadKeys(
  sources: readonly Source[],
  readings: readonly Read[],
  reader = 'getter',
): Warning[] {
  if (sources.length === 0) return [];
  const isRead = readBy(readings);
  const warnings: Warning[] = [];
  let untold = 0;
  let firstUntold: Origin | undefined;

  for (const source of sources) {
    for (const origin of source.keys?.() ?? []) {
      if (isRead(origin)) continue;
      if (warnings.length === MAX_WARNINGS) {
        firstUntold ??= { ...origin, key: '' };
        untold += 1;
        continue;
      }
      const names = (warnings.length < MAX_SUGGESTIONS ? readings : []).map((reading) =>
        variableFor(reading.setting.name, source.variableFor ? reading.sources : []),
      );
      warnings.push({ code: 'UNKNOWN_KEY', ...describeUnread(origin, source, names, reader) });
    }
  }
  if (!firstUntold) return warnings;
  const rest = `${untold} more ${untold === 1 ? 'key' : 'keys'}`;
  const message = `${describeOrigin(firstUntold, '')}: no ${reader} reads ${rest}, past the limit of ${MAX_WARNINGS} warnings.`;
  return [...warnings, { code: 'UNKNOWN_KEY', message, origin: firstUntold }];
}

export const asProblem = ({ code, message, origin }: Warning): Problem =>
  new Problem(code, message, { origin });

/** Adds the keys that `find` gives for a run's sources to its errors or warnings, as the option `unknownKeys` says. */
export function reportUnread(
  { opened, errors, warnings }: Pick<Run, 'opened' | 'errors' | 'warnings'>,
  policy: 'warn' | 'error' | 'ignore' | undefined,
  find: (watched: readonly Source[]) => Warning[],
): void {
  if (policy === 'ignore') return;
  const watched = opened.filter(
    (source) => source.reportUnread === 'always' || (source.reportUnread && policy),
  );
  if (watched.length === 0) return;
  if (policy === 'error') errors.push(...find(watched).map(asProblem));
  else warnings.push(...find(watched));
}
