import { Secret } from '../base/secret';
import { isObject, partsOf } from './data';
import { guessingSecrets } from './guesses';
import { latestSecrets, type Secrets, secretsOfResults } from './known-secrets';
import { isUnmistakable } from './masker';

/** What `redact` gives. A list or an object that was read as one secret is `****` too, whatever its type says. */
export type Redacted<T> = unknown extends T
  ? T
  : T extends string | bigint | Secret<unknown> | RegExp | { href: string; toJSON(): string }
    ? string
    : T extends number | boolean | Date | ArrayBufferView
      ? T | string
      : T extends (...args: never[]) => unknown
        ? undefined
        : T extends ReadonlyMap<infer Key, infer Item>
          ? Map<Redacted<Key>, Redacted<Item>>
          : T extends ReadonlySet<infer Item>
            ? Set<Redacted<Item>>
            : { -readonly [Key in keyof T]: Redacted<T[Key]> };

/** A secret list or table holds ordinary values too, such as `us-east-1`. Its items are sought from this length on. */
const LONG_ITEM = 12;

/** The secrets of the loads that a value came from, as far as that can be told. */
function secretsBehind(value: unknown): Secrets {
  const secrets = guessingSecrets();
  const parts = partsOf(value, true);
  for (const part of parts) {
    if (part instanceof Secret) secrets.add(part);
    else secrets.includeThoseOf(part);
  }
  if (isObject(value) && secretsOfResults().has(value)) return secrets;
  for (const { value: secret, secrets: load } of latestSecrets().values()) {
    const isCommon = !secret || secret === true || (typeof secret === 'number' && secret < 100);
    if (parts.has(secret) && !isCommon) secrets.include(load);
    if (typeof secret === 'string' && isUnmistakable(secret)) secrets.add(secret);
    else
      for (const part of partsOf(secret))
        if (typeof part === 'string' && part.length >= LONG_ITEM) secrets.add(part);
  }
  return secrets;
}

/**
 * A deep, plain copy with `****` for each secret, and for what looks like a credential by its name or place.
 * It is safe for any logger and for `structuredClone`.
 */
export function redact<T>(value: T): Redacted<T> {
  return secretsBehind(value).mask(value, true) as Redacted<T>;
}
