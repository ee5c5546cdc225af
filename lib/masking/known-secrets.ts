import type { Reading } from '../base/setting';
import { sharedPart } from '../base/state';
import { asText, isObject, partsOf } from './data';
import { maskedCopy } from './masked-copy';
import { Masker } from './masker';
import { cleanThrown } from './thrown';

/** The secrets of one load. It only gathers them: the work starts when something is shown. */
export class Secrets {
  /** Each adds one value to a masker. The list only grows. */
  readonly #additions: ((masker: Masker) => void)[] = [];
  readonly #objects = new Set<unknown>();
  /** This and each included set, with how many of its additions our masker has had. */
  readonly #applied = new Map<Secrets, number>([[this, 0]]);
  #masker: Masker | undefined;
  #isEmpty = true;

  constructor(masker?: Masker) {
    this.#masker = masker;
  }

  add(value: unknown): void {
    this.#additions.push((masker) => masker.add(value));
    this.#isEmpty = false;
    if (typeof value === 'object') this.#objects.add(value);
  }

  /** Takes in what a getter found: a secret, a URL that may have a password, or a value that is neither. */
  addReading(reading: Reading): void {
    const { setting, error } = reading;
    const value = error ? setting.defaultValue : reading.value;
    const returned = isObject(value) && !setting.secret ? Array.from(partsOf(value), asText) : [value];
    const isUrl = setting.type.startsWith('url');
    if (setting.secret || isUrl) this.#isEmpty = false;
    if (setting.secret && isObject(value)) this.#objects.add(value);
    if (setting.secret && !error) latestSecrets().set(setting.name, { value, secrets: this });
    this.#additions.push((masker) => {
      if (setting.secret) masker.add(value, setting.type === 'secret' ? 'sealed' : 'plain');
      else if (isUrl) [value].flat().forEach((url) => masker.addPassword(url));
      // The masker may be that of an older copy of envwise.
      masker.addReading?.(reading, returned);
    });
  }

  /** Also hides whatever another load hides, now or later. */
  include(other: Secrets): void {
    if (!this.#applied.has(other)) this.#applied.set(other, 0);
  }

  /** Also hides the secrets of the load that an object came from. Tells whether it came from one. */
  includeThoseOf(result: unknown): boolean {
    const other = secretsOfResults().get(result as object);
    if (other) this.include(other);
    return other !== undefined;
  }

  /** Whether this very object was read as a secret. */
  owns(value: object): boolean {
    return this.#objects.has(value);
  }

  /** Not private, since an included set may belong to another copy of envwise. Released ones ask for these keys. */
  contents(): { lessons: readonly ((masker: Masker) => void)[]; included: Iterable<Secrets> } {
    return { lessons: this.#additions, included: this.#applied.keys() };
  }

  #current(): Masker {
    const masker = (this.#masker ??= new Masker());
    for (const [secrets, count] of this.#applied) {
      const { lessons: additions, included } = secrets.contents();
      for (const other of included) this.include(other);
      for (const addTo of additions.slice(count)) addTo(masker);
      this.#applied.set(secrets, additions.length);
    }
    return masker;
  }

  /** Whether a value is a secret, or text built from one. `name` is that of the setting that has it. */
  covers(value: unknown, name?: string): boolean {
    return this.#current().covers(value, name);
  }

  /** Whether a secret is anywhere inside an object. */
  isInside(object: object): boolean {
    return (!this.#isEmpty || this.#applied.size > 1) && this.#current().isInside(object);
  }

  /** Takes the secrets out of what the user's own code threw, and gives what to throw. */
  redactError(error: unknown): unknown {
    return cleanThrown(error, this.#current());
  }

  /** A message without the secrets, and without these other values. */
  redact(message: string, values: readonly string[] = []): string {
    return this.#current().redact(message, values);
  }

  /**
   * A copy that is safe to show. With `forJson`, what JSON can't write is turned into text.
   * `name` is that of the setting that has the value.
   */
  mask(value: unknown, forJson = false, name?: string): unknown {
    return maskedCopy(this.#current(), value, forJson, name);
  }
}

/** The secrets behind each object of a loaded result. */
export const secretsOfResults = (): WeakMap<object, Secrets> => sharedPart('secrets', () => new WeakMap());

/** The last value of each secret setting, with its load. A spread result has no other tie to that. */
export const latestSecrets = (): Map<string, { value: unknown; secrets: Secrets }> =>
  sharedPart('latestSecrets', () => new Map());
