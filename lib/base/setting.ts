import type { EnvVariableError } from './errors';
import type { Candidate } from '../read/lookup';
import type { AnyOptions } from './option-types';
import type { Lookup, Origin, Source } from './source';
import { isOfClass } from './objects';
import { state } from './state';
import type { ValueType } from './value-type';

/** What one getter call declares. */
export interface Setting extends Lookup {
  /** The whole name, with the prefixes of its groups. */
  readonly name: string;
  /** The getter's name. */
  readonly type: string;
  /** `undefined` where there is none. */
  readonly defaultValue: unknown;
  readonly options: AnyOptions;
}

export type Status = 'set' | 'default' | 'unset' | 'missing' | 'invalid';

/** What a getter tells a recorder. */
export interface Finding extends Pick<Reading, 'setting' | 'sources' | 'consulted' | 'error'> {
  readonly type: ValueType<unknown>;
  readonly candidates: readonly Candidate[];
  /** Meaningless where there is an error. */
  readonly value: unknown;
}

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

/** What a getter was asked and where its answer came from. It never holds the value. */
export interface SettingRecord {
  readonly name: string;
  /** The getter's name, such as `integer` or `urlList`. */
  readonly type: string;
  readonly status: Status;
  readonly origin?: Origin;
  /** The origins of the values that lost, highest first. */
  readonly overridden: readonly Origin[];
  /** Masked where it is, or holds, a secret. */
  readonly default?: unknown;
  /** Whether it has no default and is not optional. */
  readonly required: boolean;
  readonly secret: boolean;
  /** The constraints and format options that were given, fit for JSON. */
  readonly rules: Readonly<Record<string, unknown>>;
  /** The prefixes of its groups, joined by `_`. */
  readonly group?: string;
  readonly description?: string;
  readonly example?: string | number | boolean;
  readonly devOnly?: boolean;
  readonly aliases?: readonly string[];
  readonly deprecatedAliases?: readonly string[];
}

/** Completes what a getter found, with a stand-in for a value that failed. */
export function toReading({ type, setting, sources, candidates, consulted, value, error }: Finding): Reading {
  const raw = candidates[0]?.found.value;
  const standIn = error && type.standIn(setting.options);
  const unset = error ? 'missing' : value === undefined ? 'unset' : 'default';
  return {
    // A value that came wrapped as a secret stays one.
    setting: isOfClass('Secret', raw) ? { ...setting, secret: true } : setting,
    sources,
    status: candidates.length === 0 ? unset : error ? 'invalid' : 'set',
    value: error ? (state.alterStandIn?.(standIn, type.name) ?? standIn) : value,
    raw,
    error,
    origins: candidates.map(({ found }) => found.origin),
    consulted,
  };
}
