import { isBuiltIn, isPlainObject } from '../base/objects';
import { unknownOption } from '../base/option-keys';
import type { AnyOptions } from '../base/option-types';
import type { ValueType } from '../base/value-type';

/** The options of a call that gave none, which need no checking and hold no rule. */
export const NO_OPTIONS: AnyOptions = {};

/** A test of an option's value, and the words for what passes it. */
type Shape = readonly [test: (value: unknown, type: ValueType<unknown>) => boolean, wanted: string];

const isText = (value: unknown): value is string => typeof value === 'string';
const oneOf = (...choices: unknown[]): Shape => [(value) => choices.includes(value), choices.join(' or ')];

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
const character: Shape = [(value) => isText(value) && /^\S$/u.test(value), 'one character'];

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
  acceptedProtocols: names,
  requiredParameters: names,
  timeZone: /* @__PURE__ */ oneOf('utc', 'local'),
  unit: /* @__PURE__ */ oneOf('ms', 's', 'm', 'h', 'd', 'w'),
  base: /* @__PURE__ */ oneOf(1000, 1024),
  minItems: count,
  maxItems: count,
  delimiter: [(value) => isText(value) && /^([^\r\n]+|[\r\n]+)$/.test(value), 'some text, or a line break'],
  quote: character,
  escape: character,
  schema: [(value) => '~standard' in Object(value), 'a Standard Schema'],
  parse: [(value) => typeof value === 'function', 'a function'],
  mustExist: flag,
  secret: flag,
  description: [isText, 'a string'],
  example: [(value) => typeof value !== 'object', 'a string'],
  devOnly: flag,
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
