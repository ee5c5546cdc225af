import { flatName } from '../base/names';
import type { Reading } from '../base/setting';

const CREDENTIAL =
  /PASSW|PASSPHRASE|SECRET|TOKEN(?!IZ)|CREDENTIAL|PRIVATE|SIGNATURE|AUTHORIZATION|WEBHOOK|MNEMONIC|(?:SEED|RECOVERY)_PHRASE|OTP_SEED|(?:KEYS?|(?<!BY)PASS|PWD)(?:_|\d|$)|(?:^|_)(?:AUTH|CREDS|SALT|HMAC|PEPPER|DSN|JWT|PIN|PAT|PW|SK|SIG|BEARER|COOKIES?)(?:_|$)/;

/** Endings that say what a value is, where that is no credential. Any other ending leaves a doubt, and so hides. */
const ORDINARY = [
  // A name.
  /_(?:NAMES?|USERNAME|PREFIX|FIELD|PARAM|ATTR|ATTRIBUTE|CLAIM|ALIAS|ARN|ISSUERS?|AUDIENCES?|SCOPES?|REALM)$/,
  /_(?:CLIENT|APP|TENANT|PROJECT|ACCOUNT)_ID$|AUTH_(?:USER|SOURCE|DB|DATABASE)$/,
  // The name of a header. `AUTH_HEADER` is as often its whole value.
  /(?:KEY|TOKEN|SIGNATURE|JWT)_HEADER$/,
  // A place. The path of a chat service's webhook is its token.
  /_(?:HOSTS?|HOSTNAME|DOMAINS?|ORIGINS?|PORT|IP|REGION|BUCKET|FILE|FILENAME|FILEPATH|DIR|DIRECTORY|FOLDER)$/,
  /(?<!(?:SLACK|DISCORD|TEAMS|TELEGRAM)_WEBHOOK)_PATH$/,
  /^(?!.*(?:WEBHOOK|DSN|PRIVATE|SECRET)).*(?:AUTH|AUTHORIZATION|TOKEN|CALLBACK|REDIRECT|RESET|LOGIN|LOGOUT|ISSUER|JWKS|BASE)_(?:UR[IL]|ENDPOINT)$/,
  // A time or an amount.
  /_(?:TTL|TIME|TIMEOUT|WINDOW|EXPIRY|EXPIRES?|EXPIRES_(?:IN|AT)|EXPIRATION|LIFETIME|LIFESPAN|VALIDITY|DURATION|INTERVAL|PERIOD|DELAY|LEEWAY|TOLERANCE|AGE|MAXAGE)$/,
  /_(?:MS|SECS|SECONDS?|MINUTES?|HOURS?|DAYS?|LENGTH|SIZE|BITS|COUNT|LIMIT|ROUNDS|ITERATIONS|ATTEMPTS|RETRIES)$|(?:^|_)(?:MAX|NUM)_TOKENS$/,
  // A kind or a switch.
  /_(?:TYPE|MODE|METHODS?|MECHANISM|PROVIDERS?|STRATEGY|SCHEME|DRIVER|BACKEND|POLICY|ALGORITHMS?|ALG|FORMAT|ENCODING|VERSION|ERROR)$/,
  /_(?:ENABLED|DISABLED|REQUIRED|SAME_?SITE|HTTP_?ONLY)$|COOKIE_SECURE$/,
  // A key that opens nothing.
  /(?:^|_)(?:PUBLIC|PUBLISHABLE|SORT|PARTITION|ROUTING)_KEY$|(?:CAPTCHA|TURNSTILE)_SITE_?KEY$/,
];

/** Whether a name, in any spelling, is that of a credential: `apiKey` is, `API_KEY_HEADER` is not. */
export function looksLikeCredential(name: string): boolean {
  const flat = flatName(name);
  return CREDENTIAL.test(flat) && !ORDINARY.some((ending) => ending.test(flat));
}

/** Whether a getter gives text or data of any form, unlike a number, a boolean or an enum. */
export const isFreeForm = ({ setting }: Pick<Reading, 'setting'>): boolean =>
  /^(?:string(?!Enum)|url|custom|json|base64|hex|pem)/.test(setting.type) && !setting.options.enumValues;

/** People forget to mark secrets, so names count too. */
export function isCredential(reading: Pick<Reading, 'setting' | 'origins' | 'value'>): boolean {
  const names = [reading.setting.name, ...reading.origins.map(({ key }) => key)];
  // `custom` and `json` may give a number or a boolean too.
  const mayBeOne = isFreeForm(reading) && !['number', 'boolean'].includes(typeof reading.value);
  return reading.setting.secret || (mayBeOne && names.some(looksLikeCredential));
}
