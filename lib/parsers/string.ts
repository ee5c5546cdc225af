import { Secret } from '../base/secret';
import type { ValueType } from '../base/value-type';

export const STAND_IN = 'envwise-stand-in';

function textType(name: string): ValueType<string> {
  return {
    name,
    noun: 'text',
    rules: 'text',
    keepsSpace: true,
    parse: (text) => text,
    standIn: () => STAND_IN,
  };
}

function wrapped(type: ValueType<string>): ValueType<string> {
  return { ...type, wrap: (value) => (value instanceof Secret ? value : new Secret(value)) };
}

export const stringType = /* @__PURE__ */ textType('string');
export const secretType = /* @__PURE__ */ wrapped(/* @__PURE__ */ textType('secret'));
