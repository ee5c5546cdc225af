import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isPlainObject } from '../../../base/objects';
import { MASK } from '../../../base/secret';
import type { Setting } from '../../../base/setting';
import { namesStandIn } from '../../../load/recorder';
import { isRequired, type SettingRecord, toRecords } from '../../../load/records';
import { isCredential } from '../../../masking/credentials';
import { guessingSecrets } from '../../../masking/guesses';
import { canonicalText } from '../../../parsers/canonical-text';
import { variableFor } from '../../../sources/open';
import { describeWhen, type Discovered } from '../../../survey/branches';
import { GETTERS, tryGetter } from '../../base/getter-table';
import { projectRoot } from '../../code/project';
import { isPin } from './pins';

/** What the documents say of one setting. It holds nothing from the environment, and no secret. */
export interface Entry extends Omit<SettingRecord, 'status' | 'origin' | 'overridden'> {
  /** The environment variable that sets it. */
  readonly variable: string;
  /** The condition under which it is read, or required, in words. */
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

function defaultOf(
  { reading, secrets, variants = [] }: Discovered,
  root: string,
): Pick<Entry, 'default' | 'defaultText'> {
  const { setting } = reading;
  const { name, defaultValue, type } = setting;
  const isHidden = setting.secret || isPin(setting) || (isCredential(reading) && defaultValue !== '');
  // A default that depends on another setting would be pinned to one branch.
  if (isHidden || defaultValue === undefined || variants.length > 0) return {};
  const guessing = guessingSecrets();
  guessing.include(secrets);
  const data = guessing.mask(defaultValue, true, name);
  const json = JSON.stringify(data) ?? MASK;
  const isInProject = ['/', '\\', '"'].some((end) => json.includes(JSON.stringify(root).slice(0, -1) + end));
  if (
    json.includes(MASK) ||
    json.includes('stand-in') ||
    namesStandIn(json) ||
    (isInProject && root !== dirname(root))
  )
    return {};
  const text = canonicalText(setting, defaultValue);
  const isNative = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.every(isNative)
      : typeof value === 'number'
        ? Number.isFinite(value)
        : typeof value !== 'object' || value === null || isPlainObject(value);
  const candidates = type.startsWith('custom') ? [text, json] : [text];
  return {
    // A bare 420 would read back as octal.
    default: isNative(data) && !setting.options.radix ? data : text,
    defaultText: candidates.find((candidate) => candidate !== undefined && readsBack(setting, candidate)),
  };
}

export function entriesOf(settings: readonly Discovered[]): Entry[] {
  const variables = new Map(
    settings.map(({ reading }) => [reading.setting.name, variableFor(reading.setting.name, reading.sources)]),
  );
  const root = projectRoot();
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
      hasDevDefault,
      hasTestDefault,
    } = record;
    const requiring = (required ? [] : (found.variants ?? [])).filter(({ setting }) => isRequired(setting));
    const ways = requiring.length > 0 ? requiring.map(({ conditions }) => conditions) : found.when;
    const when = ways.map((way) =>
      way.map((condition) => ({ ...condition, name: variables.get(condition.name) ?? condition.name })),
    );
    return {
      ...{
        name,
        variable: variables.get(name) ?? name,
        type,
        required: required || requiring.length > 0,
        when: describeWhen(when) || undefined,
        secret,
      },
      ...{ hasDefault: 'default' in record, ...defaultOf(found, root), hasDevDefault, hasTestDefault },
      ...{ description, example, rules, group, devOnly, aliases, deprecatedAliases },
    };
  });
}
