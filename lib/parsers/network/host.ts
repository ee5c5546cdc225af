import { expected, type ValueType } from '../../base/value-type';
import { holdsReference, UNEXPANDED } from '../references';
import { addressHint, hostIn, isSocket } from './addresses';

const NOUN = 'a host name or IP address';

export const hostType: ValueType<string> = {
  name: 'host',
  noun: NOUN,
  rules: 'text',
  parse(text, { allowSocket }) {
    if (holdsReference(text)) return expected(NOUN, UNEXPANDED);
    return allowSocket && isSocket(text) ? text : (hostIn(text) ?? expected(NOUN, addressHint(text)));
  },
  standIn: () => 'envwise-stand-in.invalid',
};
