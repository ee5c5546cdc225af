import { flatName } from '../base/names';
import { isBuiltIn, isPlainObject } from '../base/objects';
import { MASK, Secret } from '../base/secret';
import type { Reading } from '../base/setting';
import { hideCredentials, isCredential, isFreeForm, looksLikeCredential } from './credentials';
import { asText, copyOfContainer, copyOfLeaf, isObject, partsOf } from './data';
import { percentDecoded, SecretTexts, standsAlone } from './secret-texts';

/** A secret shorter than this turns up in other values by chance. */
export const LONG = 8;

/** How the program came by a secret: not at all, inside another, from a getter, or as a value that failed. */
const WAYS = ['sealed', 'part', 'plain', 'refused'] as const;
type Way = (typeof WAYS)[number];

const isNamed = (name: string, key: string): boolean => `_${flatName(name)}`.endsWith(`_${flatName(key)}`);

/** The one place that hides secrets. With `guesses`, it also hides what only looks like a credential. */
export class Masker {
  /** What is masked where it stands whole. */
  readonly #whole = new Map<unknown, Way>();
  readonly #texts = new SecretTexts();
  readonly #passwords = new SecretTexts();
  readonly #secretNames = new Set<string>();
  /** What the other getters gave. A default is told apart, as the program may have built it from a secret. */
  readonly #open = new Map<unknown, (Pick<Reading, 'setting'> & { isDefault: boolean })[]>();

  constructor(readonly guesses: boolean) {}

