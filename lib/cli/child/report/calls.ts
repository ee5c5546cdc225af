import type { Finding } from '../../../base/recorder';
import { isCredential } from '../../../masking/credentials';
import { variableFor } from '../../../sources/open';
import { choicesOf, type Discovered } from '../../../survey/branches';
import { GETTERS, tryGetter } from '../../base/getter-table';
import { isExternal } from '../external/review';
import type { Forced, ReportedCall } from '../protocol';
import type { GetterCall } from '../watch/getters';

const BOUND = /^(?:min|max)[A-Z]/;

function toggleOf(finding: Finding): Forced | undefined {
  const { setting, candidates, value } = finding;
  const { name, defaultValue, options } = setting;
  if (isExternal(finding) || choicesOf(finding).length > 0) return undefined;
  const isEmpty = !value || (Array.isArray(value) && value.length === 0);
  if (candidates.length === 0 && isEmpty) return { name, isAny: true, words: ['is set', 'is not set'] };
  const canBeEmpty = defaultValue === undefined ? options.isOptional : !defaultValue;
  return canBeEmpty ? { name, value: defaultValue, words: ['is not set', 'is set'] } : undefined;
}

function isOutOfBounds({ setting: { type, options }, candidates, error }: Finding): boolean {
  const raw = candidates[0]?.found.value;
  const others = Object.entries(options).filter(([key]) => !BOUND.test(key));
  const getter = error && others.length < Object.keys(options).length ? GETTERS[type] : undefined;
  return (
    getter !== undefined &&
    typeof raw === 'string' &&
    'value' in tryGetter(getter, raw, Object.fromEntries(others))
  );
}

/** @param surveyed What the survey of the loads found, if that was made. */
export function reportedCall(
  { finding, isTrial, ...place }: GetterCall,
  surveyed: readonly Discovered[],
): ReportedCall {
  const { setting, sources, consulted, value } = finding;
  const { name, type, groups, defaultValue, options } = setting;
  const isShown =
    /string|number|boolean/.test(typeof value) && !isCredential({ setting, value, origins: [] });
  const way = isTrial && surveyed.find(({ reading }) => reading.setting.name === name)?.when[0];
  return {
    ...place,
    ...{ name, type, groups, hasDefault: defaultValue !== undefined },
    variables: [
      variableFor(name, sources),
      options.aliases ?? [],
      options.deprecatedAliases ?? [],
      consulted.map(({ key }) => key),
    ].flat(),
    value: isShown ? value : undefined,
    choices: choicesOf(finding),
    toggle: toggleOf(finding),
    isOutOfBounds: !isTrial && isOutOfBounds(finding),
    trial: isTrial ? way || [] : undefined,
  };
}
