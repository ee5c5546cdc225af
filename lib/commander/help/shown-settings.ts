import { MASK } from '../../base/secret';
import type { Warning } from '../../base/source';
import { namesStandIn } from '../../load/recorder';
import { isRequired } from '../../load/records';
import { Secrets } from '../../masking/known-secrets';
import { enumMembers } from '../../parsers/enum-members';
import { openSources, variableFor } from '../../sources/open';
import { discover, type Discovered } from '../../survey/branches';
import { computedDefaults } from '../../survey/computed-defaults';
import { describeWhen } from '../../survey/conditions';
import type { Invocation } from '../settings/invocation';
import { environmentLayer, sourcesOf } from '../settings/layers';
import { tell } from '../settings/load-sets';
import type { Layer } from '../settings/options';
import { allSettings, type SettingSet } from '../settings/sets';

/** A setting as help and templates show it. */
export interface Shown extends Discovered {
  readonly set: SettingSet;
  /** Whether its value came from the layers that may be shown. */
  readonly isSet: boolean;
  /** Whether its default was computed from the stand-in of a missing number, and so means nothing. */
  readonly hasFalseDefault: boolean;
}

/**
 * The settings of some sets, with the values that the given layers hold. Nothing else is opened, so neither a
 * value from the environment nor a default built from one can show.
 */
export function shownSettings(
  sets: readonly SettingSet[],
  invocation: Invocation,
  layers: readonly Layer[],
): Shown[] {
  const secrets = new Secrets();
  return sets.flatMap((set) => {
    const secretNames = allSettings(set.command).flatMap(({ name, secret }) => (secret ? name : []));
    const warn = (warning: Warning): void => tell(set, invocation, [warning]);
    const opened = openSources(sourcesOf(set, invocation, layers), { warn });
    const found = opened.length > 0 ? discover(set.fn, opened).settings : set.found;
    const unsure = computedDefaults(set.fn, opened, found);
    const names = new Set(found.map(({ reading }) => reading.setting.name));
    // A file's values may hide settings that the defaults show.
    return [...found, ...set.found.filter(({ reading }) => !names.has(reading.setting.name))].map((one) => {
      const { setting, sources, status } = one.reading;
      secrets.include(one.secrets);
      const secret = setting.secret || secretNames.includes(setting.name);
      const reading = { ...one.reading, setting: { ...setting, secret } };
      // A `load` inside the function may have sources of its own.
      const isSet = status === 'set' && opened.some((source) => sources.includes(source));
      return {
        reading,
        when: one.when,
        secrets,
        set,
        isSet,
        hasFalseDefault: !isSet && unsure.has(setting.name),
      };
    });
  });
}

/** Whether a value and its text hold no secret, and were not built from the stand-in of a missing setting. */
export function mayShow({ reading, secrets, hasFalseDefault }: Shown, value: unknown, text: string): boolean {
  const { name, type, secret } = reading.setting;
  // The text of these is what was given, and the user's parser may have left a secret out of the value.
  const parts = /^(?:json|custom)/.test(type) ? [value, text] : [value];
  const isMasked = parts.some((part) =>
    JSON.stringify(secrets.mask(part, true, name) ?? null).includes(MASK),
  );
  return !secret && !isMasked && !hasFalseDefault && !namesStandIn(text);
}

/** What a user needs to know to set a setting, beside its type and value. */
export function facts({ reading: { setting }, set }: Shown): string[] {
  const { options, name } = setting;
  const environment = environmentLayer(set.options);
  const choices = options.enumValues && !setting.secret ? enumMembers(options).join(', ') : '';
  return [
    choices && `choices: ${choices}`,
    environment.length > 0 ? `env: ${variableFor(name, environment)}` : '',
    options.devDefault === undefined ? '' : 'has a development default',
    options.testDefault === undefined ? '' : 'has a test default',
  ].filter(Boolean);
}

/** `required`, `required when MAIL is true`, `only when MAIL is true`, or nothing. */
export function need({ reading, when }: Shown, isMet: boolean): string {
  const condition = when.length > 0 ? ` when ${describeWhen(when)}` : '';
  return isRequired(reading.setting) && !isMet ? `required${condition}` : condition && `only${condition}`;
}
