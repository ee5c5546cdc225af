import type { AnyOptions } from '../base/option-types';
import { MASK } from '../base/secret';
import type { Reading, Setting, Status } from '../base/setting';
import type { Origin } from '../base/source';
import { Secrets } from '../masking/known-secrets';
import { zodRules } from '../parsers/data/zod-rules';
import { enumMembers } from '../parsers/enum-members';

/** What a getter was asked and where its answer came from. It never holds the value. */
export interface SettingRecord {
  readonly name: string;
  /** The getter's name, such as `integer` or `urlList`. */
  readonly type: string;
  readonly status: Status;
  readonly origin?: Origin;
  /** The origins of the values that lost, highest first. */
  readonly overridden: readonly Origin[];
  /** Masked where it is, or holds, a secret. */
  readonly default?: unknown;
  /** Given where it has a `devDefault`. That value is in no record, and `required` doesn't count it. */
  readonly hasDevDefault?: true;
  /** The same for a `testDefault`. */
  readonly hasTestDefault?: true;
  /** Whether it has no default and is not optional. */
  readonly required: boolean;
  readonly secret: boolean;
  /** The constraints and format options that were given, and those of a zod `schema`, fit for JSON. */
  readonly rules: Readonly<Record<string, unknown>>;
  /** The prefixes of its groups, joined by `_`. */
  readonly group?: string;
  readonly description?: string;
  readonly example?: string | number | boolean;
  readonly devOnly?: boolean;
  readonly aliases?: readonly string[];
  readonly deprecatedAliases?: readonly string[];
}

const NOT_RULES = ['isOptional', 'secret', 'schema', 'parse', 'devDefault', 'testDefault'];
const NOTES = ['description', 'example', 'devOnly', 'aliases', 'deprecatedAliases'];

export function isRequired({ defaultValue, options }: Setting): boolean {
  return defaultValue === undefined && !options.isOptional;
}

/** Rules are the programmer's own text, so a password that happens to be `postgres` hides none of it. */
function rulesOf(options: AnyOptions, secrets: Secrets): Record<string, unknown> {
  // No accident makes a long member equal to a secret: the choices were built from one.
  const member = (value: unknown): unknown =>
    typeof value === 'string' && value.length >= 20 && secrets.covers(value) ? MASK : value;
  const rules = Object.entries(options)
    .filter(([key]) => !NOTES.includes(key))
    .map(([key, value]) => [key, key === 'enumValues' ? enumMembers(options).map(member) : value]);
  return rules.length === 0
    ? {}
    : (new Secrets().mask(Object.fromEntries(rules), true) as Record<string, unknown>);
}

function toRecord({ setting, status, origins }: Reading, secrets: Secrets): SettingRecord {
  const { name, type, defaultValue, options, secret, groups } = setting;
  const given = Object.entries(options).filter(
    ([key, value]) => value !== undefined && !NOT_RULES.includes(key),
  );
  return {
    name,
    type,
    status,
    ...(origins[0] && { origin: origins[0] }),
    overridden: [...new Set(origins)].slice(1),
    ...(defaultValue !== undefined && { default: secret ? MASK : secrets.mask(defaultValue, true, name) }),
    ...(options.devDefault !== undefined && { hasDevDefault: true }),
    ...(options.testDefault !== undefined && { hasTestDefault: true }),
    required: isRequired(setting),
    secret,
    rules: rulesOf({ ...zodRules(options.schema), ...Object.fromEntries(given) }, secrets),
    ...(groups.length > 0 && { group: groups.join('_') }),
    ...Object.fromEntries(given.filter(([key]) => NOTES.includes(key))),
  };
}

const weight = ({ error, setting }: Reading): number => (error ? 2 : 0) + (isRequired(setting) ? 1 : 0);

/** One reading for each setting, in order. Of several, a failure stands, else one that is required, else the first. */
export function distinctReadings(readings: readonly Reading[]): Reading[] {
  const byName = new Map<string, Reading>();
  for (const reading of readings) {
    const first = byName.get(reading.setting.name);
    const kept = !first || weight(reading) > weight(first) ? reading : first;
    const secret = reading.setting.secret || first?.setting.secret === true;
    byName.set(
      kept.setting.name,
      secret === kept.setting.secret ? kept : { ...kept, setting: { ...kept.setting, secret } },
    );
  }
  return [...byName.values()];
}

export function toRecords(readings: readonly Reading[], secrets: Secrets): SettingRecord[] {
  return distinctReadings(readings).map((reading) => toRecord(reading, secrets));
}
