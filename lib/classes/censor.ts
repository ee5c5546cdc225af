import { isBuiltIn, revealed } from '../base/objects';
import { MASK } from '../base/secret';
import type { Secrets } from '../masking/known-secrets';
import { SecretTexts, without } from '../masking/secret-texts';

/** Takes the values of a class out of what its rules said. */
export interface Censor {
  message(said: string): string;
  /** A step of a path, or `*` where it came from a value. */
  key(step: string): string;
}

const WORD = /[\p{L}\p{N}]+/gu;
const wordsOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/** The texts in which a value may turn up in a message. `keys` gets those of the objects inside it. */
function textsOf(given: unknown, keys: string[], seen = new Set<unknown>()): string[] {
  const value = revealed(given);
  if (value === undefined || value === null || seen.has(value)) return [];
  if (typeof value !== 'object') return [String(value)];
  seen.add(value);
  if (isBuiltIn(value, 'Date')) return [String(value), String(value.toJSON()), String(+value)];
  if (isBuiltIn(value, 'URL') || isBuiltIn(value, 'RegExp')) return [String(value)];
  if (isBuiltIn(value, 'Uint8Array')) {
    const bytes = Buffer.from(value);
    return [value.join(), ...(['utf8', 'hex', 'base64'] as const).map((form) => bytes.toString(form))];
  }
  const isList = Array.isArray(value) || isBuiltIn(value, 'Set');
  const entries = isList || isBuiltIn(value, 'Map') ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, child]) => {
    if (!isList) keys.push(String(key));
    return textsOf(child, keys, seen);
  });
}

/**
 * A rule's message is often all that says what to mend, and often names a value that it tests for, as in "a key is
 * needed in production". So text that stands in `code`, the source of the rules, is shown: it came from no setting.
 * Even that loses the `secrets`. Any other message loses each value, and each word that may be a piece of one.
 */
export function censorOf(values: Record<string, unknown>, code: string, secrets: Secrets): Censor {
  const keys: string[] = [];
  const texts = textsOf(Object.values(values), keys).filter(Boolean);
  const everything = [...texts, ...keys].join('\n').toLowerCase();
  const valueWords = new Set(wordsOf(everything));
  const ownWords = new Set(wordsOf([code, ...Object.keys(values)].join(' ')));
  const wholes = new SecretTexts();
  // A short word would be found inside other words, and is dealt with as a word.
  const isShortWord = (text: string): boolean => /^[a-z\d]{1,3}$/i.test(text);
  for (const text of texts) if (!isShortWord(text)) wholes.add(text);
  const longWords = [...valueWords].filter((word) => word.length > 3);

  function isFromValue(given: string): boolean {
    const word = given.toLowerCase();
    if (texts.includes(given)) return true;
    if (ownWords.has(word)) return false;
    if (word.length <= 3) return valueWords.has(word);
    return everything.includes(word) || longWords.some((piece) => word.includes(piece));
  }
  const hide = (word: string): string => (isFromValue(word) ? MASK : word);
  function clean(said: string): string {
    const rest = without(wholes.foundIn(said), said);
    // The second pass finds a number before its unit.
    return rest.replace(WORD, hide).replace(/\d+/g, hide);
  }
  const unescaped = code.replaceAll('\\', '');
  const isLiteral = (text: string): boolean =>
    !texts.includes(text) && ["'", '"', '`'].some((quote) => unescaped.includes(quote + text + quote));
  return {
    message: (said) => secrets.redact(isLiteral(said) ? said : clean(said)),
    key: (step) => (Object.hasOwn(values, step) || isLiteral(step) || clean(step) === step ? step : '*'),
  };
}
