import { TOO_LONG } from './limits';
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

export const tooLong = (): Refusal => new Refusal(TOO_LONG);

/** What a getter needs to know of its type. */
export interface ValueType<T> {
  /** The getter's name, as records show it. */
  readonly name: string;
  /** What a missing error says was expected. */
  readonly noun: string;
  /** Gives the words of a schema's author, for a missing error to say in place of that. */
  whenMissing?(): string | undefined;
  /** Which constraints apply. A `number` or a `date` has bounds, and `text` has a length and a pattern. */
  readonly rules?: 'text' | 'number' | 'date';
  /** Whether a list item, or a value with `trim: false`, keeps the space around it. */
  readonly keepsSpace?: boolean;
  /** Given where a value may be a table: makes one value of those that are set, the winner first. */
  readonly merge?: ((candidates: readonly Candidate[]) => unknown) | undefined;
  /** On a list type: splits a value and converts each item. */
  readonly split?: (raw: unknown, options: AnyOptions, origin: Origin) => T | Refusal;
  /** Splits a list that is no CSV because its items have quotes of their own, if the options allow such items. */
  splitOwn?(text: string, options: AnyOptions): string[] | undefined;
  parse(text: string, options: AnyOptions, origin: Origin): T | Refusal;
  /** Takes a value that is not text. `undefined` leaves it to be read by its spelling. */
  fromTyped?(value: unknown, options: AnyOptions): T | Refusal | undefined;
  /** Rewrites the arguments after the name in the forms that all getters take, or says what is wrong with them. */
  readArguments?(rest: readonly unknown[]): readonly unknown[] | string;
  /** Says what is wrong with options that only this type can judge. */
  checkOptions?(options: AnyOptions): string | undefined;
  /** Whether a value is a secret by what it is, although its getter didn't say so. */
  isSecret?(value: unknown): boolean;
  /** Dresses whatever the getter returns, a default too. */
  wrap?(value: unknown): unknown;
  /** What a failing getter returns while a recorder is on: plainly fake, and harmless. */
  standIn(options: AnyOptions): T;
}
