import { isDeepStrictEqual } from 'node:util';
import { canonicalText } from '../../canonical';
import { describeWhen, type Discovered } from '../../discover';
import { isPlainObject } from '../../objects';
import type { Setting, SettingRecord } from '../../reading';
import { toRecords } from '../../records';
import { MASK } from '../../secret';
import { variableFor } from '../../sources';
import { GETTERS, tryGetter } from '../getter-table';

/** What the documents say of one setting. It holds nothing from the environment, and no secret. */
export interface Entry extends Omit<SettingRecord, 'status' | 'origin' | 'overridden'> {
  /** The environment variable that sets it. */
  readonly variable: string;
  /** The condition under which it is read, in words. */
  readonly when?: string | undefined;
  readonly hasDefault: boolean;
  /** The default as text that reads back as the same value. */
  readonly defaultText?: string | undefined;
}

function readsBack(setting: Setting, text: string): boolean {
  const getter = GETTERS[setting.type];
  const result = getter && tryGetter(getter, text, setting.options);
  if (!result || !('value' in result)) return false;
  const { value } = result;
  const isSameText = canonicalText(setting, value) === text && typeof value === typeof setting.defaultValue;
  return /^(?:custom|json)/.test(setting.type) ? isDeepStrictEqual(value, setting.defaultValue) : isSameText;
}

function defaultOf({ reading: { setting }, secrets }: Discovered): Pick<Entry, 'default' | 'defaultText'> {
  const { defaultValue, secret, type } = setting;
  if (secret || defaultValue === undefined) return {};
  const data = secrets.mask(defaultValue, true);
  const json = JSON.stringify(data) ?? MASK;
  if (json.includes(MASK) || json.includes('stand-in')) return {};
  const text = canonicalText(setting, defaultValue);
  const isNative = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.every(isNative)
      : typeof value === 'number'
        ? Number.isFinite(value)
        : typeof value !== 'object' || value === null || isPlainObject(value);
  const candidates = type.startsWith('custom') ? [text, json] : [text];
  return {
    default: isNative(data) ? data : text,
    defaultText: candidates.find((candidate) => candidate !== undefined && readsBack(setting, candidate)),
  };
}

export function entriesOf(settings: readonly Discovered[]): Entry[] {
  const variables = new Map(
    settings.map(({ reading }) => [reading.setting.name, variableFor(reading.setting.name, reading.sources)]),
  );
  return settings.map((found) => {
    const [record] = toRecords([found.reading], found.secrets) as [SettingRecord];
    const {
      name,
      type,
      required,
      secret,
      rules,
      group,
      description,
      example,
      devOnly,
      aliases,
      deprecatedAliases,
    } = record;
    const when = found.when.map((way) =>
      way.map((condition) => ({ ...condition, name: variables.get(condition.name) ?? condition.name })),
    );
    return {
      ...{
        name,
        variable: variables.get(name) ?? name,
        type,
        required,
        when: describeWhen(when) || undefined,
        secret,
      },
      ...{ hasDefault: 'default' in record, ...defaultOf(found) },
      ...{ description, example, rules, group, devOnly, aliases, deprecatedAliases },
    };
  });
}
