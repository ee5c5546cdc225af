// A form that only drivers know is rewritten as the plain URLs that it stands for, and those are judged as `url` does.
import { expected, Refusal, type ValueType } from '../../base/value-type';
import { INVISIBLE } from '../invisible';
import { holdsReference, UNEXPANDED } from '../references';
import { checkUrlRules, listedSchemes, schemeOf } from './url-rules';
import { ENCODE, isServer, isWeb, plainUrl, readUrl } from './url-traps';

function trapIn(text: string, schemes: readonly string[] = []): Refusal | undefined {
  const url = readUrl(text, schemes);
  return url instanceof Refusal ? url : undefined;
}

/** A web URL with its `{z}` templates filled in. */
const filledIn = (text: string): string => text.replace(/:\{\w+\}/g, ':1').replace(/\{[\w-]+\}/g, 'x');

/** What MongoDB's driver refuses, though it is a fine URL. */
function findMongoTrap(scheme: string, user: string, hosts: string): Refusal | undefined {
  if (hosts === '') return expected('a URL with a host');
  if (/[@[\]]|:[^:]*:/.test(user.slice(0, -1)))
    return expected('a URL', `${ENCODE} MongoDB wants : [ ] encoded too.`);
  return scheme === 'mongodb+srv' && /[,:]/.test(hosts)
    ? expected('one host and no port after mongodb+srv')
    : undefined;
}

/** Judges `scheme://user@hosts/tail`, where there may be several hosts, or none. */
function findHostsTrap(scheme: string, rest: string): Refusal | undefined {
  const [, user = '', hosts = '', tail = ''] = /^\/\/([^/?#]*@)?([^/?#]*)(.*)$/.exec(rest) ?? [];
  const withHost = (host: string): Refusal | undefined => trapIn(`${scheme}://${user}${host}${tail}`);
  if (hosts === '' || /^:\d+$/.test(hosts)) {
    // Otherwise the host was most likely an unset variable, and the password would go to localhost.
    const hasSocket = /unix|socket/.test(scheme) || /[?&](?:host|\w*socket\w*)=[^&]/i.test(tail);
    if (!hasSocket && (hosts !== '' || user.includes(':') || (user !== '' && tail === '')))
      return expected('a URL with a host, or with a socket in its host parameter');
    // After a third slash, a driver would take the login for the name of a database.
    if (user === '' && isServer(scheme) && /^\/+[^/?#:]*:[^?@]*@/.test(tail))
      return expected('a URL with two slashes before its user name');
    const trap = withHost(`x${hosts}`);
    if (trap) return trap;
  } else {
    const [first = '', ...others] = hosts.split(',');
    if (others.includes('') || first === '') return expected('a host on each side of a comma');
    const trap = withHost(first) ?? others.map((host) => trapIn(`${scheme}://${host}`)).find(Boolean);
    if (trap)
      return /^\/\//.test(tail) && hosts.endsWith(':') && others.length > 0
        ? expected('one URL, not several')
        : trap;
    // A password with a comma and a slash can pass for hosts and a path.
    if (others.length > 0 && /^[^?]*@/.test(tail)) return expected('a URL', ENCODE);
  }
  return scheme.startsWith('mongodb') ? findMongoTrap(scheme, user, hosts) : undefined;
}

/** Judges the hosts of `jdbc:driver://hosts`. What else a JDBC URL holds is up to its driver. */
function findJdbcTrap(rest: string): Refusal | undefined {
  if (!/^[\w-]+:./.test(rest)) return expected('the name of a driver after jdbc:, and then its address');
  const hosts = /^(?:[\w-]+:)+\/\/([^/?;\\()@]+)(?:[/?;\\]|$)/.exec(rest)?.[1];
  return hosts === undefined ? undefined : findHostsTrap('jdbc', `//${hosts}`);
}

function findDriverTrap(text: string, scheme: string, schemes: readonly string[]): Refusal | undefined {
  const rest = text.slice(scheme.length + 1);
  // A file's name and a property may hold a space, but no line break and no comment.
  if (/[\t\n\r]| #/.test(text) || INVISIBLE.test(text)) return trapIn(text);
  if (/^sqlite3?$/.test(scheme) && rest !== '') return undefined;
  if (scheme === 'file') return rest.replace(/^\/\//, '') === '' ? expected('a URL with a path') : undefined;
  if (scheme === 'jdbc') return findJdbcTrap(rest);
  if (!rest.startsWith('//')) return trapIn(text, schemes);
  const server = /^(\/\/(?:[^;@/]*@)?[^;@/?#\\]*)(?:\\[\w$]+)?(?::\d+)?;(?:[\w .-]+=|$)/.exec(rest)?.[1];
  if (server === '//') return expected('a URL with a host');
  return findHostsTrap(scheme, server === undefined || isServer(scheme) ? rest : server);
}

/** Finds why text is no URL that a web client or a database driver would read as it was meant. */
export function findStringTrap(text: string, schemes: readonly string[]): Refusal | undefined {
  if (holdsReference(text)) return expected('a URL', UNEXPANDED);
  if (!/^[a-z][a-z\d+.-]*:/i.test(text)) return trapIn(text);
  const scheme = schemeOf(text);
  return isWeb(scheme) ? trapIn(filledIn(text)) : findDriverTrap(text, scheme, schemes);
}

/** Whether `findStringTrap` can be spared, as in `url`. Two kinds of driver have rules of their own. */
export function isPlainString(text: string): boolean {
  return !text.startsWith('mongodb') && !text.startsWith('jdbc') && plainUrl(text) !== undefined;
}

/** Whether a URL has a parameter in its query, or among the properties that follow its semicolons. */
function hasParameter(text: string, name: string): boolean {
  if (new URLSearchParams(/^[^?#]*\?([^#]*)/.exec(text)?.[1]).has(name)) return true;
  const properties = isWeb(schemeOf(text)) || isServer(schemeOf(text)) ? [] : text.split(';').slice(1);
  return properties.some((property) => property.trimStart().startsWith(`${name}=`));
}

export const urlStringType: ValueType<string> = {
  name: 'urlString',
  noun: 'a URL',
  rules: 'text',
  parse: (text, options) =>
    (isPlainString(text) ? undefined : findStringTrap(text, listedSchemes(options))) ??
    checkUrlRules(text, options, (name) => hasParameter(text, name)) ??
    text,
  standIn: () => 'https://envwise-stand-in.invalid/stand-in',
};
