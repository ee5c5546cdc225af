import type { Changes, Report, ReportedError } from '../child/protocol';
import type { Rerun } from '../run/run-modules';

export const MAX_RUNS = 10;

export const idOf = ({ code, variable, reason, message }: ReportedError): string =>
  [code, variable, reason ?? message].join('\0');

/** The errors of a report. One that goes away with other stand-ins says that it may only follow from another. */
export function withCauses({ errors, stop, switches = [] }: Report, rerun: Rerun): readonly ReportedError[] {
  if (errors.length < 2 || stop) return errors;
  // The last error can lead to no other.
  const failed = [...new Set(errors.slice(0, -1).flatMap(({ variable }) => variable ?? []))];
  const failedSwitches = switches.filter(({ name }) => failed.includes(name));
  const others = failed.filter((name) => !failedSwitches.some((found) => found.name === name));
  const trials: { causes: string[]; changes: Changes }[] = [
    ...(others.length > 0 ? (['up', 'down'] as const) : []).map((standIns) => ({
      causes: others,
      changes: { standIns },
    })),
    ...failedSwitches.flatMap(({ name, others: values }) =>
      values.map((value) => ({ causes: [name], changes: { forced: [{ name, value }] } })),
    ),
  ];
  const notes = new Map<ReportedError, string>();
  for (const { causes, changes } of trials.slice(0, MAX_RUNS)) {
    const again = rerun(changes);
    const remaining = new Set(again.errors.map(idOf));
    for (const [index, error] of again.stop ? [] : errors.entries()) {
      const earlier = causes.filter((name) =>
        errors.slice(0, index).some(({ variable }) => variable === name),
      );
      if (remaining.has(idOf(error)) || earlier.length === 0) continue;
      notes.set(
        error,
        `This may only follow from ${earlier.length > 1 ? 'an earlier error' : `the error in ${earlier[0]}`}.`,
      );
    }
  }
  return errors.map((error) => {
    const note = notes.get(error);
    if (!note) return error;
    return { ...error, message: `${error.message} ${note}`, hint: `${error.hint ?? ''} ${note}`.trim() };
  });
}
