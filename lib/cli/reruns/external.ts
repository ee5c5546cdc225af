import { externalNames } from '../notes';
import type { Changes, Report, ReportedError } from '../protocol';
import type { Rerun } from '../run-modules';
import { idOf, MAX_RUNS } from './following';

/** A report in which the errors that go away with other stand-ins for the external values are only notes. */
export function withoutExternalErrors(report: Report, rerun: Rerun): Report {
  const { errors, settings, switches = [], skipped = [] } = report;
  const external = new Set(externalNames(report));
  const own = switches.filter(({ name }) => external.has(name));
  const trials: Changes[] = [
    ...own
      .flatMap(({ name, others }) => others.map((value) => ({ forced: [{ name, value }] })))
      .slice(0, MAX_RUNS),
    ...(external.size > own.length ? (['up', 'down'] as const) : []).map((externals) => ({ externals })),
  ];
  // What is read before the first external value can't depend on it.
  const certain = new Set(
    settings
      .slice(
        0,
        settings.findIndex(({ name }) => external.has(name)),
      )
      .map(({ name }) => name),
  );
  const doubted = new Set(errors.filter(({ variable }) => !certain.has(variable ?? '')));
  const notes = new Map<ReportedError, ReportedError>();
  for (const changes of trials) {
    if (doubted.size === 0) break;
    const again = rerun(changes);
    const remaining = new Set(again.errors.map(idOf));
    for (const error of doubted) {
      const isReached = !again.stop || again.settings.some(({ name }) => name === error.variable);
      if (!isReached || remaining.has(idOf(error))) continue;
      const { variable, origin, call } = error;
      const cause = changes.forced ? `${changes.forced[0]?.name}, which is external` : 'an external value';
      const what =
        error.code === 'ENV_VARIABLE_MISSING'
          ? `${variable} is not set. Whether it must be`
          : `Whether ${variable ?? 'validate'} passes`;
      notes.set(error, {
        code: 'DEPENDS_ON_EXTERNAL',
        message: `${what} is left unchecked: that depends on ${cause}.`,
        variable,
        origin,
        call,
      });
      doubted.delete(error);
    }
  }
  const undecided = new Set([...notes.keys()].map(({ variable }) => variable));
  return {
    ...report,
    settings: settings.map((record) =>
      undecided.has(record.name) ? { ...record, status: record.origin ? 'set' : 'unset' } : record,
    ),
    errors: errors.filter((error) => !notes.has(error)),
    skipped: [...skipped, ...notes.values()],
  };
}
