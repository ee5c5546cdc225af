import type { EnvVariableError } from './errors';
import type { AnyOptions } from './option-types';
import type { Lookup, Origin, Source } from './source';

/** What one getter call declares. */
export interface Setting extends Lookup {
  /** The whole name, with the prefixes of its groups. */
  readonly name: string;
  /** The getter's name. */
  readonly type: string;
  /** `undefined` where there is none. */
  readonly defaultValue: unknown;
  /** The argument that it was made from, such as `'50mb'`. */
  readonly defaultAsGiven?: unknown;
  readonly options: AnyOptions;
}

export type Status = 'set' | 'default' | 'unset' | 'missing' | 'invalid';

/** What one getter call found. It holds the real value, so it stays inside envwise. */
export interface Reading {
  readonly setting: Setting;
  readonly sources: readonly Source[];
  readonly status: Status;
  /** What the getter returned: a stand-in where it failed. */
  readonly value: unknown;
  /** What the winning source gave. */
  readonly raw: unknown;
  readonly error: EnvVariableError | undefined;
  /** The origins of the values that are set: the winner, then those that it overrode. */
  readonly origins: readonly Origin[];
  /** The origins of all keys that answered, empty ones too. */
  readonly consulted: readonly Origin[];
}
