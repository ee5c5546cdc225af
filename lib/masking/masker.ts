import { isBuiltIn, isPlainObject } from '../base/objects';
import { MASK, Secret } from '../base/secret';
import { fromUtf8, toUtf8 } from '../base/utf8';
import { toBase64 } from '../parsers/base64';

const PASSWORD_PARAMETER = /([?&;]\w*(?:password|pwd)=)[^&;#]+/gi;

/** Replaces the password of each URL in a text. It runs to the last @, since passwords go unencoded. */
function maskUrlPasswords(text: string): string {
  if (!text.includes('://')) return text;
  return text.replace(/\S+/g, (given) => {
    const word = given.includes('://') ? given.replace(PASSWORD_PARAMETER, `$1${MASK}`) : given;
    const start = word.indexOf('://');
    const colon = word.indexOf(':', start + 3);
    const end = word.lastIndexOf('@');
    const hasPassword =
      start >= 0 && colon >= 0 && colon < end && !word.slice(start + 3, colon).includes('/');
    const isPortAndPath = /^\d+\/(?:.*\/)?$/.test(word.slice(colon + 1, end));
    return hasPassword && !isPortAndPath ? `${word.slice(0, colon + 1)}${MASK}${word.slice(end)}` : word;
  });
}

function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    fromUtf8(Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16))),
  );
}

const unpaddedBase64 = (bytes: Uint8Array): string => toBase64(bytes).replace(/=+$/, '');

/** The ways in which a secret's text commonly ends up inside other text. */
function spellings(text: string): string[] {
  const base64 = unpaddedBase64(toUtf8(text));
  const escaped = JSON.stringify(text).slice(1, -1);
  return [text, text.trim(), text.replaceAll(' ', '+'), text.replaceAll('\\n', '\n').trim(), escaped, base64];
}

const isCollection = (value: object): value is Map<unknown, unknown> | Set<unknown> =>
  isBuiltIn(value, 'Map') || isBuiltIn(value, 'Set');

/** What a value holds, as far as printing it would show. */
function childrenOf(value: object): unknown[] {
  return isCollection(value) ? [...value.values()] : Object.values(value);
}

/** The one place that hides secrets. */
export class Masker {
  /** Values that are masked where they stand whole: numbers, objects, the passwords of URLs. */
  readonly #whole = new Set<unknown>();
  /** Texts that are masked inside other text too, by length, so that a search needn't try each. */
  readonly #texts = new Map<number, Set<string>>();

  /** Learns a URL's password, though the rest of the URL is no secret. */
  addPassword(url: unknown): void {
    if (isBuiltIn(url, 'URL') && url.password)
      this.#whole.add(url.password).add(percentDecoded(url.password));
  }

  /** Learns a secret, and all that it holds. */
  add(secret: unknown): void {
    const pending = [secret];
    const seen = new Set<unknown>();
    while (pending.length > 0) {
      const value = pending.pop();
      if (value === undefined || value === null || value === '' || seen.has(value)) continue;
      seen.add(value);
      this.#whole.add(value);
      this.addPassword(value);
      if (typeof value === 'string') {
        for (const text of spellings(value).filter(Boolean)) {
          this.#texts.set(text.length, (this.#texts.get(text.length) ?? new Set<string>()).add(text));
        }
      } else if (value instanceof Secret) pending.push(value.reveal());
      else if (isBuiltIn(value, 'Uint8Array')) {
        const hex = Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('');
        pending.push(fromUtf8(value), hex, unpaddedBase64(value));
      } else if (isBuiltIn(value, 'URL') || isBuiltIn(value, 'RegExp')) pending.push(String(value));
      else if (isBuiltIn(value, 'Date')) pending.push(value.toJSON());
      else if (typeof value === 'object') for (const child of childrenOf(value)) pending.push(child);
      else if (typeof value === 'number' || typeof value === 'bigint') pending.push(String(value));
    }
  }

