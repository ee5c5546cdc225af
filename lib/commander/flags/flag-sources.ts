import { Problem } from '../../base/errors';
import { Literal } from '../../base/literal';
import type { Setting } from '../../base/setting';
import type { Origin, Source, SourceValue } from '../../base/source';
import { treeSource } from '../../sources/tree';
import type { Invocation, Typed } from '../settings/invocation';
import { allSettings, isRepeatable, type SettingSet } from '../settings/sets';
import { joinedValue } from './repeated';

export const COMMAND_LINE = 'command line';

function typedValue({ key, texts, areItems }: Typed, setting: Setting | undefined): SourceValue {
  const origin = { source: COMMAND_LINE, key };
  if (areItems) return { value: texts, origin };
  const isRepeated = texts.length > 1 && setting && isRepeatable(setting);
  return isRepeated ? joinedValue(texts, setting, origin) : { value: texts.at(-1), origin };
}

/** The number or boolean that a text spells, where writing it back gives the same text. */
export function scalarOf(text: string): number | boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^-?\d{1,15}(?:\.\d+)?$/.test(text) && String(Number(text)) === text ? Number(text) : undefined;
}

/** A source of one dotted key. It answers as the same key in a file would, inside a `json` setting too. */
export function keySource(
  { key, text }: { readonly key: string; readonly text: string },
  place: Omit<Origin, 'key'>,
  nestedDelimiter?: string | null,
): Source {
  const scalar = scalarOf(text);
  const leaf = scalar === undefined ? text : new Literal(text, scalar);
  const tree = key.split('.').reduceRight<unknown>((inner, name) => ({ [name]: inner }), leaf);
  return treeSource(place.source, tree as Record<string, unknown>, {
    nestedDelimiter: nestedDelimiter ?? undefined,
    reportUnread: undefined,
    originOf: (path) => ({ ...place, key: path.join('.') }),
    fail: (reason) => new Problem('INVALID_KEY', `${place.file ?? place.source}: ${reason}.`),
  });
}

/** The sources of `--set`, lowest first. */
export function overrideSources({ options }: SettingSet, { overrides }: Invocation): Source[] {
  return overrides.map((override) => keySource(override, { source: override.flag }, options.nestedDelimiter));
}

/** What was typed, lowest first: the settings' flags and arguments, then each `--set`. */
export function flagSources(set: SettingSet, invocation: Invocation): Source[] {
  const settings = [...set.found.map(({ reading }) => reading.setting), ...allSettings(set.command)];
  const values = new Map<string, SourceValue>();
  for (const [name, typed] of invocation.flags) {
    const setting = settings.find((candidate) => candidate.name === name);
    values.set(name, typedValue(typed, setting));
  }
  const get: Source['get'] = (name, { isAlias }) => (isAlias ? undefined : values.get(name));
  return [{ name: COMMAND_LINE, get }, ...overrideSources(set, invocation)];
}
