import { expected, type ValueType } from '../base/value-type';
import { describeEnum, enumMembers } from './enum-members';
import { parseInteger } from './number';
import { STAND_IN } from './string';

const isText = (member: unknown): boolean => typeof member === 'string';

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
    parse(text, options) {
      const choices = enumMembers(options);
      if (choices.includes(text)) return text;
      const number = parseInteger(text);
      if (choices.includes(number)) return number;
      const alike = new Set(choices.filter((choice) => String(choice).toLowerCase() === text.toLowerCase()));
      // Members that differ only in case leave no way to choose.
      if (options.ignoreCase && alike.size === 1) return [...alike][0];
      const option = alike.size === 1 ? ', unless the ignoreCase option is set' : '';
      return expected(
        describeEnum(options),
        alike.size > 0 ? `Upper and lower case count${option}.` : undefined,
      );
    },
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
