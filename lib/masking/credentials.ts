import { flatName } from '../base/names';
import { MASK } from '../base/secret';
import type { Reading } from '../base/setting';

const CREDENTIAL =
  /PASSW|PASSPHRASE|SECRET|TOKEN(?!IZ)|CREDENTIAL|PRIVATE|SIGNATURE|AUTHORIZATION|WEBHOOK|(?:KEYS?|(?<!BY)PASS|PWD)(?:_|\d|$)|(?:^|_)(?:AUTH|CREDS|SALT|PEPPER|DSN|JWT|PIN|PAT|PW|SIG|BEARER|COOKIES?)(?:_|$)/;
const ABOUT_ONE =
  /_(?:HOST|DOMAIN|ISSUER|AUDIENCE|ALGORITHM|MODE|TYPE|FILE|DIR|ERROR)$|(?:AUTH|TOKEN)_UR[IL]$/;

/** Whether a name, in any spelling, is that of a credential: `apiKey` is, `COOKIE_DOMAIN` is not. */
export const looksLikeCredential = (name: string): boolean =>
  CREDENTIAL.test(flatName(name)) && !ABOUT_ONE.test(flatName(name));

/** Whether a getter gives text or data of any form, unlike a number, a boolean or an enum. */
export const isFreeForm = ({ setting }: Pick<Reading, 'setting'>): boolean =>
  /^(?:string(?!Enum)|url|custom|json|base64|hex|pem)/.test(setting.type);

/** People forget to mark secrets, so names count too. */
export function isCredential(reading: Pick<Reading, 'setting' | 'origins'>): boolean {
  const names = [reading.setting.name, ...reading.origins.map(({ key }) => key)];
  return reading.setting.secret || (isFreeForm(reading) && names.some(looksLikeCredential));
}

// `://user:` and the rest of the URL, unless the colon belongs to a port or comes after the hosts.
const LOGIN =
  /:\/\/(?!git@|(?:[\w.%-]+@)?(?:(?:\[[\w:.%]*\]|[\w.%{}$-]*)(?::\d{1,5})?(?:,|(?![\w.%{}$[-]))){1,20}?(?:[/?#]|;[\w ]+=|["'][,}\]]|:\/\/))([^\s:/]*):([^\s@]*(?:@\S*?(?=:\/\/|\s|$))?)/g;
// Passwords go unencoded, so one runs to the first @ that a clear host follows, or else to the last @.
const PASSWORD = /^.*?(?=@(?!sha\d+:)(?:[\w-]+[.:][\w.:,-]+[/?]|[\w.:,/-]*[?;][\w.-]+=))|^.*(?=@(?!sha\d+:))/;
const ORACLE_LOGIN = /(\bjdbc:oracle:\w+:[\w$#]+\/)(\S+)/gi;
const NAME = /(?<![\w.-])([\w.-]+)\\?["']? ?(?:=|%3D|:(?= |\\?["'])) */gi;
const IN_QUERY = /[^&\s]+/y;
// Quoted, or else up to the next pair: a value may hold spaces, as `Basic dG9rZW4=` does.
const IN_PAIRS =
  /\{(?:[^}]|\}\})*\}?|"(?:[^"\\]|\\.|"")*"?|'(?:[^'\\]|\\.|'')*'?|[^;\n].*?(?=;[\w .-]+=|[&, ] ?[\w.-]+=[^=,;\s]|;?$)/my;
const BY_PLACE =
  /(?<=\bhttps?:\/\/)[^\s:/@?#"]+(?=:?@)|(?<=:\/\/)[\w.~%+-]{16,}(?=:?@)|(?<=^[^\s:/@]{1,99}:)\S+(?=@(?:tcp|unix)\()|(?<=\b[Bb]earer )(?!token\b)\S+|(?<=\bBasic )(?=\S*[\d=]|\S+[A-Z])[\w+/=-]{6,}|(?<=PRIVATE KEY(?: BLOCK)?-----)(?=[\s\\\w])[^]*?(?=-----END|$)|(?<=--(?:password|token|secret|api-key) )\S+|(?<=hooks\.slack\.com\/|\/api\/webhooks\/\d{1,30}\/)\S+/g;

type Hide = (credential: string) => string;

/** Replaces the value of each `name=value` and `"name": "value"` whose name is a credential's. */
function hidePairs(text: string, guesses: boolean, hide: Hide): string {
  const url = text.search(/:\/\/|\bjdbc:/);
  let [shown, done] = ['', 0];
  for (const { 0: head, 1: name = '', index } of guesses || url >= 0 ? text.matchAll(NAME) : []) {
    const before = text.slice(Math.max(0, index - 2), index);
    const start = index + head.length;
    const isProse =
      head.includes(':') && !/(?:^|[\n,{"']) ?$/.test(before) && !/["']/.test(text.charAt(start));
    const isInUrl = url >= 0 && index > url && /(?:[?&:(,]|; ?)$/.test(before) && !head.includes(':');
    const isNamed = guesses ? looksLikeCredential(name) : isInUrl && /(?:passw(?:or)?d|pwd)$/i.test(name);
    if (index < done || isProse || !isNamed) continue;
    const pattern = /[?&]$/.test(before) ? IN_QUERY : IN_PAIRS;
    pattern.lastIndex = start;
    const value = pattern.exec(text)?.[0];
    if (!value || /^(?:true|false)$/i.test(value)) continue;
    shown +=
      text.slice(done, start) + (/^["']/.test(value) ? value[0] + hide(value) + value[0] : hide(value));
    done = start + value.length;
  }
  return shown + text.slice(done);
}

/** Replaces the passwords of URLs in a text. With `guesses`, also all that stands where a credential would. */
export function hideCredentials(text: string, guesses: boolean, hide: Hide = () => MASK): string {
  const hideStart = (rest: string): string => rest.replace(PASSWORD, (found) => found && hide(found));
  const shown = text
    .replace(ORACLE_LOGIN, (_, start: string, rest: string) => start + hideStart(rest))
    .replace(LOGIN, (_, user: string, rest: string) => {
      const isLong = guesses && /^(?=.*\d)[\w-]{20,}$/.test(user) && rest.includes('@');
      return `://${isLong || /^x-oauth-basic@/.test(rest) ? hide(user) : user}:${hideStart(rest)}`;
    });
  return hidePairs(guesses ? shown.replace(BY_PLACE, hide) : shown, guesses, hide);
}
