import type { Reading } from '../base/setting';
import { sharedPart } from '../base/state';
import { Masker } from './masker';

/** The secrets of one load. It only gathers them: the work starts when something is shown. */
export class Secrets {
  /** Each teaches a masker one secret. The list only grows. */
  readonly #lessons: ((masker: Masker) => void)[] = [];
  readonly #objects = new Set<unknown>();
  /** This and each included set, with how many of its lessons our masker has had. */
  readonly #learnt = new Map<Secrets, number>([[this, 0]]);
  #masker: Masker | undefined;

  add(value: unknown): void {
    this.#lessons.push((masker) => masker.add(value));
    if (typeof value === 'object') this.#objects.add(value);
  }

  /** Takes in what a getter found, if that is a secret or a URL that may have a password. */
  addReading({ setting, value, error }: Reading): void {
    if (setting.secret) this.add(error ? setting.defaultValue : value);
    else if (setting.type.startsWith('url') && !error) {
      this.#lessons.push((masker) => [value].flat().forEach((url) => masker.addPassword(url)));
    }
  }

  /** Also hides whatever another load hides, now or later. */
  include(other: Secrets): void {
    if (!this.#learnt.has(other)) this.#learnt.set(other, 0);
  }

  /** Whether this very object was read as a secret. */
  owns(value: object): boolean {
    return this.#objects.has(value);
  }

  /** Not private, since an included set may belong to another copy of envwise. */
  contents(): { lessons: readonly ((masker: Masker) => void)[]; included: Iterable<Secrets> } {
    return { lessons: this.#lessons, included: this.#learnt.keys() };
  }

  #current(): Masker {
    const masker = (this.#masker ??= new Masker());
    for (const [secrets, count] of this.#learnt) {
      const { lessons, included } = secrets.contents();
      for (const other of included) this.include(other);
      for (const teach of lessons.slice(count)) teach(masker);
      this.#learnt.set(secrets, lessons.length);
    }
    return masker;
  }

  /** Whether a value is a secret, or text built from one. */
  covers(value: unknown): boolean {
    return this.#current().covers(value);
  }

  /** Whether a secret is anywhere inside an object. */
  isInside(object: object): boolean {
    return (this.#lessons.length > 0 || this.#learnt.size > 1) && this.#current().isInside(object);
  }

  /** Takes the secrets out of what the user's own code threw, and gives it back. */
  redactError(error: unknown): unknown {
    if (typeof error === 'object' && error !== null) this.#current().redactError(error);
    return error;
  }

  /** A message with each secret in it replaced. */
  redact(message: string): string {
    return this.#current().redact(message);
  }

  /** A copy that is safe to show. With `forJson`, what JSON can't write is turned into text. */
  mask(value: unknown, forJson = false): unknown {
    return this.#current().mask(value, forJson);
  }
}

/** The secrets behind each object of a loaded result. */
export const secretsOfResults = (): WeakMap<object, Secrets> => sharedPart('secrets', () => new WeakMap());
