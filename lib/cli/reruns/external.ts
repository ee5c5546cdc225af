import { externalNames } from '../commands/notes';
import type { Changes, Report, ReportedError } from '../child/protocol';
import type { Rerun } from '../run/run-modules';
import { comparedTexts } from './compared-texts';
import { idOf, MAX_RUNS } from './following';

/** The other values that the external ones may have. Texts come last, since the errors that are left choose them. */
function* trialsFor(report: Report, doubted: ReadonlySet<ReportedError>): Generator<Changes> {
  const external = new Set(externalNames(report));
  const own = (report.switches ?? []).filter(({ name }) => external.has(name));
  const single = own.flatMap(({ name, others }) => others.map((value) => ({ forced: [{ name, value }] })));
  yield* single.slice(0, MAX_RUNS);
  if (own.length > 1) yield { forced: own.map(({ name, others }) => ({ name, value: others[0] })) };
  if (external.size > own.length) yield* [{ externals: 'up' }, { externals: 'down' }] as const;
  if (report.hasExternalText)
    for (const externalText of comparedTexts([...doubted]).slice(0, MAX_RUNS)) yield { externalText };
}

/** A report in which the errors that go away with other stand-ins for the external values are only notes. */
export function withoutExternalErrors(report: Report, rerun: Rerun): Report {
  const { errors, settings, skipped = [], knownCount = 0 } = report;
  // What is read before the first external value can't depend on it.
  const certain = new Set(settings.slice(0, knownCount).map(({ name }) => name));
  const doubted = new Set(errors.filter(({ variable }) => !certain.has(variable ?? '')));
  const notes = new Map<ReportedError, ReportedError>();
  for (const changes of trialsFor(report, doubted)) {
    if (doubted.size === 0) break;
    const again = rerun(changes);
    const remaining = new Set(again.errors.map(idOf));
    // A setting that fails keeps `validate` from running, which then says nothing.
    const hasNewErrors = again.errors.some((error) => !errors.some((old) => idOf(old) === idOf(error)));
    for (const error of doubted) {
      const isReached = !again.stop || again.settings.some(({ name }) => name === error.variable);
      if (!isReached || remaining.has(idOf(error)) || (hasNewErrors && !error.variable)) continue;
      const { variable, origin, call } = error;
      const cause =
        changes.forced?.length === 1 ? `${changes.forced[0]?.name}, which is external` : 'an external value';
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
