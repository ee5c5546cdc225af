import { devNull } from 'node:os';
import { nearest } from '../base/nearest-name';
import type { Setting } from '../base/setting';
import type { Source } from '../base/source';
import { state } from '../base/state';
import { warn } from '../base/warnings';
import { defaultEncoding, defaultPath, dotenvFile } from '../node/dotenv/file';
import { environment } from '../sources/environment';
import type { Field } from './fields';

/** One source for all classes, since it is the source that remembers what it parsed. */
let last: { id: string; source: Source } | undefined;

/** `.env`, or the file that dotenv's variables put in its place. */
function dotenvLayer(): Source[] {
  const [path, encoding] = [defaultPath(), defaultEncoding()];
  if (path === devNull && !state.tool) return [];
  const id = `${encoding} ${path}`;
  if (last?.id !== id) last = { id, source: dotenvFile(path, { encoding }) };
  return [last.source];
}

/** The sources beneath injected values, lowest first. */
export function surroundingSources(): readonly Source[] {
  const { recorder, topLevel } = state;
  const sources = recorder?.sources ?? topLevel?.given ?? [environment()];
  // A `load` around this one has the environment by default, which is no reason to lose .env.
  const isEnvironment =
    sources.length > 0 && sources.every((source) => source.name === 'environment' && !('isRecord' in source));
  return isEnvironment && !topLevel ? [...dotenvLayer(), ...sources] : sources;
}

/** Values by field name, and the name of their source in origins. */
export interface Injected {
  readonly label: string;
  readonly values: Readonly<Record<string, unknown>>;
}

/** A field holds a duration in milliseconds, where a bare number from a source would be in `unit`. */
function withUnit(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withUnit);
  return typeof value === 'number' ? `${value}ms` : value;
}

/** Injected values as a source. `fields` gives the field behind each setting's name. */
export function injectedSource({ label, values }: Injected, fields: ReadonlyMap<string, Field>): Source {
  return {
    name: label,
    get(name, lookup) {
      const key = lookup.isAlias ? undefined : fields.get(name)?.key;
      if (key === undefined || !Object.hasOwn(values, key)) return undefined;
      const isDuration = (lookup as Partial<Setting>).type?.startsWith('duration');
      return { value: isDuration ? withUnit(values[key]) : values[key], origin: { source: label, key } };
    },
  };
}

/** Warns of each injected value that no field takes. */
export function reportUnknownKeys(owner: string, { label, values }: Injected, keys: string[]): void {
  for (const key of Object.keys(values).filter((given) => !keys.includes(given))) {
    const near = nearest(key, keys);
    const message = `${owner} has no setting ${key} (from ${label}).${near ? ` Did you mean ${near}?` : ''}`;
    warn({ code: 'UNKNOWN_KEY', message, origin: { source: label, key } });
  }
}
