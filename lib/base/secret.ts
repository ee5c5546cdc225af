import { isOfClass } from './objects';
import { state } from './state';

export const MASK = '****';
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** A value that prints, serialises and converts to text as `****`. */
export class Secret<T = string> {
  static readonly envwiseClass = 'Secret';
  readonly #value: T;

  constructor(value: T) {
    this.#value = value;
    Object.defineProperty(this, INSPECT, { value: () => MASK });
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return isOfClass('Secret', value);
  }

  /** The real value. */
  reveal(): T {
    state.recorder?.revealed(this.#value);
    return this.#value;
  }

  toString(): string {
    state.recorder?.becameText?.(this.#value);
    return MASK;
  }

  toJSON(): string {
    return MASK;
  }
}
