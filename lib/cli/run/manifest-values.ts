import { flatName, upperName } from '../../base/names';
import { withoutValues } from '../../masking/without-values';
import type { Report, ReportedError } from '../child/protocol';
import { projectRoot } from '../code/project';
import { filesMatching } from '../code/source-files';
import { holdsExternal } from '../deploy/external';
import type { GivenValues } from '../child/protocol/given';

/** The fields of a report that hold only words of our own. */
const OURS = /^(?:code|kind|source|status|type)$/;

/** Whether the project spells a value out. Masking a Secret's `postgres` in `POSTGRES_HOST` would give it away. */
function isSpelled(value: string): boolean {
  const words = flatName(value).replace(/[\W_]+/g, '.?');
  const pattern = new RegExp(value.length > 3 ? words : `(?<![a-z])${words}(?![a-z])`, 'i');
  return pattern.test(process.cwd()) || filesMatching(projectRoot(), (text) => pattern.test(text)).length > 0;
}

/** The secret values that the name of a setting, or a path, was built from. */
function builtFrom(secrets: string[], { settings, errors, warnings, skipped }: Report): string[] {
  const paths = JSON.stringify([errors, warnings, skipped]).match(/\/[^\s"]+/g) ?? [];
  const names = [...settings.map(({ name }) => name), ...paths].join(' ');
  const inEachCase = (value: string): string[] => [
    value,
    value.toLowerCase(),
    value.toUpperCase(),
    upperName(value),
    flatName(value),
  ];
  return [...new Set(secrets.flatMap(inEachCase))].filter(
    (value) => /\w\w/.test(value) && withoutValues(names, [value]) !== names && !isSpelled(value),
  );
}

/** A report without the manifest's values in what `validate` said, nor a secret's in any name or path. */
export function withoutManifestValues(report: Report, given: GivenValues): Report {
  if (!given.isDeployed) return report;
  const isSecretByKey = new Map(report.settings.map(({ origin, secret }) => [origin?.key, secret]));
  const variables = given.layers.flat().filter(({ value, isImplied }) => !isImplied && !holdsExternal(value));
  // A short text that no getter read is in a message only by chance.
  const values = variables.flatMap(({ origin, value }) =>
    isSecretByKey.has(origin.key) || String(value).length > 3 ? String(value) : [],
  );
  const secrets = variables.flatMap(({ origin, value, isSecret }) =>
    isSecret || isSecretByKey.get(origin.key) ? [String(value), ...String(value).split(/[\s,;]+/)] : [],
  );
  const mounted = given.mounts.flatMap(({ files = [] }) => files.filter(({ isSecret }) => isSecret));
  const built = builtFrom([...secrets, ...mounted.map(({ value }) => value)], report);
  const clean = (error: ReportedError): ReportedError =>
    error.code === 'VALIDATION_FAILED' ? { ...error, message: withoutValues(error.message, values) } : error;
  return JSON.parse(JSON.stringify({ ...report, errors: report.errors.map(clean) }), (key, value: unknown) =>
    typeof value === 'string' && !OURS.test(key) ? withoutValues(value, built) : value,
  ) as Report;
}
