import { expected, type ValueType } from '../../base/value-type';

// Built on use: V8 checks a literal's Unicode classes when the file loads, and that takes time.
let lettersAndDigits: RegExp | undefined;
const asAscii = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text
    : text.replace((lettersAndDigits ??= new RegExp('[\\p{L}\\p{M}\\p{N}]', 'gu')), 'x');

function isIPv4(text: string): boolean {
  const parts = text.split('.');
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256);
}

function isIPv6(text: string): boolean {
  const address = /^([\da-f:.]{2,45})(?:%[\w.-]+)?$/i.exec(text)?.[1];
  try {
    return address !== undefined && new URL(`http://[${address}]`).host !== '';
  } catch {
    return false;
  }
}

function isHostName(text: string): boolean {
  if (text.length > 254) return false;
  const labels = asAscii(text).replace(/\.$/, '').split('.');
  // Resolvers take a name that ends in a number for an address.
  if (/^(?:\d+|0x[\da-f]*)$/i.test(labels.at(-1) ?? '')) return false;
  return labels.every((label) => /^\w(?:[\w-]{0,61}\w)?$/.test(label));
}

export const hostType: ValueType<string> = {
  name: 'host',
  noun: 'a host name or IP address',
  rules: 'text',
  parse(text) {
    if (isHostName(text) || isIPv4(text)) return text;
    const address = text.startsWith('[') && text.endsWith(']') ? text.slice(1, -1) : text;
    if (isIPv6(address)) return address;
    const withPort = /^(?:[^:]+|\[.*\]):\d+$/.test(text) ? 'Leave out the port.' : undefined;
    return expected(
      'a host name or IP address',
      text.includes('/') ? 'Leave out scheme and path.' : withPort,
    );
  },
  standIn: () => 'envwise-stand-in.invalid',
};

export const emailType: ValueType<string> = {
  name: 'email',
  noun: 'an email address',
  rules: 'text',
  parse(text) {
    const at = text.indexOf('@');
    const domain = text.slice(at + 1);
    const isAtom = (atom: string): boolean => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(atom);
    const isValid =
      at > 0 && at <= 64 && asAscii(text.slice(0, at)).split('.').every(isAtom) && isHostName(domain);
    if (isValid && !domain.endsWith('.') && !text.includes('${')) return text;
    return expected(
      'an email address',
      text.endsWith('>') ? 'Give the address alone, with no name.' : undefined,
    );
  },
  standIn: () => 'stand-in@envwise-stand-in.invalid',
};
