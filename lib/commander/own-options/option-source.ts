import { flatName } from '../../base/names';
import type { Origin, Source } from '../../base/source';
import { withoutStrayTables } from '../../node/config/table-source';
import { readText } from '../../node/files/decode';
import { parseToml } from '../../node/formats/toml';
import { bareKey } from '../files/leaves';
import { scanToml } from '../user-defaults/toml-scan';

/** The line of each key in a file, and the text of its value. None where the file is not TOML. */
function tomlPlaces(file: string): Map<string, { line: number; written: string }> {
  const places = new Map<string, { line: number; written: string }>();
  let text: string;
  try {
    text = readText({ file, required: true }) as string;
    parseToml(text, file);
  } catch {
    return places;
  }
  const keys = scanToml(text, file).flatMap((table) => [{ ...table, valueStart: 0, end: 0 }, ...table.pairs]);
  let [offset, line] = [0, 1];
  for (const { path, start, valueStart, end } of keys.sort((a, b) => a.start - b.start)) {
    line += text.slice(offset, start).split('\n').length - 1;
    offset = start;
    places.set(path.join('.'), { line, written: text.slice(valueStart, end) });
  }
  return places;
}

/** A source with what the TOML parser doesn't tell: the line of each key, and that `3.10` is not `3.1`. */
export function withTomlPlaces(source: Source): Source {
  const [first] = source.keys?.() ?? [];
  if (!first?.file || first.line !== undefined) return source;
  const places = tomlPlaces(first.file);
  const placed = (origin: Origin): Origin => ({ ...origin, line: places.get(origin.key)?.line });
  return {
    ...source,
    keys: () => [...(source.keys?.() ?? [])].map(placed),
    get(name, lookup) {
      const found = source.get(name, lookup);
      if (!found) return undefined;
      const decimals = places.get(found.origin.key)?.written.match(/-?\d+\.\d+/g);
      const spelled = (item: unknown): unknown => decimals?.find((each) => Number(each) === item) ?? item;
      const value = Array.isArray(found.value) ? found.value.map(spelled) : spelled(found.value);
      return { ...found, value, origin: placed(found.origin) };
    },
  };
}

/** A source that keeps options and subcommands apart: `--watch` from `[watch]`, `--build-dir` from `build --dir`. */
export function keptApart(source: Source, names: readonly string[]): Source {
  const flatNames = names.map(flatName);
  const lastWord = (key: string): string => bareKey(key.split('.').slice(-1));
  return {
    ...source,
    get(name, lookup) {
      const flat = flatName(name);
      const isTable = flatNames.some((other) => other.startsWith(`${flat}_`));
      const found = (isTable ? withoutStrayTables(source) : source).get(name, lookup);
      const hasTwin = names.some((other, index) => other !== name && flatNames[index] === flat);
      return found && hasTwin && lastWord(found.origin.key) !== lastWord(name) ? undefined : found;
    },
  };
}
