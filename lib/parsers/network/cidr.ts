import { expected, type ValueType } from '../../base/value-type';
import { addressHint, isRange } from './addresses';

export const cidrType: ValueType<string> = {
  name: 'cidr',
  noun: 'an IP address or range',
  rules: 'text',
  parse(text) {
    if (isRange(text)) return text;
    const prefixHint = 'After an address and a slash comes a length: up to 32 for IPv4, and 128 for IPv6.';
    return expected('an IP address or range', /^[^/]+\/[\d.]*$/.test(text) ? prefixHint : addressHint(text));
  },
  // Set aside for documentation, so trusting it lets nobody in.
  standIn: () => '192.0.2.0/32',
};
