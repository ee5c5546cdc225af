import { revealed } from '../base/objects';
import { asText, isObject, partsOf } from '../masking/data';
import type { Secrets } from '../masking/known-secrets';

/** Takes the values of a class out of what its rules said. */
export type Censor = (said: string) => string;

/** The texts in which a part of a value may turn up in a message. The keys of a table are values too. */
function textsOf(part: unknown): string[] {
  if (part === undefined || part === null || Array.isArray(part)) return [];
  return isObject(asText(part)) ? Object.keys(part) : [String(part), String(asText(part))];
}

/**
 * A rule's message is often all that says what to mend, and often names a value that it tests for, as in "a key is
 * needed in production". So text that stands in `code`, the source of the rules, loses only the `secrets`.
 */
export function censorOf(fields: Record<string, unknown>, code: string, secrets: Secrets): Censor {
  const values = [...partsOf(Object.values(fields).map(revealed))].flatMap(textsOf);
  const unescaped = code.replaceAll('\\', '');
  const isLiteral = (text: string): boolean =>
    !values.includes(text) && ["'", '"', '`'].some((quote) => unescaped.includes(quote + text + quote));
  return (said) => secrets.redact(said, isLiteral(said) ? [] : values);
}
