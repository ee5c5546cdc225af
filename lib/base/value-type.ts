import type { AnyOptions } from './option-types';
import type { Candidate, Origin } from './source';

/** Why a value was not accepted. It never quotes the value. */
export class Refusal {
  constructor(
    readonly reason: string,
    readonly hint?: string,
    readonly index?: number,
  ) {}
}

/** A parser's way to say what it wanted. */
export function expected(what: string, hint?: string): Refusal {
  return new Refusal(`expected ${what}`, hint);
}

export const tooLong = (): Refusal => new Refusal('the value is past the limit of 1 MiB');

/** What the core needs for a type whose value may be a plain object. */
export interface Tables {
  /** The winner's value. A table takes in the tables right beneath it. */
  winningValue(candidates: readonly Candidate[]): unknown;
  /** What to tell someone whose default was taken for the options. */
  readonly objectDefault: string;
}

/** What a getter needs to know of its type. */
export interface ValueType<T> {
  /** The getter's name, as records show it. */
  readonly name: string;
  /** What a missing error says was expected. */
  readonly noun: string;
  /** Which constraints apply. A `number` or a `date` has bounds, and `text` has a length and a pattern. */
  readonly rules?: 'text' | 'number' | 'date';
  /** Whether a list item, or a value with `trim: false`, keeps the space around it. */
  readonly keepsSpace?: boolean;
  /** Given where a value may be a plain object: tables merge, and a default may look like options. */
  readonly tables?: Tables | undefined;
  /** On a list type: splits a value and converts each item. */
  readonly split?: (raw: unknown, options: AnyOptions, origin: Origin) => T | Refusal;
  parse(text: string, options: AnyOptions, origin: Origin): T | Refusal;
  /** Takes a value that is not text. `undefined` leaves it to be read by its spelling. */
  fromTyped?(value: unknown, options: AnyOptions): T | Refusal | undefined;
  /** Whether a plain object as the second argument is a default of this type, and not the options. */
  isDefault?(value: unknown): boolean;
  /** Gives the default and the options in the type's own terms, or says what is wrong with them. */
  readArguments?(defaultValue: unknown, options: AnyOptions): readonly [unknown, AnyOptions] | string;
  /** Says what is wrong with options that only this type can judge. */
  checkOptions?(options: AnyOptions): string | undefined;
  /** Whether a value is a secret by what it is, although its getter didn't say so. */
  isSecret?(value: unknown): boolean;
  /** Dresses whatever the getter returns, a default too. */
  wrap?(value: unknown): unknown;
  /** What a failing getter returns while a recorder is on: plainly fake, and harmless. */
  standIn(options: AnyOptions): T;
}

/** A `checkOptions` for an option that has a few choices. */
export function oneOf(
  key: keyof AnyOptions,
  ...choices: unknown[]
): (options: AnyOptions) => string | undefined {
  return (options) =>
    [undefined, ...choices].includes(options[key]) ? undefined : `${key} must be ${choices.join(' or ')}.`;
}
