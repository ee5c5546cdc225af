import { endsWithKey } from '../base/names';
import { isBuiltIn } from '../base/objects';
import { MASK, Secret } from '../base/secret';
import type { Reading } from '../base/setting';
import { toHex } from '../parsers/hex';
import { asText, isObject, partsOf } from './data';
import { type Hide, hidePasswords } from './passwords';
import { percentDecoded, spellingsOf, unpaddedBase64, withoutValues } from './without-values';

/** A secret shorter than this turns up in other values by chance. */
const LONG = 8;

/** Whether a secret is too long, and too unlike a plain word, to stand in the program's own text by chance. */
export const isUnmistakable = (text: string): boolean => text.length >= LONG && !/^[a-z]{1,11}$/i.test(text);

/** How the program came by a secret: not at all, inside another, from a getter, or as a value that failed. */
const WAYS = ['sealed', 'part', 'plain', 'refused'] as const;
type Way = (typeof WAYS)[number];

/** JSON.parse quotes a piece of its input, too little to be known as the secret. */
const JSON_ERROR = /(?:Unexpected token|(?<=^|^SyntaxError: )").{0,99} is not valid JSON/s;

/** The one judge of what is secret. */
export class Masker {
  /** What is masked where it stands whole. */
  readonly #whole = new Map<unknown, Way>();
  /** What is looked for inside other text. */
  readonly #spellings = new Set<string>();
  readonly #lengths = new Set<number>();
  readonly #passwords = new Set<string>();
  readonly #secretNames = new Set<string>();
  /** What the other getters gave. A default is told apart, as the program may have built it from a secret. */
  protected readonly open = new Map<unknown, (Pick<Reading, 'setting'> & { isDefault: boolean })[]>();
  /** Given where what only looks like a credential is secret too. */
  declare readonly guesses?: {
    isCredential(reading: Reading): boolean;
    looksLikeCredential(name: string): boolean;
    couldBeCredential(value: unknown): boolean;
  };

  protected hideCredentials(text: string, hide: Hide): string {
    return hidePasswords(text, hide);
  }

  #passwordsIn(url: string): string[] {
    const found: string[] = [];
    this.hideCredentials(url, (password) => (found.push(password, percentDecoded(password)), MASK));
    return found;
  }

  /** Learns a URL's password, though the rest of the URL is no secret. */
  addPassword(url: unknown): void {
    if (typeof url !== 'string' && !isBuiltIn(url, 'URL')) return;
    const rest = this.hide(String(url), false);
    for (const password of this.#passwordsIn(String(url))) {
      if (!this.#whole.has(password)) this.#whole.set(password, 'part');
      // A password such as `postgres` may be the user or the scheme too, where a mask would give it away.
      if (withoutValues(rest, [password]) === rest) this.#passwords.add(password);
    }
  }

  /** Learns a secret, and all that it holds. */
  add(secret: unknown, way: Way = 'plain'): void {
    const learn = (text: string): void => {
      for (const spelling of spellingsOf(text)) {
        this.#spellings.add(spelling);
        this.#lengths.add(spelling.length);
      }
    };
    for (const part of partsOf(secret, true)) {
      // The flags and small numbers inside a secret tell nothing, and stand everywhere.
      const isCommon = typeof part === 'boolean' || (typeof part === 'number' && String(part).length < 3);
      if (part === undefined || part === null || part === '' || (isCommon && part !== secret)) continue;
      const [known, own] = [this.#whole.get(part), part === secret ? way : 'part'];
      if (!known || WAYS.indexOf(own) > WAYS.indexOf(known)) this.#whole.set(part, own);
      if (part instanceof Secret && !known) this.add(part.reveal(), 'sealed');
      if (isBuiltIn(part, 'Uint8Array')) [toHex(part), unpaddedBase64(part)].forEach(learn);
      if (/^(?:string|number|bigint)$/.test(typeof asText(part))) learn(String(asText(part)));
      this.addPassword(part);
    }
  }

  /** Learns what a getter found. `returned` is the parts of its value, from before the program could change them. */
  addReading(reading: Reading, returned: readonly unknown[]): void {
    const { setting, status, raw } = reading;
    if (setting.secret || this.guesses?.isCredential(reading)) {
      this.#secretNames.add(setting.name);
      if (status === 'invalid') this.add(typeof raw === 'string' ? raw.trim() : raw, 'refused');
      if (!setting.secret) for (const part of returned) if (typeof part === 'string') this.add(part);
      return;
    }
    const note = (part: unknown, isDefault: boolean): unknown =>
      this.open.get(part)?.push({ setting, isDefault }) ?? this.open.set(part, [{ setting, isDefault }]);
    for (const part of new Set(returned)) note(part, status !== 'set');
    for (const part of partsOf(setting.defaultValue)) note(asText(part), true);
  }

  #foundIn(text: string): string[] {
    if (this.#spellings.size < this.#lengths.size * 32)
      return [...this.#spellings].filter((spelling) => text.includes(spelling));
    // With very many secrets, as in a list of keys, it is quicker to look up each piece of the text.
    const piecesOf = (length: number): string[] =>
      Array.from({ length: text.length - length + 1 }, (_, start) => text.slice(start, start + length));
    return [...new Set([...this.#lengths].flatMap(piecesOf).filter((piece) => this.#spellings.has(piece)))];
  }

  /** Whether a value is a secret, or text built from one. `key` is the name that it stands under. */
  covers(given: unknown, key = ''): boolean {
    const value = asText(given);
    const way = this.#whole.get(given) ?? this.#whole.get(value);
    const texts = typeof value === 'string' ? [...new Set([value, percentDecoded(value)])] : [];
    const found = texts.flatMap((text) => this.#foundIn(text));
    if (!way && found.length === 0) return false;
    const open = (this.open.get(value) ?? []).filter(({ setting }) => !this.#secretNames.has(setting.name));
    if (open.length === 0 || isObject(value)) return true;

    const isChoice = open.some(({ setting }) => /enum/i.test(setting.type));
    if (way) {
      if (String(value).length >= LONG && !isChoice) return true;
      // A secret and another setting have the same value, and only the key can tell which this is.
      if ([...this.#secretNames].some((name) => endsWithKey(name, key))) return true;
      if (open.some(({ setting }) => endsWithKey(setting.name, key))) return false;
      if (way === 'plain' || (typeof value === 'string' && /pass|pwd|secret|token|key/i.test(key)))
        return true;
    }
    const text = texts.at(-1) ?? '';
    const scheme = /^[a-z+:]{1,40}:\/\//.exec(text)?.[0] ?? '';
    return found.some((secret) => {
      if (isChoice || (scheme.includes(secret) && !text.includes(secret, scheme.length))) return false;
      if (secret.length >= LONG || this.#whole.get(secret) === 'refused') return true;
      const mayBeBuilt = open.every(({ isDefault }) => isDefault) && this.#whole.get(secret) !== 'sealed';
      return mayBeBuilt && withoutValues(text, [secret]) !== text;
    });
  }

  /** Whether a secret or the password of a URL is anywhere inside an object. */
  isInside(object: object): boolean {
    return [...partsOf(object)].some((part) => {
      const text = asText(part);
      if (this.covers(part) || (typeof text === 'string' && this.hide(text, true) !== text)) return true;
      return isObject(text) && Object.keys(text).some((key) => this.maskKey(key) !== key);
    });
  }

  /** A text without the passwords of its URLs. `seeksPasswords`: also without those of other URLs. */
  hide(text: string, seeksPasswords = this.guesses !== undefined): string {
    const shown = this.hideCredentials(text, () => MASK);
    const isInside = (password: string): boolean => password.length >= LONG && shown.includes(password);
    return seeksPasswords ? withoutValues(shown, [...this.#passwords].filter(isInside)) : shown;
  }

  /** The key of a field, without secrets. A plain word is the program's own, though a password may equal it. */
  maskKey(key: string): string {
    return this.hide(withoutValues(key, this.#foundIn(key).filter(isUnmistakable)));
  }

  /** A message without the secrets, without these other values, and without the passwords of URLs among either. */
  redact(message: string, values: readonly string[] = []): string {
    const passwords = values.flatMap((value) => this.#passwordsIn(value));
    const text = message.replace(JSON_ERROR, 'The text is not valid JSON');
    const found = [text, percentDecoded(text)].flatMap((one) => this.#foundIn(one));
    return this.hide(withoutValues(text, [...found, ...this.#passwords, ...values, ...passwords]));
  }
}
