import type { EnvVariableError } from '../../base/errors';
import type { Setting } from '../../base/setting';
import type { Origin, SourceValue } from '../../base/source';
import { stringList, stringMap } from '../../getters';
import { runSettings } from '../../load/run';
import { dialectOf } from '../../parsers/csv/dialect';
import { isList } from '../settings/sets';

/** A list's items, or a map's entries as members of a JSON object. */
function readParts(setting: Setting): string[] {
  const dialect = dialectOf(setting.options);
  if (isList(setting)) return stringList('PARTS', [], dialect);
  return Object.entries(stringMap('PARTS', {}, { ...dialect, trim: setting.options.trim })).map((pair) =>
    pair.map((text) => JSON.stringify(text)).join(':'),
  );
}

/** The one value of a repeated list or map flag. A getter splits each text on its own, so that no quote spans two. */
export function joinedValue(texts: readonly string[], setting: Setting, origin: Origin): SourceValue {
  const parts: string[][] = [];
  for (const value of texts) {
    const sources = [{ name: origin.source, get: () => ({ value, origin }) }];
    const run = runSettings(() => readParts(setting), { sources });
    const [error] = run.errors as EnvVariableError[];
    if (error) return { value, origin, problem: error.reason };
    parts.push(run.value as string[]);
  }
  // As text, a map replaces a file's table as one flag would, and its getter still sees a repeated key.
  return { value: isList(setting) ? parts.flat() : `{${parts.flat().join()}}`, origin };
}
