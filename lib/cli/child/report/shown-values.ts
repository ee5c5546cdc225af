import { MASK } from '../../../base/secret';
import { distinctReadings } from '../../../load/records';
import { isCredential } from '../../../masking/credentials';
import { canonicalText } from '../../../parsers/canonical-text';
import { isExternal } from '../external/review';
import type { ToolRecorder } from '../recorder';

/** The value of each setting as `explain` shows it. */
export function shownValues({ readings, secrets }: ToolRecorder): string[] {
  return distinctReadings(readings).map((reading) => {
    const { setting, value, status } = reading;
    if (isExternal(reading)) return '(external)';
    if (status !== 'set' && status !== 'default') return `(${status})`;
    const masked = isCredential(reading) ? MASK : secrets.mask(value, false, setting.name);
    if (masked === MASK) return MASK;
    const text = setting.type === 'json' ? undefined : canonicalText(setting, masked);
    return text ?? JSON.stringify(secrets.mask(value, true, setting.name)) ?? '(not text)';
  });
}
