import { MASK } from '../../base/secret';
import { distinctReadings } from '../../load/records';
import { canonicalText } from '../../parsers/canonical-text';
import { credentialText, isCredential, withoutCredentials } from '../credentials';
import type { ToolRecorder } from './recorder';

/** The value of each setting as `explain` shows it. */
export function shownValues({ readings, secrets }: ToolRecorder): string[] {
  const settings = distinctReadings(readings);
  for (const reading of settings) secrets.add(credentialText(reading));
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
