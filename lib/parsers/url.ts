import type { AnyOptions } from '../option-types';
import { expected, Refusal, type ValueType } from '../value-type';

const NOUN = 'a URL';
const NEEDS_SCHEME = 'Start it with its scheme (protocol) and two slashes.';
const ENCODE = 'Percent-encode # ? / @ and % in a user name or password.';
const SEVERAL_HOSTS = 'A URL has one host. Read a connection string that has several with string().';

const TRAP_CHARACTERS = ['@', ',', ';', '"', "'", '`', '{', '}', '$'];

const isWeb = (scheme: string): boolean => /^(?:https?|wss?|ftp)$/.test(scheme);
const bareProtocol = (protocol: string): string => protocol.toLowerCase().replace(/:(?:\/\/)?$/, '');

/** Whether text without `//` is a URL of its own kind (mailto:, urn:), and not a host and port, or a drive. */
function standsWithoutHost(scheme: string, rest: string, { acceptedProtocols }: AnyOptions): boolean {
  if (isWeb(scheme) || rest === '') return false;
  // WHATWG would turn file:./x into file:///x.
  if (scheme === 'file') return rest.startsWith('/');
  if (/^(?:mailto|sips?|xmpp|acct|tel|sms|geo|urn|data|jdbc)$/.test(scheme)) return true;
  if (/^\d+(?:[/?#,;]|$)/.test(rest)) return false;
  if (acceptedProtocols?.map(bareProtocol).includes(scheme)) return true;
  if (scheme.length === 1 || scheme === 'localhost' || rest.includes('@')) return false;
  return rest.startsWith('/') || !scheme.includes('.');
}

/** Whether an @ past the authority shows that a # ? or / in the password ended the authority early. */
function hasCutPassword(scheme: string, authority: string, tail: string): boolean {
  const at = tail.indexOf('@');
  if (at < 0 || !authority.replace(/\[[^[\]]*\]/, '').includes(':')) return false;
  const before = tail.slice(0, at);
  const query = before.indexOf('?');
  if (query >= 0 && before.includes('=', query)) return false;
  if (!isWeb(scheme) || /^[#?][^/]*$/.test(before)) return true;
  // Web paths hold @ often enough (/@scope, /package@1.0) that only "user:12/34@host" counts.
  return /^\/[^/]+@[a-z]/i.test(tail) && !/\.|^localhost:/.test(authority);
}

/** Finds what WHATWG would refuse without a cause, or quietly read as something else. */
export function findTrap(text: string, options: AnyOptions): Refusal | undefined {
  if (/[^!-~\xa1-\uffff]|\s/.test(text))
    return expected('a URL without white space', 'Encode a space as %20.');
  if (text.includes('${')) return expected(NOUN);
  const [, name, rest = ''] = /^([a-z][a-z\d+.-]*):(.*)$/i.exec(text) ?? [];
  if (name === undefined) return expected(NOUN, NEEDS_SCHEME);
  const scheme = name.toLowerCase();
  if (!rest.startsWith('//')) {
    return standsWithoutHost(scheme, rest, options) ? undefined : expected(NOUN, NEEDS_SCHEME);
  }
  const [, authority = '', tail = ''] = /^\/\/([^/?#]*)(.*)$/.exec(rest) ?? [];
  const hostStart = authority.lastIndexOf('@') + 1;
  const host = authority.slice(hostStart);
  if (hasCutPassword(scheme, authority, tail) || /%(?![\da-f]{2})/i.test(authority.slice(0, hostStart))) {
    return expected(NOUN, ENCODE);
  }
  if (/[,;]/.test(host)) return expected(NOUN, SEVERAL_HOSTS);
  if (/["'`{}$]|:$|^\.\.?$/.test(host) && (isWeb(scheme) || scheme === 'file' || !host.startsWith('.'))) {
    return expected('a URL with a valid host and port');
  }
  if (isWeb(scheme) && host === '') return expected('a URL with a host');
  return isWeb(scheme) && /^[^?#]*\\/.test(rest) ? expected(NOUN, 'Encode a backslash as %5C.') : undefined;
}

/** WHATWG reads 010.0.0.1 as octal, and 3000 as 0.0.11.184. */
function findAddressTrap(text: string, url: URL | undefined): Refusal | undefined {
  const host = url?.hostname ?? '';
  const isRewritten = /^[\d.]+$/.test(host) && !text.includes(`/${host}`) && !text.includes(`@${host}`);
  return isRewritten ? expected('an IP address as four plain numbers') : undefined;
}

/**
 * Whether no trap is worth looking for: WHATWG changed nothing, and no character that a trap needs is there.
 * It spares the patterns, whose first use is slow. A property test holds it to `findTrap`.
 */
export function isPlain(text: string, { href, hostname }: URL): boolean {
  if ((href !== text && href !== `${text}/`) || hostname === '' || hostname.startsWith('.')) return false;
  return !TRAP_CHARACTERS.some((character) => text.includes(character));
}

function parsed(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

function checkRules(url: URL, { acceptedProtocols, requiredParameters }: AnyOptions): Refusal | undefined {
  const protocols = acceptedProtocols?.map(bareProtocol);
  if (protocols && !protocols.includes(bareProtocol(url.protocol))) {
    return expected(
      `a URL with the protocol ${protocols.join(' or ') || 'in acceptedProtocols, which is empty'}`,
    );
  }
  const absent = requiredParameters?.filter((parameter) => !url.searchParams.has(parameter));
  return absent?.length ? expected(`a URL with the query parameter ${absent.join(' and ')}`) : undefined;
}

export const urlType: ValueType<URL> = {
  name: 'url',
  noun: NOUN,
  rules: 'text',
  parse(text, options) {
    const url = parsed(text);
    const trap =
      url && isPlain(text, url) ? undefined : (findTrap(text, options) ?? findAddressTrap(text, url));
    if (trap) return trap;
    if (!url) return expected('a URL with a valid host and port', text.includes('@') ? ENCODE : undefined);
    return checkRules(url, options) ?? url;
  },
  standIn: () => new URL('https://envwise-stand-in.invalid/stand-in'),
};
