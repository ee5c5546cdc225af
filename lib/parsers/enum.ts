import type { AnyOptions } from '../base/option-types';
import { expected, type ValueType } from '../base/value-type';
import { describeEnum, enumMembers, namedMembers } from './enum-members';
import { parseInteger } from './number';
import { STAND_IN } from './string';

const isText = (member: unknown): boolean => typeof member === 'string';

/** Finds a member by its value, and else by its name in a TypeScript enum. */
function parseMember(text: string, options: AnyOptions): unknown {
  const choices = enumMembers(options);
  if (choices.includes(text)) return text;
  const number = parseInteger(text);
  if (choices.includes(number)) return number;
  const isAlike = (word: unknown): boolean => String(word).toLowerCase() === text.toLowerCase();
  const alike = new Set(choices.filter(isAlike));
  // Members that differ only in case leave no way to choose.
  if (options.ignoreCase && alike.size === 1) return [...alike][0];
  const named = namedMembers(options);
  for (const [name, value] of named) {
    if (name === text) return value;
    if (isAlike(name)) alike.add(value);
  }
  if (options.ignoreCase && alike.size === 1) return [...alike][0];
  const option = alike.size === 1 ? ', unless the ignoreCase option is set' : '';
  const names = named.filter(([, value]) => !isText(value)).map(([name]) => name);
  const byName = names.length > 0 ? `Or give a name: ${names.join(', ')}.` : undefined;
  return expected(describeEnum(options), alike.size > 0 ? `Upper and lower case count${option}.` : byName);
}

function enumOf(
  name: string,
  rules: 'text' | 'number',
  isMember: (member: unknown) => boolean,
  members: string,
): ValueType<unknown> {
  return {
    name,
    noun: 'one of its enumValues',
    rules,
    keepsSpace: rules === 'text',
    parse: parseMember,
    fromTyped: (value, options) =>
      name === 'enum' && enumMembers(options).includes(value) ? value : undefined,
    checkOptions: (options) =>
      enumMembers(options).every(isMember) ? undefined : `enumValues must be ${members}.`,
    standIn: (options) => enumMembers(options)[0] ?? STAND_IN,
  };
}

export const stringEnumType = /* @__PURE__ */ enumOf('stringEnum', 'text', isText, 'strings');
export const integerEnumType = /* @__PURE__ */ enumOf(
  'integerEnum',
  'number',
  (member) => Number.isSafeInteger(member),
  'whole numbers',
);
export const enumType = /* @__PURE__ */ enumOf(
  'enum',
  'text',
  (member) => isText(member) || Number.isSafeInteger(member),
  'strings or whole numbers',
);
