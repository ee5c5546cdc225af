import { Problem } from '../../../base/errors';
import type { Reading } from '../../../base/setting';
import { LONG } from '../../../masking/masker';
import { standsAlone, without } from '../../../masking/secret-texts';
import { holdsExternal } from '../../deploy/external';
import type { GivenValues } from '../../run/given-values';

/** Runs a `validate`, and takes the manifest's values out of what it returns or throws. */
export function withoutManifestValues(
  validate: () => unknown,
  { layers }: GivenValues,
  readings: readonly Reading[],
): unknown {
  const read = new Set(readings.map(({ raw }) => raw));
  const values = layers
    .flat()
    .filter(({ origin, isImplied }) => /^(?:k8s|compose)$/.test(origin.source) && !isImplied)
    // A short text that the load didn't read is in a message only by chance.
    .filter(({ value }) => !holdsExternal(value) && (read.has(value) || String(value).length > 3))
    .map(({ value }) => String(value).trim());

  function masked(said: unknown): unknown {
    if (Array.isArray(said)) return said.map(masked);
    const text =
      said instanceof Error && !(said instanceof Problem || 'errors' in said) ? said.message : said;
    if (typeof text !== 'string') return said;
    const quoted = values.filter(
      (value) => value !== '' && (value.length >= LONG ? text.includes(value) : standsAlone(value, text)),
    );
    return quoted.length > 0 ? without(quoted, text) : said;
  }

  try {
    return masked(validate());
  } catch (error) {
    throw masked(error);
  }
}
