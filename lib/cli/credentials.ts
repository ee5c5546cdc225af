import { flatName } from '../base/names';
import { isPlainObject } from '../base/objects';
import { MASK } from '../base/secret';
import type { Reading } from '../base/setting';

const CREDENTIAL =
  /PASSW|PASSPHRASE|SECRET|TOKEN|CREDENTIAL|PRIVATE|SIGNATURE|AUTHORIZATION|WEBHOOK|(?:KEYS?|PASS|PWD)(?:_|\d|$)|(?:^|_)(?:AUTH|CREDS|SALT|PEPPER|DSN|JWT|PIN|PAT|PW|SIG|BEARER|COOKIE)(?:_|$)/;

const looksLikeCredential = (name: string): boolean => CREDENTIAL.test(flatName(name));

/** People forget to mark secrets, so names count too. */
export function isCredential({ setting, origins }: Reading): boolean {
  return setting.secret || [setting.name, ...origins.map(({ key }) => key)].some(looksLikeCredential);
}

/** Hides the parts of a value that are named like credentials: JSON fields, `password=…`, `//token@`. */
export function withoutCredentials(value: unknown): unknown {
  if (typeof value === 'string') {
    return value
      .replace(/(:\/\/)[^\s:/@]{16,}@/g, `$1${MASK}@`)
      .replace(/^([^\s:/@]+:)\S+@(?=tcp\(|unix\()/, `$1${MASK}@`)
      .replace(/(?<![\w.-])([\w.-]+)=("[^"]*"|'[^']*'|[^\s&;?]*)/g, (pair, name: string) =>
        looksLikeCredential(name) ? `${name}=${MASK}` : pair,
      )
      .replace(/"([\w.-]+)"\s*:\s*"[^"]*"/g, (pair, name: string) =>
        looksLikeCredential(name) ? `"${name}":"${MASK}"` : pair,
      );
  }
  if (Array.isArray(value)) return value.map(withoutCredentials);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      looksLikeCredential(key) ? MASK : withoutCredentials(item),
    ]),
  );
}

/** The text of a credential, where it is long enough to be told apart inside other text. */
export function credentialText(reading: Reading): string | undefined {
  const { value, error } = reading;
  return !error && typeof value === 'string' && value.length > 3 && isCredential(reading) ? value : undefined;
}