  /** The secret texts that stand in a text. */
  #foundIn(text: string): string[] {
    const found: string[] = [];
    for (const [length, texts] of this.#texts) {
      if (texts.size < 32) found.push(...[...texts].filter((secret) => text.includes(secret)));
      else {
        for (let start = 0; start + length <= text.length; start += 1) {
          if (texts.has(text.slice(start, start + length))) found.push(text.slice(start, start + length));
        }
      }
    }
    return found;
  }

  /** Whether a value is a secret, or text built from one. */
  covers(value: unknown): boolean {
    if (this.#whole.has(value)) return true;
    if (typeof value !== 'string') return false;
    return (
      this.#foundIn(value).length > 0 ||
      (value.includes('%') && this.#foundIn(percentDecoded(value)).length > 0)
    );
  }

  /** Whether a secret is anywhere inside an object. */
  isInside(object: object): boolean {
    const values = new Set<unknown>([object]);
    for (const value of values) {
      if (this.covers(isBuiltIn(value, 'URL') ? value.password : value)) return true;
      if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
      // Descriptors keep the getters of a stranger's object from running.
      const fields = Object.values(Object.getOwnPropertyDescriptors(value)).map(
        (field) => field.enumerable && field.value,
      );
      for (const child of isCollection(value) ? value.values() : fields) if (child) values.add(child);
    }
    return false;
  }

  /** Takes the secrets out of an error of the user's own code, in place. */
  redactError(error: object): void {
    for (const key of new Set(['message', 'stack', ...Object.keys(error)])) {
      const text: unknown = Reflect.get(error, key);
      if (typeof text !== 'string') continue;
      const shown = this.redact(text);
      if (shown !== text) Reflect.set(error, key, shown);
    }
  }

  /** A message with each secret in it replaced. */
  redact(message: string): string {
    const found = [...new Set(this.#foundIn(message))].sort((a, b) => b.length - a.length);
    // JSON.parse quotes a piece of its input, too little to be known as the secret.
    const whole = message.replace(
      /(?:Unexpected token|^").* is not valid JSON/s,
      'The text is not valid JSON',
    );
    const text = found.reduce((rest, secret) => rest.replaceAll(secret, MASK), whole);
    return maskUrlPasswords(text).replace(/\S+/g, (word) => (this.covers(word) ? MASK : word));
  }

  /** A copy that is safe to show. With `forJson`, what JSON can't write is turned into text. */
  mask(value: unknown, forJson = false, copies = new Map<unknown, unknown>()): unknown {
    if (value instanceof Secret || this.covers(value)) return MASK;
    if (typeof value === 'string') return maskUrlPasswords(value);
    if (typeof value === 'bigint') return forJson ? String(value) : value;
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    if (isBuiltIn(value, 'URL')) return this.#maskUrl(value, forJson);
    if (isBuiltIn(value, 'RegExp')) return this.covers(value.source) ? MASK : forJson ? String(value) : value;
    if (isBuiltIn(value, 'Uint8Array')) return this.covers(fromUtf8(value)) ? MASK : value;
    if (isBuiltIn(value, 'Date')) return this.covers(value.toJSON()) ? MASK : value;
    if (isBuiltIn(value, 'Error') && this.covers(value.message)) return MASK;
    return this.#maskContainer(value, forJson, copies);
  }

  #maskUrl(url: URL, forJson: boolean): unknown {
    if (this.covers(url.href)) return MASK;
    const copy = new URL(url.href.replace(PASSWORD_PARAMETER, `$1${MASK}`));
    if (copy.password) copy.password = MASK;
    return forJson ? copy.href : copy;
  }

  #maskContainer(value: object, forJson: boolean, copies: Map<unknown, unknown>): unknown {
    const mask = (child: unknown): unknown => this.mask(child, forJson, copies);
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    if (isBuiltIn(value, 'Map')) return new Map([...value].map(([key, item]) => [mask(key), mask(item)]));
    if (isBuiltIn(value, 'Set')) return new Set([...value].map(mask));
    const { toJSON } = value as { toJSON?: unknown };
    const isPlain = Array.isArray(value) || isPlainObject(value);
    if (forJson && typeof toJSON === 'function' && (!isPlain || Object.keys(value).includes('toJSON'))) {
      const data: unknown = toJSON.call(value);
      if (data !== value) return copies.set(value, mask(data)).get(value);
    }
    // An instance is shown by its fields alone: its own way to print could show what they hide.
    for (const [key, child] of Object.entries(value)) {
      if (key === 'toJSON' && typeof child === 'function') continue;
      const shownKey =
        Array.isArray(value) || key.length < 8 || !this.#texts.get(key.length)?.has(key) ? key : MASK;
      Object.defineProperty(copy, shownKey, {
        value: mask(child),
        enumerable: true,
        configurable: true,
        writable: true,
      });
    }
    return copy;
  }
}
