import { EnvVariableMissingError } from '../base/errors';
import { protect } from '../masking/print-hooks';
import { variableFor } from '../sources/open';
import { namesStandIn, type Run } from './recorder';

/** Turns a run's missing settings into one warning. A function that threw has no result, so there they stay errors. */
export function allowMissing(run: Run): void {
  const others = run.errors.filter((error) => !(error instanceof EnvVariableMissingError));
  if (run.stopped || others.length === run.errors.length) return;
  const missing = run.readings.filter(
    ({ status, setting }) => status === 'missing' && !namesStandIn(setting.name),
  );
  const names = new Set(missing.map(({ setting, sources }) => variableFor(setting.name, sources)));
  const message = `allowMissing is on, so stand-ins take the place of ${[...names].join(', ')}. Turn it off where the program really runs.`;
  run.warnings.push({ code: 'MISSING_ALLOWED', message });
  run.errors = others;
  if (others.length === 0) run.value = protect(run.value, run.secrets);
}
