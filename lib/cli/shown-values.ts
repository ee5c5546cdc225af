import { canonicalText } from '../canonical';
import { flatName } from '../names';
import { isPlainObject } from '../objects';
import type { Reading } from '../reading';
import { distinctReadings } from '../records';
import { MASK } from '../secret';
import type { ToolRecorder } from './tool-recorder';

const CREDENTIAL =
  /PASSW|PASSPHRASE|SECRET|TOKEN|CREDENTIAL|PRIVATE|SIGNATURE|AUTHORIZATION|WEBHOOK|(?:KEYS?|PASS|PWD)(?:_|\d|$)|(?:^|_)(?:AUTH|SALT|PEPPER|DSN|JWT|PIN|PAT|PW|SIG|BEARER|COOKIE)(?:_|$)/;

const looksLikeCredential = (name: string): boolean => CREDENTIAL.test(flatName(name));

function isCredential({ setting, origins }: Reading): boolean {
  return setting.secret || [setting.name, ...origins.map(({ key }) => key)].some(looksLikeCredential);
}

/** Hides the parts of a value that are named like credentials: JSON fields, `password=…`, `//token@`. */
function withoutCredentials(value: unknown): unknown {
  if (typeof value === 'string') {
    return value
      .replace(/(:\/\/)[^\s:/@]{16,}@/g, `$1${MASK}@`)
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

/** The value of each setting as `explain` shows it. People forget to mark secrets, so names count too. */
export function shownValues({ readings, secrets }: ToolRecorder): string[] {
  const settings = distinctReadings(readings);
  for (const reading of settings) {
    const { value, error } = reading;
    if (isCredential(reading) && !error && typeof value === 'string' && value.length > 3) secrets.add(value);
  }
  return settings.map((reading) => {
    const { setting, value, status } = reading;
    if (status !== 'set' && status !== 'default') return `(${status})`;
    if (isCredential(reading)) return MASK;
    const masked = secrets.mask(value);
    if (masked === MASK) return MASK;
    const text = setting.type === 'json' ? undefined : canonicalText(setting, masked);
    return text === undefined
      ? (JSON.stringify(withoutCredentials(secrets.mask(value, true))) ?? '(not text)')
      : (withoutCredentials(text) as string);
  });
}
