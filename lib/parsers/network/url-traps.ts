import { expected, type Refusal } from '../../base/value-type';
import { HOLDS_INVISIBLE, INVISIBLE } from '../invisible';
import { holdsReference, UNEXPANDED } from '../references';
import { hostIn, splitHostPort } from './addresses';

const NOUN = 'a URL';
const NEEDS_SCHEME = 'Start it with its scheme (protocol) and two slashes.';
export const ENCODE = 'Percent-encode # ? / @ and % in a user name or password.';
const PAIRS = 'Read a connection string of key=value pairs with secret or string.';
const SEVERAL_HOSTS = 'A URL has one host.';

type Protocols = readonly string[];

export const isWeb = (scheme: string): boolean => /^(?:https?|wss?|ftp)$/.test(scheme);

/** Whether a scheme is that of a well-known server. Containers go by these names too: `redis:6379`. */
export const isServer = (scheme: string): boolean =>
  /^(?:postgres(?:ql)?|pg|mysql|mariadb|mongo(?:db)?|rediss?|valkey|memcached?|amqps?|rabbitmq|kafka|nats|mqtts?|smtps?|ldaps?|clickhouse)(?:\+|$)/.test(
    scheme,
  );

/** Whether text without `//` is a URL of its own kind (mailto:, urn:), and not a host and port, or a drive. */
function standsWithoutHost(scheme: string, rest: string, protocols: Protocols): boolean {
  if (isWeb(scheme) || rest === '') return false;
  // WHATWG would turn file:./x into file:///x.
  if (scheme === 'file') return rest.startsWith('/');
  if (/^(?:mailto|sips?|xmpp|acct|tel|sms|geo|urn|data|jdbc)$/.test(scheme)) return true;
  if (/^\d+(?:[/?#,;]|$)/.test(rest)) return protocols.includes(scheme) && !isServer(scheme);
  // `postgres:/app:pw@db` has lost a slash, and a driver would take its login for the name of a database.
  if (protocols.includes(scheme)) return !(isServer(scheme) && rest.includes('@'));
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

/** Whether what WHATWG takes for a user and a password is a host and its properties: `db;password=P@ss`. */
function isPropertyList(scheme: string, user: string): boolean {
  if (!/^(?:[^:;]*|\[[^\]]*\])(?::\d+)?;[\w.-]+=/.test(user)) return false;
  return /^(?:sqlserver|mssql)$/.test(scheme) || /;(?:password|pwd|user|username|uid|database)=/i.test(user);
}

/** The hint for text that has no scheme, or whose host was taken for one. */
function schemeHint(text: string): string {
  if (/^\*(?:$|\.)/.test(text))
    return 'Read origins with webOrigin or webOriginList, and their allowWildcard option.';
  if (splitHostPort(text)) return `${NEEDS_SCHEME} Or read it with hostPort.`;
  return hostIn(text) ? `${NEEDS_SCHEME} Or read it with host.` : NEEDS_SCHEME;
}

function findTextTrap(text: string, protocols: Protocols): Refusal | undefined {
  if (holdsReference(text) || /\{\{ .{1,200} \}\}/.test(text)) return expected(NOUN, UNEXPANDED);
  if (/^[\w ]+=[^;\s]*[; ] ?[\w ]+=/.test(text)) return expected(NOUN, PAIRS);
  if (/\s/.test(text)) return expected('a URL without white space', 'Encode a space as %20.');
  if (INVISIBLE.test(text)) return expected(NOUN, HOLDS_INVISIBLE);
  const [, name, rest = ''] = /^([a-z][a-z\d+.-]*):(.*)$/i.exec(text) ?? [];
  if (name === undefined) return expected(NOUN, schemeHint(text));
  const scheme = name.toLowerCase();
  if (!rest.startsWith('//')) {
    return standsWithoutHost(scheme, rest, protocols) ? undefined : expected(NOUN, schemeHint(text));
  }
  const [, authority = '', tail = ''] = /^\/\/([^/?#]*)(.*)$/.exec(rest) ?? [];
  const hostStart = authority.lastIndexOf('@') + 1;
  const host = authority.slice(hostStart);
  if (isPropertyList(scheme, authority.slice(0, hostStart)))
    return expected('a URL without ;key=value properties');
  if (hasCutPassword(scheme, authority, tail) || /%(?![\da-f]{2})/i.test(authority.slice(0, hostStart))) {
    return expected(NOUN, ENCODE);
  }
  if (/[,;]/.test(host)) return expected(NOUN, SEVERAL_HOSTS);
  if (/^[^?#]*[,;][a-z][a-z\d+.-]*:\/\//i.test(tail)) return expected('one URL, not several');
  if (/["'`{}$]|:$|^\.\.?$/.test(host) && (isWeb(scheme) || scheme === 'file' || !host.startsWith('.'))) {
    return expected('a URL with a valid host and port');
  }
  if (/^undefined(?::|$)/.test(host))
    return expected(NOUN, 'Its host is undefined: it was built from an unset variable.');
  if (isWeb(scheme) && host === '') return expected('a URL with a host');
  return isWeb(scheme) && /^[^?#]*\\/.test(rest) ? expected(NOUN, 'Encode a backslash as %5C.') : undefined;
}

/** WHATWG reads 010.0.0.1 as octal, and 3000 as 0.0.11.184. */
function findAddressTrap(text: string, url: URL | undefined): Refusal | undefined {
  const host = url?.hostname ?? '';
  const isRewritten = /^[\d.]+$/.test(host) && !text.includes(`/${host}`) && !text.includes(`@${host}`);
  return isRewritten ? expected('an IP address as four plain numbers') : undefined;
}

function parsed(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

const TRAP_CHARACTERS = [',', ';', '"', "'", '`', '{', '}', '$', '%'];

/**
 * The URL of text in which no trap is worth looking for: WHATWG changed nothing, and no character that a trap needs is
 * there. It spares the patterns, whose first use adds over a millisecond to a start. A property test holds it to them.
 */
export function plainUrl(text: string): URL | undefined {
  const url = parsed(text);
  if (!url || (url.href !== text && url.href !== `${text}/`)) return undefined;
  const { hostname, username, password } = url;
  if (hostname === '' || hostname === 'undefined' || hostname.startsWith('.')) return undefined;
  const at = text.indexOf('@');
  const isAtFine = at < 0 || (username + password !== '' && at === text.lastIndexOf('@'));
  return isAtFine && !TRAP_CHARACTERS.some((character) => text.includes(character)) ? url : undefined;
}

/** Reads a URL as WHATWG does, less what that would quietly take for something else. `protocols` may lack slashes. */
export function readUrl(text: string, protocols: Protocols): URL | Refusal {
  const url = parsed(text);
  const trap = findTextTrap(text, protocols) ?? findAddressTrap(text, url);
  return trap ?? url ?? expected('a URL with a valid host and port', text.includes('@') ? ENCODE : undefined);
}
