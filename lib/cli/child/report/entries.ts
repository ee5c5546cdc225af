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
import type { Discovered } from '../../../survey/branches';
import { GETTERS, tryGetter } from '../../base/getter-table';
import type { ReportedEntry } from '../protocol';
import { isPin } from './pins';

function readsBack(setting: Setting, text: string): boolean {
  const getter = GETTERS[setting.type];
  const result = getter && tryGetter(getter, text, setting.options);
  if (!result || !('value' in result)) return false;
  const { value } = result;
  const isSameText = canonicalText(setting, value) === text && typeof value === typeof setting.defaultValue;
  return /^(?:custom|json)/.test(setting.type) ? isDeepStrictEqual(value, setting.defaultValue) : isSameText;
}

/** A default as the program gives it, where that is text: another reader of the variable may not know our units. */
function givenText({ defaultAsGiven, options }: Setting): string | undefined {
  const items = [defaultAsGiven].flat();
  if (!items.every((item) => typeof item === 'string')) return undefined;
  return items.length === 0 ? '' : canonicalText({ type: 'stringList', options }, defaultAsGiven);
}

type Default = Pick<ReportedEntry, 'default' | 'defaultText' | 'canonicalText'>;

/** Whether JSON keeps a value as it is. */
function isNative(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isNative);
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || value === null || isPlainObject(value);
}

function defaultOf({ reading, secrets }: Discovered): Default {
  const { setting } = reading;
  const { name, defaultValue, type } = setting;
  const isHidden = setting.secret || isPin(setting) || (isCredential(reading) && defaultValue !== '');
  if (isHidden || defaultValue === undefined) return {};
  const guessing = guessingSecrets();
  guessing.include(secrets);
  const data = guessing.mask(defaultValue, true, name);
  const json = JSON.stringify(data) ?? MASK;
  if (json.includes(MASK) || json.includes('stand-in') || namesStandIn(json)) return {};
  const text = canonicalText(setting, defaultValue);
  const candidates = type.startsWith('custom') ? [text, json] : [text];
  const canonical = candidates.find((candidate) => candidate !== undefined && readsBack(setting, candidate));
  const isAsGiven = canonical !== undefined && /^(?:duration|bytes)$|List$/.test(type);
  return {
    // A bare 420 would read back as octal.
    default: isNative(data) && !setting.options.radix ? data : text,
    defaultText: (isAsGiven ? givenText(setting) : undefined) ?? canonical,
    canonicalText: canonical,
  };
}

export function entriesOf(settings: readonly Discovered[]): ReportedEntry[] {
  return settings.map((found) => {
    const [record] = toRecords([found.reading], found.secrets) as [SettingRecord];
    const { name, type, required, secret, hasDevDefault, hasTestDefault } = record;
    const { description, example, rules, group, devOnly, aliases, deprecatedAliases } = record;
    const requiring = (required ? [] : (found.variants ?? [])).filter(({ setting }) => isRequired(setting));
    const when = requiring.length > 0 ? requiring.map(({ conditions }) => conditions) : found.when;
    return {
      name,
      variable: variableFor(name, found.reading.sources),
      type,
      required: required || requiring.length > 0,
      when,
      secret,
      ...{ hasDefault: 'default' in record, ...defaultOf(found), hasDevDefault, hasTestDefault },
      ...{ description, example, rules, group, devOnly, aliases, deprecatedAliases },
      varies: Boolean(found.variants?.length),
    };
  });
}
