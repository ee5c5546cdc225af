import { matchAt } from '../parsers/match-at';
import { isServer } from '../parsers/network/url-traps';

/** What follows `://` where no password does: hosts with ports, and then a path, a query or properties. */
const HOSTS =
  /(?:[\w.%-]+@)?(?:(?:^|,|(?<=@))(?:\[[\w:.%]*\]|[^\s:/?#,;@"'[]*)(?::\d{1,5}|:\$?\{\w+\})?){1,50}(?:[/?#]|;[\w ]+=|["'][,}\]]|:\/\/)|git@/y;
/** `app:12/ab@db/shop`: too short for the port of a service, so the start of a password. */
const NO_PORT = /(?<!(?:http|ws)s?:\/\/)[\w-]*:(?!2[125]\b)\d{1,3}[/?#][^\s@=:]*@[\w.-]+(?::\d|\/)/y;
/** `app:5432/ab@db`: the name of a database or a queue holds no @, so there any number starts a password. */
const AT_IN_NAME = /(?!localhost:)[\w.-]*:\d+[/?#][^\s@=,]{0,256}={0,2}@[\w[/]/y;
const LOGIN = /([^\s:/]*):([^\s@]*(?:@\S*?(?=:\/\/|\s|$))?)/y;
/** Passwords go unencoded, so one runs to the first @ that a clear host follows, or else to the last. */
const PASSWORD =
  /^\*{4}(?=@)|^.*?(?=@(?!sha\d+:)(?:[\w-]+[.:][\w.:,-]+[/?]|localhost\/|[\w.:,/-]*[?;][\w.-]+=))|^.*(?=@(?!sha\d+:))/;
const ORACLE_LOGIN = /(\bjdbc:oracle:\w+:[\w$#]+\/)(\S+)/gi;

const NAME = /(?<![\w.-])([\w.-]+)\\?["']? ?(?:=|%3D|:(?= |\\?["'[])|(?<=ization|-key|-token):) */gi;
const ENCLOSED = /(?:\{(?:[^}]|\}\})*\}?|\[[^\]]*\]?|(["'])(?:(?!\1)[^\\]|\\.|\1\1)*\1?)[^\s;,&}\]]*/y;
const JSON_LITERAL = /[\d.]+\b|true|false|null/y;
const BOOLEAN = /(?:true|false)(?![^\s&;,])/iy;
/** The values of these headers are lists of pairs themselves. */
const HEADER_OF_PAIRS = /(?<=cookie: *)[^\s"'=]+=.*|Digest .+/iy;
const IN_QUERY = /[^&\s]+/y;
// Up to the next pair, since a value may hold spaces, as `Basic dG9rZW4=` does.
const IN_PROPERTIES = /[^;\n].*?(?=;[\w .-]+=|;?$)/my;
const IN_LIST = /.+?(?=[&, ] ?[\w.-]+=[^=,\s]|$)/my;

export type Hide = (credential: string) => string;
type IsHidden = (name: string, index: number, isParameter: boolean) => boolean;

/** Whether hosts follow the `://` that ends at `start`, and no login. */
function lacksLogin(text: string, start: number): boolean {
  if (!matchAt(HOSTS, text.slice(start), 0) || matchAt(NO_PORT, text, start)) return false;
  const scheme = /[\w+]*$/.exec(text.slice(Math.max(0, start - 40), start - 3))?.[0] ?? '';
  return !(isServer(scheme.toLowerCase()) && matchAt(AT_IN_NAME, text, start));
}

/** Hides the password of each `scheme://user:password@host`. */
export function hideLogins(text: string, hide: Hide): string {
  const hideStart = (rest: string): string => rest.replace(PASSWORD, (found) => found && hide(found));
  let [shown, done] = ['', 0];
  for (const { index } of text.matchAll(/:\/\//g)) {
    const start = index + 3;
    if (start <= done || lacksLogin(text, start)) continue;
    const login = matchAt(LOGIN, text, start);
    if (!login) continue;
    const [whole, user = '', rest = ''] = login;
    const shownUser = rest.startsWith('x-oauth-basic@') ? hide(user) : user;
    shown += `${text.slice(done, start)}${shownUser}:${hideStart(rest)}`;
    done = start + whole.length;
  }
  return (shown + text.slice(done)).replace(ORACLE_LOGIN, (_, head, rest) => head + hideStart(rest));
}

/** Hides the value of each `name=value` and `"name": "value"` that `isHidden` chooses. */
export function hidePairs(text: string, hide: Hide, isHidden: IsHidden): string {
  const unquoted = text.includes(';') ? IN_PROPERTIES : IN_LIST;
  let [shown, done] = ['', 0];
  for (const { 0: head, 1: name = '', index } of text.matchAll(NAME)) {
    const [before, start] = [text.slice(Math.max(0, index - 2), index), index + head.length];
    const isField = head.includes(':');
    const isProse = isField && !/(?:^|[\n,{"']) ?$/.test(before) && !/["']/.test(text.charAt(start));
    const isParameter = !isField && /(?:[?&:(,%]|; ?)$/.test(before);
    if (index < done || isProse || !isHidden(name, index, isParameter)) continue;
    if (matchAt(/["']:/.test(head) ? JSON_LITERAL : BOOLEAN, text, start)) continue;
    const enclosed = /[?&]$/.test(before) ? matchAt(IN_QUERY, text, start) : matchAt(ENCLOSED, text, start);
    const [value, quote = ''] =
      enclosed ?? matchAt(HEADER_OF_PAIRS, text, start) ?? matchAt(unquoted, text, start) ?? [];
    if (!value) continue;
    shown += text.slice(done, start) + quote + hide(quote ? value.slice(1, -1) : value) + quote;
    done = start + value.length;
  }
  return shown + text.slice(done);
}

/** Replaces the passwords of the URLs in a text. */
export function hidePasswords(text: string, hide: Hide): string {
  const shown = hideLogins(text, hide);
  const url = shown.search(/:\/\/|\bjdbc:|^(?:file|sqlite):/);
  const isPassword: IsHidden = (name, index, isParameter) =>
    index > url && isParameter && /(?:passw(?:or)?d|pwd)$/i.test(name);
  return url < 0 ? shown : hidePairs(shown, hide, isPassword);
}
