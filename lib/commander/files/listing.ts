import { Literal } from '../../base/literal';
import { Refusal } from '../../base/value-type';
import { partsOf } from '../../masking/data';
import { Secrets } from '../../masking/known-secrets';
import { plainData } from '../../parsers/data/json';
import type { Command } from '../program/types';
import { allSettings } from '../settings/sets';
import { bareKey, type Leaf } from './leaves';
import { tomlKey, tomlValue } from './toml-text';

const PRIVATE_KEY = /-----BEGIN [A-Z\d ]{0,20}PRIVATE KEY/;

function dataOf(given: unknown): unknown {
  const data = plainData(given);
  if (!(data instanceof Refusal)) return data;
  return given instanceof Literal ? given.text : `(not shown: ${data.reason})`;
}

/** The values among a file's leaves that are secrets of the program, in whatever section they stand. */
export function secretsAmong(command: Command, leaves: readonly Leaf[]): Secrets {
  const names = new Set(
    allSettings(command)
      .filter(({ secret }) => secret)
      .flatMap(({ name, options }) => [name, options.aliases ?? [], options.deprecatedAliases ?? []].flat())
      .map((name) => bareKey([name])),
  );
  const secrets = new Secrets();
  for (const [path, value] of leaves) {
    const spans = path.flatMap((_, start) => path.map((__, end) => path.slice(start, end + 1)));
    const data = dataOf(value);
    if (spans.some((span) => names.has(bareKey(span)))) secrets.add(data);
    // A private key is a secret by its value, whichever getter reads it.
    for (const part of partsOf(data))
      if (typeof part === 'string' && PRIVATE_KEY.test(part)) secrets.add(part);
  }
  return secrets;
}

/** A line for each leaf, as `key = value`, with secrets and the passwords of URLs masked. */
export function maskedLines(leaves: readonly Leaf[], secrets: Secrets): string[] {
  return leaves.map(([path, given]) => {
    const value = dataOf(given);
    const masked = secrets.mask(value);
    // A literal keeps its spelling, as 1.10 does.
    const isSpelled = given instanceof Literal && masked === value && /^[\w.:+-]+$/.test(given.text);
    return `${tomlKey(path)} = ${isSpelled ? given.text : (tomlValue(masked) ?? JSON.stringify(secrets.mask(value, true)))}`;
  });
}
