import type { EnvVariableError } from '../base/errors';
import { UNKNOWN_OPTION } from '../base/option-keys';
import type { Setting } from '../base/setting';
import type { Candidate, Origin } from '../base/source';
import { state } from '../base/state';
import { Refusal, type ValueType } from '../base/value-type';
import { currentSources } from '../sources/open';
import { sortArguments } from './arguments';
import { findMisuse, hasUnknownOption } from './check-options';
import { convert } from './convert';
import { invalidError, missingError, warnOfDeprecated } from './failures';
import { keysInUse } from './hints';
import { defaultOf, lookUp } from './lookup';
import { warnIfSuspicious, warnIfTextDefault } from './suspicions';

/** Makes an error's stack start at the line that called `caller`. */
export function blame<T extends Error>(error: T, caller: CallableFunction): T {
  Error.captureStackTrace?.(error, caller as () => void);
  return error;
}

/** Sorts a getter's arguments into a setting, or says how they misuse it. */
function declare(type: ValueType<unknown>, name: unknown, rest: readonly unknown[]): Setting | string {
  if (typeof name !== 'string' || name === '') return "the first argument must be the setting's name.";
  const given = type.readArguments?.(rest) ?? rest;
  if (typeof given === 'string') return given;
  const [defaultValue, options] = sortArguments(given);
  const { groups } = state;
  return (
    findMisuse(type, options) ?? {
      name: groups.length === 0 ? name : `${groups.join('_')}_${name}`,
      type: type.name,
      defaultValue,
      defaultAsGiven: rest[0],
      options,
      secret: options.secret === true || type.name === 'secret',
      isAlias: false,
      groups,
    }
  );
}

function valueOf(
  type: ValueType<unknown>,
  { name, options }: Setting,
  candidates: readonly Candidate[],
): unknown {
  const { found, deprecated } = candidates[0] as Candidate;
  const { origin, problem } = found;
  if (deprecated !== undefined) warnOfDeprecated(deprecated, name, origin);
  if (problem !== undefined) return new Refusal(problem);
  const raw = type.merge ? type.merge(candidates) : found.value;
  return type.split
    ? type.split(raw, options, origin)
    : convert(type, raw, options, origin, options.trim !== false);
}

/** The way of every value: source, empty?, split, parse, constrain, caller. */
function read(type: ValueType<unknown>, setting: Setting, caller: CallableFunction): unknown {
  const { recorder } = state;
  const sources = currentSources();
  const consulted: Origin[] = [];
  const candidates = lookUp(setting, sources, consulted);
  const found = candidates[0]?.found;
  let value = found ? valueOf(type, setting, candidates) : defaultOf(setting, sources);
  let error: EnvVariableError | undefined;
  if (found && value instanceof Refusal) error = blame(invalidError(setting, value, found.origin), caller);
  else if (!found && value === undefined && !setting.options.isOptional)
    error = blame(missingError(type, { setting, sources, consulted }), caller);
  else if (found) warnIfSuspicious(setting, found, value);
  else warnIfTextDefault(type, setting, value);
  if (found && !recorder) keysInUse.add(found.origin.key);
  if (recorder) value = recorder.record({ type, setting, sources, candidates, consulted, value, error });
  else if (error) throw error;
  return type.wrap && value !== undefined ? type.wrap(value) : value;
}

/** Makes the getter of a value type. `G` is its public signature. */
export function defineGetter<G>(type: ValueType<unknown>): G {
  return function getter(name: unknown, ...rest: unknown[]): unknown {
    const setting = declare(type, name, rest);
    if (typeof setting !== 'string') return read(type, setting, getter);
    const error = new TypeError(`${type.name}(${typeof name === 'string' ? name : ''}): ${setting}`);
    if (hasUnknownOption(rest.at(-1))) Object.assign(error, { code: UNKNOWN_OPTION });
    throw blame(error, getter);
  } as G;
}
