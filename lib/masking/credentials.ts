import { flatName } from '../base/names';
import type { Reading } from '../base/setting';

const CREDENTIAL =
  /PASSW|PASSPHRASE|SECRET|TOKEN(?!IZ)|CREDENTIAL|PRIVATE|SIGNATURE|AUTHORIZATION|WEBHOOK|MNEMONIC|(?:SEED|RECOVERY)_PHRASE|OTP_SEED|(?:KEYS?|(?<!BY)PASS|PWD)(?:_|\d|$)|(?:^|_)(?:AUTH|CREDS|SALT|HMAC|PEPPER|DSN|JWT|PIN|PAT|PW|SIG|BEARER|COOKIES?)(?:_|$)/;
/** Names that have such a word, but only say something about a credential, or mean another thing by it. */
const NO_CREDENTIAL = [
  /_(?:HOST|DOMAIN|ISSUER|AUDIENCE|ALGORITHM|MODE|TYPE|FILE|DIR|ERROR)$/,
  /_(?:TTL|TIMEOUT|WINDOW|EXPIRY|EXPIRES_IN|LENGTH)$/,
  /(?:AUTH|TOKEN)_UR[IL]$|AUTH_(?:SOURCE|MECHANISM|METHOD|PROVIDER)$|KEY_(?:NAME|PATH|PREFIX)$/,
  /(?:^|_)(?:MAX_TOKENS|(?:SORT|PARTITION|ROUTING)_KEY)$/,
];

/** Whether a name, in any spelling, is that of a credential: `apiKey` is, `COOKIE_DOMAIN` is not. */
export const looksLikeCredential = (name: string): boolean =>
  CREDENTIAL.test(flatName(name)) && !NO_CREDENTIAL.some((pattern) => pattern.test(flatName(name)));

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
