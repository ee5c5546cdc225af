import { revealed } from '../base/objects';
import type { Setting } from '../base/setting';
import type { Candidate, Origin, Source, SourceValue } from '../base/source';
import { quietProcessVariables } from '../sources/environment';

function isSet({ value, problem }: SourceValue, { options }: Setting): boolean {
  if (problem !== undefined) return true;
  const raw = revealed(value);
  if (typeof raw !== 'string') return raw !== undefined && raw !== null;
  return options.treatEmptyAsNotPresent === false || raw.trim() !== '';
}

/**
 * The whole order of precedence: later sources first, and within each the main name, then the aliases.
 * Gives the values that are set, the winner first. `consulted` is told of each key that answered.
 */
export function lookUp(setting: Setting, sources: readonly Source[], consulted?: Origin[]): Candidate[] {
  const { aliases, deprecatedAliases } = setting.options;
  const names = [setting.name];
  if (aliases) names.push(...aliases);
  const firstDeprecated = names.length;
  if (deprecatedAliases) names.push(...deprecatedAliases);
  const candidates: Candidate[] = [];
  for (let layer = sources.length - 1; layer >= 0; layer -= 1) {
    for (let rank = 0; rank < names.length; rank += 1) {
      const name = names[rank] as string;
      const found = sources[layer]?.get(name, rank === 0 ? setting : { ...setting, isAlias: true });
      if (!found) continue;
      consulted?.push(found.origin);
      if (!isSet(found, setting)) continue;
      const candidate = { found, deprecated: rank >= firstDeprecated ? name : undefined };
      if (found.overrules) candidates.unshift(candidate);
      else candidates.push(candidate);
    }
  }
  return candidates;
}

/** NODE_ENV, by its whole name so that no prefix applies. The process answers where no source does. */
function stageOf(setting: Setting, sources: readonly Source[]): string {
  const nodeEnv = { ...setting, name: 'NODE_ENV', options: {}, secret: false, isAlias: true };
  const stage = (lookUp(nodeEnv, sources)[0] ?? lookUp(nodeEnv, quietProcessVariables())[0])?.found.value;
  // On Windows, `set NODE_ENV=test && jest` leaves a space after the word.
  return typeof stage === 'string' ? stage.trim() : '';
}

/** What stands for an unset setting: its `testDefault` or `devDefault` where NODE_ENV allows, else its default. */
export function defaultOf(setting: Setting, sources: readonly Source[]): unknown {
  const { devDefault, testDefault } = setting.options;
  if (devDefault === undefined && testDefault === undefined) return setting.defaultValue;
  const stage = stageOf(setting, sources);
  if (stage === 'test' && testDefault !== undefined) return testDefault;
  const isDevelopment = stage === 'development' || stage === 'test';
  return isDevelopment && devDefault !== undefined ? devDefault : setting.defaultValue;
}
