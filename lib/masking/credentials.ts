import { flatName } from '../base/names';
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
