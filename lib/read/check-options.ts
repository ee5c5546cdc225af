import { isBuiltIn, isPlainObject } from '../base/objects';
import { unknownOption } from '../base/option-keys';
import type { AnyOptions } from '../base/option-types';
import type { ValueType } from '../base/value-type';

/** The options of a call that gave none, which need no checking and hold no rule. */
export const NO_OPTIONS: AnyOptions = {};

/** A test of an option's value, and the words for what passes it. */
type Shape = readonly [test: (value: unknown, type: ValueType<unknown>) => boolean, wanted: string];

const isText = (value: unknown): value is string => typeof value === 'string';

function isBound(value: unknown, { rules }: ValueType<unknown>): boolean {
  if (rules === 'date') return isBuiltIn(value, 'Date') && !Number.isNaN(+value);
  return (
    rules !== 'number' || typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value))
  );
}

const flag: Shape = [(value) => typeof value === 'boolean', 'true or false'];
const count: Shape = [(value) => typeof value === 'number' && value >= 0, 'a number from 0 up'];
const bound: Shape = [isBound, "of the getter's own type"];
const names: Shape = [(value) => Array.isArray(value) && value.every(isText), 'an array of strings'];
/** For an option that the types which use it check, so that a bundle without those types needn't. */
const own: Shape = [() => true, ''];

const SHAPES: Record<keyof AnyOptions, Shape> = {
  isOptional: flag,
  treatEmptyAsNotPresent: flag,
  trim: flag,
  minLength: count,
  maxLength: count,
  match: [(value) => isBuiltIn(value, 'RegExp'), 'a RegExp'],
  minValue: bound,
  maxValue: bound,
  enumValues: [(value) => Array.isArray(value) || isPlainObject(value), 'an array or an enum'],
  ignoreCase: flag,
  allowWildcard: flag,
  allowSocket: flag,
  allowName: flag,
  defaultPort: count,
  minBytes: count,
  maxBytes: count,
  radix: own,
  acceptedProtocols: names,
  requiredParameters: names,
  timeZone: own,
  unit: own,
  base: own,
  minItems: count,
  maxItems: count,
  delimiter: own,
  quote: own,
  escape: own,
  schema: own,
  parse: own,
  mustExist: flag,
  secret: flag,
  description: [isText, 'a string'],
  example: [(value) => typeof value !== 'object', 'a string'],
  devOnly: flag,
  devDefault: own,
  aliases: names,
  deprecatedAliases: names,
};

function crossed(what: string, min: unknown, max: unknown): string | undefined {
  return (min as number) > (max as number) ? `min${what} is greater than max${what}.` : undefined;
}

/** Says what is wrong with a getter's options, if anything. */
export function findMisuse(type: ValueType<unknown>, options: AnyOptions): string | undefined {
  for (const key in options) {
    if (!Object.hasOwn(SHAPES, key))
      return key === 'default'
        ? 'the default is the second argument, not an option.'
        : unknownOption(key, Object.keys(SHAPES));
    const shape = SHAPES[key as keyof AnyOptions];
    const value = options[key as keyof AnyOptions];
    if (value !== undefined && !shape[0](value, type)) return `${key} must be ${shape[1]}.`;
  }
  const contradiction =
    type.rules === 'text'
      ? crossed('Length', options.minLength, options.maxLength)
      : type.rules && crossed('Value', options.minValue, options.maxValue);
  return contradiction ?? (type.split && crossed('Items', options.minItems, options.maxItems));
}
