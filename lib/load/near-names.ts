import { EnvVariableMissingError } from '../base/errors';
import { MAX_SUGGESTIONS } from '../base/nearest-name';
import type { Reading } from '../base/setting';
import { missingHint } from '../read/failures';
import { nearKey } from '../read/hints';

/**
 * Completes the errors of missing settings with a near name that is set, and that none of these getters read.
 * A getter can't know that when it fails, since the other may come after it. An enclosing load completes them again.
 */
export function suggestNearNames(readings: readonly Reading[]): void {
  const missing = readings.filter(({ status }) => status === 'missing');
  if (missing.length === 0) return;
  const read = new Set(readings.flatMap(({ consulted }) => consulted.map(({ key }) => key)));
  const names = new Set([...new Set(missing.map(({ setting }) => setting.name))].slice(0, MAX_SUGGESTIONS));
  for (const reading of missing) {
    const { setting, sources, error } = reading;
    if (!error || !names.has(setting.name)) continue;
    const hint = missingHint(reading, (variable) => nearKey(variable, sources, read));
    if (hint === error.hint) continue;
    const { message } = new EnvVariableMissingError(error.variable, { reason: error.reason, hint });
    Object.assign(error, { message, hint });
  }
}