  /** Learns a URL's password, though the rest of the URL is no secret. */
  addPassword(url: unknown): void {
    if (typeof url !== 'string' && !isBuiltIn(url, 'URL')) return;
    const found: string[] = [];
    const rest = hideCredentials(String(url), this.guesses, (password) => (found.push(password), MASK));
    for (const password of found.flatMap((text) => [text, percentDecoded(text)])) {
      if (!this.#whole.has(password)) this.#whole.set(password, 'part');
      if (password.length >= LONG && !rest.includes(password)) this.#passwords.add(password);
    }
  }

  /** Learns a secret, and all that it holds. */
  add(secret: unknown, way: Way = 'plain'): void {
    for (const part of partsOf(secret, true)) {
      const isCommon =
        part !== secret && typeof part !== 'string' && !isObject(part) && !(Math.abs(Number(part)) > 99);
      if (part === undefined || part === null || part === '' || isCommon) continue;
      const [known, own] = [this.#whole.get(part), part === secret ? way : 'part'];
      if (!known || WAYS.indexOf(own) > WAYS.indexOf(known)) this.#whole.set(part, own);
      if (part instanceof Secret && !known) this.add(part.reveal(), 'sealed');
      if (isBuiltIn(part, 'Uint8Array')) this.#texts.addBytes(part);
      if (/^(?:string|number|bigint)$/.test(typeof asText(part))) this.#texts.add(String(asText(part)));
      this.addPassword(part);
    }
  }

  /** Learns what a getter found. `returned` is the parts of its value, from before the program could change them. */
  addReading(reading: Reading, returned: readonly unknown[]): void {
    const { setting, status, raw } = reading;
    if (setting.secret || (this.guesses && isCredential(reading))) {
      this.#secretNames.add(setting.name);
      if (status === 'invalid') this.add(typeof raw === 'string' ? raw.trim() : raw, 'refused');
      if (!setting.secret) for (const part of returned) if (typeof part === 'string') this.add(part);
      return;
    }
    const note = (part: unknown, isDefault: boolean): unknown =>
      this.#open.get(part)?.push({ setting, isDefault }) ?? this.#open.set(part, [{ setting, isDefault }]);
    if (status === 'set') for (const part of new Set(returned)) note(part, false);
    for (const part of partsOf(setting.defaultValue)) note(asText(part), true);
  }

  /** Whether a value is a secret, or text built from one. `key` is the name that it stands under. */
  covers(given: unknown, key = ''): boolean {
    const value = asText(given);
    const way = this.#whole.get(given) ?? this.#whole.get(value);
    const open = (this.#open.get(value) ?? []).filter(({ setting }) => !this.#secretNames.has(setting.name));
    const isChoice = open.some(({ setting }) => /enum/i.test(setting.type));
    if (way) {
      if (open.length === 0 || isObject(value) || (String(value).length >= LONG && !isChoice)) return true;
      // A secret and another setting have the same value, and only the key can tell which this is.
      const isOther = open.some(({ setting }) => isNamed(setting.name, key));
      if ([...this.#secretNames].some((name) => isNamed(name, key))) return true;
      if (isOther || way === 'plain') return !isOther;
      if (typeof value === 'string' && looksLikeCredential(key)) return true;
    }
    if (typeof value !== 'string' || isChoice) return false;
    const found = [...new Set([value, percentDecoded(value)])].flatMap((text) => this.#texts.foundIn(text));
    if (open.length === 0) return found.length > 0;
    const scheme = /^[a-z+:]{1,40}:\/\//.exec(value)?.[0] ?? '';
    return found.some((secret) => {
      if (scheme.includes(secret) && !value.includes(secret, scheme.length)) return false;
      if (secret.length >= LONG || this.#whole.get(secret) === 'refused') return true;
      const mayBeBuilt = open.every(({ isDefault }) => isDefault) && this.#whole.get(secret) !== 'sealed';
      return mayBeBuilt && standsAlone(secret, percentDecoded(value));
    });
  }

  /** Whether a secret or the password of a URL is anywhere inside an object. */
  isInside(object: object): boolean {
    const holds = (text: unknown): boolean => typeof text === 'string' && this.#hide(text, true) !== text;
    return [...partsOf(object)].some((part) => this.covers(part) || holds(asText(part)));
  }

  #hide(text: string, seeksPasswords = this.guesses): string {
    const shown = hideCredentials(text, this.guesses);
    return seeksPasswords ? without(this.#passwords.foundIn(shown), shown) : shown;
  }

  /** A message with each secret in it replaced. */
  redact(message: string): string {
    // JSON.parse quotes a piece of its input, too little to be known as the secret.
    const start =
      message.endsWith('JSON') || message.includes('JSON\n')
        ? message.search(/Unexpected token|^"|(?<=^SyntaxError: )"/)
        : -1;
    const text =
      start < 0
        ? message
        : message.slice(0, start) +
          message.slice(start).replace(/^.* is not valid JSON/s, 'The text is not valid JSON');
    const shown = this.#hide(this.covers(text) ? without(this.#texts.foundIn(text), text) : text, true);
    return shown.replace(/\S+/g, (word) => (this.covers(word) ? MASK : word));
  }

  /** A copy that is safe to show. With `forJson`, what JSON can't write is turned into text. */
  mask(root: unknown, forJson = false, name = ''): unknown {
    const copies = [new Map<unknown, unknown>(), new Map<unknown, unknown>()] as const;
    const mask = (value: unknown, key: string, isSuspect: boolean): unknown => {
      if (value instanceof Secret || this.covers(value, key)) return MASK;
      const isText = typeof value === 'string' || isBuiltIn(value, 'URL') || ArrayBuffer.isView(value);
      if (isSuspect && isText && value !== '' && (this.#open.get(value)?.some(isFreeForm) ?? true))
        return MASK;
      if (typeof value === 'string') return this.#hide(value);
      if (isBuiltIn(value, 'URL')) return this.#maskUrl(value, forJson);
      if (forJson && (typeof value === 'bigint' || isBuiltIn(value, 'RegExp'))) return String(value);
      if (!isObject(value)) return this.guesses && /function|symbol/.test(typeof value) ? undefined : value;
      const seen = copies[isSuspect ? 1 : 0];
      const copy = seen.get(value) ?? copyOfLeaf(value);
      if (copy) return copy;
      if (isBuiltIn(value, 'Error') && !this.guesses && this.covers(value.message)) return MASK;
      const data = this.#dataOf(value, forJson);
      if (!isObject(data) || data instanceof Secret || asText(data) !== data)
        return mask(data, key, isSuspect);
      if (data !== value && this.covers(data)) return MASK;
      const entries = Object.entries(data).flatMap(([field, child]) =>
        typeof child === 'function' && (this.guesses || field === 'toJSON') && !Array.isArray(data)
          ? []
          : [[Array.isArray(data) ? field : this.#maskKey(field), child] as const],
      );
      const convert = (child: unknown, field?: string): unknown =>
        mask(
          child,
          field ?? key,
          field === undefined
            ? isSuspect
            : this.guesses && looksLikeCredential(isSuspect ? `SECRET_${field}` : field),
        );
      return copyOfContainer(data, (begun) => seen.set(value, begun), convert, entries);
    };
    return mask(root, name, this.guesses && looksLikeCredential(name));
  }

  #maskKey(key: string): string {
    const found = this.#texts.foundIn(key).filter(({ length }) => length >= LONG);
    return this.guesses ? this.#hide(without(found, key)) : found.includes(key) ? MASK : key;
  }

  #maskUrl(url: URL, forJson: boolean): unknown {
    const text = this.#hide(url.href);
    // Where the parser saw a password and the patterns did not, the parser is right.
    const shown = url.password ? text.replace(`:${url.password}@`, `:${MASK}@`) : text;
    return forJson || !URL.canParse(shown) ? shown : new URL(shown);
  }

  /** What stands for an object. An instance is shown by its fields: its own way to print could show what they hide. */
  #dataOf(value: object, forJson: boolean): unknown {
    const { toJSON } = value as { toJSON?: unknown };
    const isOurs = (Array.isArray(value) || isPlainObject(value)) && !Object.keys(value).includes('toJSON');
    if (forJson && typeof toJSON === 'function' && !isOurs) return toJSON.call(value);
    if (!this.guesses || !isBuiltIn(value, 'Error')) return value;
    const fields = ['name', 'message', ...Object.getOwnPropertyNames(value)].map((key) => [
      key,
      Reflect.get(value, key),
    ]);
    return Object.fromEntries(
      fields.map(([key, field]) => [key, typeof field === 'string' ? this.redact(field) : field]),
    );
  }
}

function without(secrets: readonly string[], text: string): string {
  return [...secrets]
    .sort((a, b) => b.length - a.length)
    .reduce((rest, one) => rest.replaceAll(one, MASK), text);
}
