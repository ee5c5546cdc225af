import { EnvVariableMissingError } from '../../../base/errors';
import type { Finding } from '../../../base/recorder';
import type { Reading } from '../../../base/setting';
import type { Origin, SourceValue, Warning } from '../../../base/source';
import { namesStandIn, plainStandIn } from '../../../load/recorder';
import { asText } from '../../../masking/data';
import { variableFor } from '../../../sources/open';
import type { Gap } from '../../deploy/deployment';
import { EXTERNAL, holdsExternal } from '../../deploy/external';
import type { GivenValues } from '../protocol/given';
import type { ContainerFiles } from './files';

/** The raw value of a setting that is missing unless a gap holds it. */
const IN_GAP = `${EXTERNAL}-or-missing`;

/** Every container has these. They are not put into the environment here, where Node needs its own. */
const OF_THE_RUNTIME = ['HOME', 'PATH'];

/** Whether a reviewed finding, or its reading, has a stand-in for an external value. */
export const isExternal = (one: Finding | Reading): boolean =>
  !one.error && holdsExternal('raw' in one ? one.raw : one.candidates[0]?.found.value);

/** Whether a source's answer is external, or was built from what is. A fault of the manifest stays one. */
const isUnknown = ({ value, problem }: SourceValue): boolean => holdsExternal(problem ?? value);

/** Gives a test of whether an answer is from a Secret, be it by way of a reference or of the program. */
function secretTest(given: GivenValues['layers'][number]): (found: SourceValue) => boolean {
  const secrets = given.filter(({ isSecret }) => isSecret);
  const texts = secrets
    .map(({ value }) => String(value))
    .filter((text) => text !== '' && !holdsExternal(text));
  return ({ value, origin }) => {
    if (secrets.some((secret) => secret.origin.key === origin.key && secret.value === value)) return true;
    // What the manifest itself builds is marked already, and a shorter text stands in others by chance.
    if (typeof value !== 'string' || /^(?:k8s|compose|--set)$/.test(origin.source)) return false;
    return texts.some((text) => text === value || (text.length > 2 && value.includes(text)));
  };
}

/** Gives the gaps that may hold a setting, each with the name that it would have there. */
export type GapFinder = (one: Finding | Reading) => (Gap & { key: string })[];

export const gapFinder =
  (gaps: readonly Gap[], files: ContainerFiles): GapFinder =>
  (one) => [
    // A variable that is set empty is known to be so.
    ...(one.consulted.length === 0 ? variableGaps(one, gaps) : []),
    ...files.gapsIn(one.sources).map((gap) => ({ ...gap, key: one.setting.name })),
  ];

function variableGaps(
  { setting, sources }: Finding | Reading,
  gaps: readonly Gap[],
): (Gap & { key: string })[] {
  const { aliases = [], deprecatedAliases = [] } = setting.options;
  const names = [variableFor(setting.name, sources), ...aliases, ...deprecatedAliases];
  return gaps.flatMap((gap) => {
    const key = names.find((name) => name.startsWith(gap.prefix));
    const isAsked = sources.some(({ name }) => name === gap.origin.source);
    return key !== undefined && isAsked ? { ...gap, key } : [];
  });
}

/**
 * Gives a function that amends what a getter found: an external value is no error and gets a stand-in, and what came
 * from a Secret is secret.
 * @param hasStoodIn Whether the program has had an external value, from which a default may be built.
 */
export function reviewer(
  { layers, gaps }: GivenValues,
  files: ContainerFiles,
  hasStoodIn: () => boolean,
): (finding: Finding) => Finding {
  const isFromSecret = secretTest(layers.flat());
  const gapsFor = gapFinder(gaps, files);

  function externalAnswer(finding: Finding): SourceValue | undefined {
    const { setting, candidates, sources, consulted, error, value } = finding;
    const found = candidates[0]?.found;
    const at = (origin: Origin, raw = EXTERNAL): SourceValue => ({ value: raw, origin });
    if (found) return isUnknown(found) || holdsExternal(error?.reason) ? at(found.origin) : undefined;
    const text = error ? undefined : asText(value);
    if (typeof text === 'string' && hasStoodIn() && namesStandIn(text))
      return at({ source: 'default', key: setting.name });
    if (!(error instanceof EnvVariableMissingError)) return undefined;
    const key = variableFor(setting.name, sources);
    const platform = sources.find(({ name }) => name === 'k8s' || name === 'compose');
    if (platform && consulted.length === 0 && OF_THE_RUNTIME.includes(key))
      return at({ source: platform.name, key });
    const [gap] = gapsFor(finding);
    return gap && at({ ...gap.origin, key: gap.key }, IN_GAP);
  }

  return (given) => {
    const [first, ...others] = given.candidates;
    const isSecret = first && (isFromSecret(first.found) || files.isSecret(first.found.origin));
    const finding = isSecret ? { ...given, setting: { ...given.setting, secret: true } } : given;
    const found = externalAnswer(finding);
    if (!found) return finding;
    const candidates = [{ found, deprecated: undefined }, ...others];
    return { ...finding, candidates, error: undefined, value: plainStandIn(finding) };
  };
}

/** A warning for each setting that is missing unless something outside the input holds it. */
export function gapWarnings(readings: readonly Reading[], gapsFor: GapFinder): Warning[] {
  return readings
    .filter(({ raw }) => raw === IN_GAP)
    .map((reading) => {
      const origin = reading.origins[0] as Origin;
      const holders = [...new Set(gapsFor(reading).map(({ what }) => what))].slice(0, 5).join(' or ');
      const place = origin.file === undefined ? '' : `${origin.file}:${origin.line}: `;
      const message =
        `${place}${origin.key} is not in the input, and it can't be told whether ${holders} holds it. ` +
        `If it does, say so with --assume ${origin.key}.`;
      return { code: 'MAY_BE_MISSING', message, variable: reading.setting.name, origin };
    });
}
