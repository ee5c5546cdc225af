import { isBuiltIn, isPlainObject } from '../base/objects';
import { unknownOption } from '../base/option-keys';
import type { AnyOptions } from '../base/option-types';
import type { ValueType } from '../base/value-type';

/** A test of an option's value, and the words for what passes it. */
type Shape = readonly [test: (value: unknown, type: ValueType<unknown>) => boolean, wanted: string];

const isText = (value: unknown): value is string => typeof value === 'string';

function isBound(value: unknown, { rules }: ValueType<unknown>): boolean {
  const isOfType =
    rules === 'date' ? isBuiltIn(value, 'Date') : typeof value === 'number' || typeof value === 'bigint';
  return !rules || rules === 'text' || (isOfType && !Number.isNaN(Number(value)));
}

const flag: Shape = [(value) => typeof value === 'boolean', 'true or false'];
const count: Shape = [(value) => typeof value === 'number' && value >= 0, 'a number from 0 up'];
const bound: Shape = [isBound, "of the getter's own type"];
const names: Shape = [(value) => Array.isArray(value) && value.every(isText), 'an array of strings'];
const character: Shape = [(value) => isText(value) && /^\S$/u.test(value), 'one character'];
// Like any default, those for development and tests are returned unchecked.
const anything: Shape = [() => true, 'any value'];
const oneOf = (...choices: unknown[]): Shape => [(value) => choices.includes(value), choices.join(' or ')];

const SHAPES: Record<keyof AnyOptions, Shape> = {
  isOptional: flag,
  treatEmptyAsNotPresent: flag,
  trim: flag,
  secret: flag,
  devOnly: flag,
  ignoreCase: flag,
  mustExist: flag,
  allowName: flag,
  allowSocket: flag,
  allowWildcard: flag,
  minLength: count,
  maxLength: count,
  minItems: count,
  maxItems: count,
  minBytes: count,
  maxBytes: count,
  defaultPort: count,
  minValue: bound,
  maxValue: bound,
  aliases: names,
  deprecatedAliases: names,
  acceptedProtocols: names,
  requiredParameters: names,
  devDefault: anything,
  testDefault: anything,
  radix: /* @__PURE__ */ oneOf(8, 16),
  timeZone: /* @__PURE__ */ oneOf('utc', 'local'),
  unit: /* @__PURE__ */ oneOf('ms', 's', 'm', 'h', 'd', 'w'),
  base: /* @__PURE__ */ oneOf(1000, 1024),
  delimiter: [(value) => isText(value) && /^([^\r\n]+|[\r\n]+)$/.test(value), 'some text, or a line break'],
  quote: character,
  escape: character,
  schema: [(value) => '~standard' in Object(value), 'a Standard Schema'],
  parse: [(value) => typeof value === 'function', 'a function'],
  match: [(value) => isBuiltIn(value, 'RegExp'), 'a RegExp'],
  enumValues: [(value) => Array.isArray(value) || isPlainObject(value), 'an array or an enum'],
  description: [isText, 'a string'],
  example: [(value) => typeof value !== 'object', 'a string'],
};

/** What other libraries call our options, where the spelling doesn't lead to ours. */
const OTHER_WORDS = {
  enumValues: 'choices values options oneOf allowed',
  isOptional: 'required nullable',
  description: 'doc docs help',
  match: 'pattern regex',
  delimiter: 'separator sep',
  secret: 'sensitive',
  acceptedProtocols: 'schemes',
  treatEmptyAsNotPresent: 'allowEmpty',
};

function describeUnknown(key: string, { name, rules, split }: ValueType<unknown>): string {
  if (/^(?:default(?:Value)?|fallback)$/.test(key))
    return 'the default is the second argument, not an option.';
  const end = /^(min|max)(?:imum)?$/.exec(key)?.[1];
  const measure = rules === 'text' ? 'Length' : /^(?:hex|base64)/.test(name) ? 'Bytes' : 'Value';
  const meant = end
    ? end + measure + (split ? ` or ${end}Items` : '')
    : Object.entries(OTHER_WORDS).find(([, words]) => words.split(' ').includes(key))?.[0];
  return unknownOption(key, Object.keys(SHAPES), meant);
}

export const hasUnknownOption = (options: unknown): boolean =>
  isPlainObject(options) && Object.keys(options).some((key) => !Object.hasOwn(SHAPES, key));

/** Says so where a least value is above a greatest. */
export function crossed(what: string, min: unknown, max: unknown): string | undefined {
  return (min as number) > (max as number) ? `min${what} is greater than max${what}.` : undefined;
}

/** Says what is wrong with a getter's options, if anything. */
export function findMisuse(type: ValueType<unknown>, options: AnyOptions): string | undefined {
  if (typeof options !== 'object' || Array.isArray(options)) return 'the options must be an object.';
  for (const key in options) {
    if (!Object.hasOwn(SHAPES, key)) return describeUnknown(key, type);
    const shape = SHAPES[key as keyof AnyOptions];
    const value = options[key as keyof AnyOptions];
    if (value !== undefined && !shape[0](value, type)) return `${key} must be ${shape[1]}.`;
  }
  const contradiction =
    type.rules === 'text'
      ? crossed('Length', options.minLength, options.maxLength)
      : type.rules && crossed('Value', options.minValue, options.maxValue);
  return contradiction ?? type.checkOptions?.(options);
}
