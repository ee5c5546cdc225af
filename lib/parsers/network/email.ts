import type { AnyOptions } from '../../base/option-types';
import { expected, type ValueType } from '../../base/value-type';
import { dialectOf } from '../csv/dialect';
import { splitPlain } from '../csv/split';
import { holdsReference } from '../references';
import { asAscii, isHostName } from './addresses';

const NOUN = 'an email address';

function isAddress(text: string): boolean {
  const at = text.indexOf('@');
  const domain = text.slice(at + 1);
  const isAtom = (atom: string): boolean => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(atom);
  const isValid =
    at > 0 && at <= 64 && asAscii(text.slice(0, at)).split('.').every(isAtom) && isHostName(domain);
  return isValid && !domain.endsWith('.') && !text.includes('${');
}

/** Whether a mailer takes text for one name. A line break would start a header, and a bare comma another address. */
function isName(text: string): boolean {
  if (text.length > 998 || /[^ -~\xa0-\uffff]/.test(text) || holdsReference(text)) return false;
  return /^(?:"(?:[^"\\]|\\.)*"|[^"<>@,;:\\])*$/.test(text);
}

/** Splits a list as a mail header has it, where quotes are part of a name: `"Doe, J" <j@x.org>, b@x.org`. */
function splitAddresses(text: string, options: AnyOptions): string[] | undefined {
  if (!options.allowName || text.startsWith('[')) return undefined;
  const names: string[] = [];
  // A lone quote holds the place of each quoted name while the rest is split.
  const rest = text.replace(/"(?:[^"\\]|\\.)*"?/gs, (name) => (names.push(name), '"'));
  let next = 0;
  return splitPlain(rest, dialectOf(options)).map((item) => item.replace(/"/g, () => names[next++] ?? ''));
}

export const emailType: ValueType<string> = {
  name: 'email',
  noun: NOUN,
  rules: 'text',
  parse(text, { allowName }) {
    if (isAddress(text)) return text;
    const open = text.lastIndexOf('<');
    if (open < 0 || !text.endsWith('>') || !isAddress(text.slice(open + 1, -1))) return expected(NOUN);
    if (!allowName) return expected(NOUN, 'Give the address alone, or set the allowName option.');
    return isName(text.slice(0, open))
      ? text
      : expected(
          'one name and one address',
          'A name has one line, and double quotes if it holds , ; : or @.',
        );
  },
  splitOwn: splitAddresses,
  standIn: () => 'stand-in@envwise-stand-in.invalid',
};
