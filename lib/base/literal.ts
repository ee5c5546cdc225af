import { isOfClass } from './objects';

/**
 * A number, boolean, date or list from a file, with the way it was written. Most getters read the text, so that
 * `1.10` and `007` stay whole. `json` takes the value.
 */
export class Literal {
  static readonly envwiseClass = 'Literal';

  constructor(
    readonly text: string,
    readonly value: unknown,
  ) {}

  static [Symbol.hasInstance](value: unknown): boolean {
    return isOfClass('Literal', value);
  }
}
