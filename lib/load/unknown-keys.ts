import { describeOrigin } from '../base/errors';
import { MAX_SUGGESTIONS, nearest } from '../base/nearest-name';
import type { Reading } from '../base/setting';
import type { Origin, Source, Warning } from '../base/source';
import { variableFor } from '../sources/open';

/** Whether a key is more likely a value: `password:hunter2` without its space, or a line of base64. */
function looksLikeValue({ key, line }: Origin): boolean {
  const isMixed = (word: string): boolean => [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(word));
  return (
    line !== undefined &&
    (/[:=+]/.test(key.slice(key.lastIndexOf('.') + 1)) || (key.match(/[a-z\d/]{24,}/gi) ?? []).some(isMixed))
  );
}

function describeUnread(origin: Origin, names: readonly string[]): Pick<Warning, 'message' | 'origin'> {
  const { key } = origin;
  const place = describeOrigin(origin, key);
  if (looksLikeValue(origin)) {
    return {
      message: `${place}: no getter reads the key here, which looks like a value.`,
      origin: { ...origin, key: '' },
    };
  }
  const near = nearest(key, names);
  if (near === key)
    return { message: `${place}: ${key} is read, but its load does not have this source.`, origin };
  return { message: `${place}: no getter reads ${key}.${near ? ` Did you mean ${near}?` : ''}`, origin };
}

/** A warning for each key of these sources that no getter read, with the nearest name that one did. */
export function unreadKeys(sources: readonly Source[], readings: readonly Reading[]): Warning[] {
  if (sources.length === 0) return [];
  const idOf = ({ source, file }: Origin, key: string): string => `${source}\0${file}\0${key}`;
  const read = new Set(
    readings.flatMap(({ consulted }) => consulted.map((origin) => idOf(origin, origin.key))),
  );
  // `secretFiles` reads a NAME_FILE key out of another source.
  const pointers = new Set(
    readings.flatMap(({ consulted }) =>
      consulted.flatMap(({ source, key }) => (source === 'secretFiles' ? key : [])),
    ),
  );
  const warnings: Warning[] = [];

  function isRead(origin: Origin): boolean {
    // A key is read with the table that holds it.
    for (let end = origin.key.length; end > 0; end = origin.key.lastIndexOf('.', end - 1)) {
      if (read.has(idOf(origin, origin.key.slice(0, end)))) return true;
    }
    return pointers.has(origin.key);
  }

  for (const source of sources) {
    for (const origin of source.keys?.() ?? []) {
      if (isRead(origin)) continue;
      const names = (warnings.length < MAX_SUGGESTIONS ? readings : []).map((reading) =>
        variableFor(reading.setting.name, source.variableFor ? reading.sources : []),
      );
      warnings.push({ code: 'UNKNOWN_KEY', ...describeUnread(origin, names) });
    }
  }
  return warnings;
}
