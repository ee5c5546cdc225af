import { isBuiltIn, isPlainObject } from '../base/objects';
import { MASK, Secret } from '../base/secret';
import { asText, copyOfContainer, copyOfLeaf, entriesOf, isError, isObject } from './data';
import type { Masker } from './masker';

function maskedUrl(masker: Masker, url: URL, forJson: boolean): unknown {
  // The parser knows where the password ends, which the patterns can only guess.
  const { href, password } = url;
  const isExact = password !== '' && password !== 'x-oauth-basic';
  const shown = masker.hide(isExact ? href.replace(`:${password}@`, `:${MASK}@`) : href);
  return forJson || !URL.canParse(shown) ? shown : new URL(shown);
}

/** What stands for an object. An instance is shown by its fields: its own way to print could show what they hide. */
function dataOf(masker: Masker, value: object, forJson: boolean): unknown {
  const { toJSON } = value as { toJSON?: unknown };
  const isHook = (Array.isArray(value) || isPlainObject(value)) && !Object.keys(value).includes('toJSON');
  if (forJson && typeof toJSON === 'function' && !isHook) return toJSON.call(value);
  if (!masker.guesses || !isError(value)) return value;
  const shown = (field: unknown): unknown => (typeof field === 'string' ? masker.redact(field) : field);
  const keys = ['name', 'message', ...Object.getOwnPropertyNames(value)];
  return Object.fromEntries(keys.map((key) => [key, shown(Reflect.get(value, key))]));
}

/** A copy that is safe to show. With `forJson`, what JSON can't write is turned into text. */
export function maskedCopy(masker: Masker, root: unknown, forJson = false, name = ''): unknown {
  const { guesses } = masker;
  const looksLikeCredential = (key: string): boolean => guesses?.looksLikeCredential(key) ?? false;
  const [plainCopies, suspectCopies] = [new Map<unknown, unknown>(), new Map<unknown, unknown>()];

  /** `isSuspect`: the key, or one above it, is named like a credential. */
  function mask(value: unknown, key: string, isSuspect: boolean): unknown {
    if (value instanceof Secret || masker.covers(value, key)) return MASK;
    if (isSuspect && guesses?.couldBeCredential(value)) return MASK;
    if (typeof value === 'string') return masker.hide(value);
    if (isBuiltIn(value, 'URL')) return maskedUrl(masker, value, forJson);
    if (forJson && (typeof value === 'bigint' || isBuiltIn(value, 'RegExp'))) return String(value);
    if (!isObject(value)) return guesses && /function|symbol/.test(typeof value) ? undefined : value;
    const copies = isSuspect ? suspectCopies : plainCopies;
    if (copies.has(value)) return copies.get(value);
    const leaf = copyOfLeaf(value);
    // A subclass, such as a TOML date, prints in its own way.
    if (leaf) return guesses ? leaf : value;
    if (!guesses && isError(value) && masker.covers(value.message)) return MASK;
    const data = dataOf(masker, value, forJson);
    const isLeaf = !isObject(data) || data instanceof Secret || asText(data) !== data || masker.covers(data);
    if (isLeaf) return mask(data, key, isSuspect);
    const entries = entriesOf(data)
      .filter(([field, child]) => typeof child !== 'function' || !(guesses || field === 'toJSON'))
      .map(([field, child]) => [Array.isArray(data) ? field : masker.maskKey(field), child] as const);
    const maskChild = (child: unknown, field?: string): unknown =>
      field === undefined
        ? mask(child, key, isSuspect)
        : mask(child, field, looksLikeCredential(isSuspect ? `SECRET_${field}` : field));
    return copyOfContainer(data, (begun) => copies.set(value, begun), maskChild, entries);
  }

  return mask(root, name, looksLikeCredential(name));
}
