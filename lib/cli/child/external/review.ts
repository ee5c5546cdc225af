import { EnvVariableMissingError } from '../../../base/errors';
import type { Finding } from '../../../base/recorder';
import type { Reading } from '../../../base/setting';
import type { Origin, SourceValue, Warning } from '../../../base/source';
import { namesStandIn, plainStandIn } from '../../../load/recorder';
import { asText } from '../../../masking/data';
import { variableFor } from '../../../sources/open';
import { EXTERNAL, holdsExternal } from '../../deploy/external';
import type { GivenValues } from '../protocol/given';
import { gapsIn, isFromSecretFile } from './files';

/** The warning for each setting that is missing unless a gap holds it, by the origin that it was given. */
const doubts = new WeakMap<Origin, Warning>();

/** Every container has these. They are not put into the environment here, where Node needs its own. */
const OF_THE_RUNTIME = ['HOME', 'PATH'];

/** Whether a reviewed finding, or its reading, has a stand-in for an external value. */
export const isExternal = (one: Finding | Reading): boolean =>
  !one.error && holdsExternal('raw' in one ? one.raw : one.candidates[0]?.found.value);

/** The warnings for those of these settings that may be missing. */
export const gapWarnings = (readings: readonly Reading[]): Warning[] =>
  readings.flatMap(({ origins: [origin] }) => (origin && doubts.get(origin)) ?? []);

/** Whether a source's answer is from a Secret, be it by way of a reference or of the program. */
function isFromSecret({ value, origin }: SourceValue, { layers, mounts }: GivenValues): boolean {
  const secrets = layers.flatMap((layer) => layer.filter(({ isSecret }) => isSecret));
  if (secrets.some((secret) => secret.origin.key === origin.key && secret.value === value)) return true;
  if (isFromSecretFile(origin, mounts)) return true;
  // What the manifest itself builds is marked already, and a shorter text stands in others by chance.
  if (typeof value !== 'string' || /^(?:k8s|compose|--set)$/.test(origin.source)) return false;
  return secrets
    .map((secret) => String(secret.value))
    .filter((text) => text !== '' && !holdsExternal(text))
    .some((text) => text === value || (text.length > 2 && value.includes(text)));
}

/** Where a missing setting may come from after all: from the container's runtime, or from a gap in the input. */
function possibleOrigin({ setting, sources, consulted }: Finding, given: GivenValues): Origin | undefined {
  const { aliases = [], deprecatedAliases = [] } = setting.options;
  const variable = variableFor(setting.name, sources);
  // A variable that is set empty is known to be so.
  const platform = consulted.length === 0 && sources.find(({ name }) => name === 'k8s' || name === 'compose');
  if (platform && OF_THE_RUNTIME.includes(variable)) return { source: platform.name, key: variable };
  const gaps = [
    ...(platform ? given.gaps : []).flatMap(({ prefix, what, origin }) => {
      const key = [variable, ...aliases, ...deprecatedAliases].find((name) => name.startsWith(prefix));
      return key === undefined ? [] : { what, origin: { ...origin, key } };
    }),
    ...gapsIn(sources).map(({ what, origin }) => ({ what, origin: { ...origin, key: setting.name } })),
  ];
  const origin = gaps[0]?.origin;
  if (!origin) return undefined;
  const holders = [...new Set(gaps.map(({ what }) => what))].slice(0, 5).join(' or ');
  const place = origin.file === undefined ? '' : `${origin.file}:${origin.line}: `;
  const message =
    `${place}${origin.key} is not in the input, and it can't be told whether ${holders} holds it. ` +
    `If it does, say so with --assume ${origin.key}.`;
  doubts.set(origin, { code: 'MAY_BE_MISSING', message, variable: setting.name, origin });
  return origin;
}

/** The origin of a getter's value, if that is external or is built from what is. A fault of the manifest stays one. */
function externalOrigin(finding: Finding, given: GivenValues, hasStoodIn: boolean): Origin | undefined {
  const { setting, candidates, error, value } = finding;
  const found = candidates[0]?.found;
  if (found)
    return [found.problem ?? found.value, error?.reason].some(holdsExternal) ? found.origin : undefined;
  if (error) return error instanceof EnvVariableMissingError ? possibleOrigin(finding, given) : undefined;
  const text = hasStoodIn && asText(value);
  return typeof text === 'string' && namesStandIn(text)
    ? { source: 'default', key: setting.name }
    : undefined;
}

/**
 * Amends what a getter found: an external value is no error and gets a stand-in, and what came from a Secret is secret.
 * @param hasStoodIn Whether the program has had an external value, from which a default may be built.
 */
export function reviewed(found: Finding, given: GivenValues, hasStoodIn: boolean): Finding {
  const [first, ...others] = found.candidates;
  const isSecret = first && isFromSecret(first.found, given);
  const finding = isSecret ? { ...found, setting: { ...found.setting, secret: true } } : found;
  const origin = externalOrigin(finding, given, hasStoodIn);
  if (!origin) return finding;
  const candidates = [{ found: { value: EXTERNAL, origin }, deprecated: undefined }, ...others];
  return { ...finding, candidates, error: undefined, value: plainStandIn(finding) };
}
