import { expected, type ValueType } from '../base/value-type';

const TRUE = ['true', 'yes', 'on', '1', 't', 'y'];
const FALSE = ['false', 'no', 'off', '0', 'f', 'n'];

export const booleanType: ValueType<boolean> = {
  name: 'boolean',
  noun: 'true or false',
  parse(text) {
    const word = text.toLowerCase();
    if (TRUE.includes(word)) return true;
    if (FALSE.includes(word)) return false;
    return expected('true or false (also yes/no, on/off, 1/0, t/f, y/n)');
  },
  fromTyped: (value) => (value === 0 || value === 1 ? value === 1 : undefined),
  standIn: () => false,
};
