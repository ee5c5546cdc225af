// What a run of the modules did not see.
import type { Place, Report, ReportedError } from './protocol';

function about(code: string, { name, file, line }: Place, what: string): ReportedError {
  return { code, message: `${file}:${line}: ${what}`, variable: name, call: { file, line } };
}

const notReached = (call: Place): ReportedError =>
  about('NOT_REACHED', call, `the getter for ${call.name} was not reached.`);

/** What `--complete` makes of a call that was not reached. */
export function notReachedError(call: Place, { errors }: Report): ReportedError {
  const error = notReached(call);
  const advice =
    errors.length > 0
      ? 'This may only follow from an earlier error.'
      : 'To call an export, name it as MODULE:NAME.';
  return { ...error, message: `${error.message} ${advice}` };
}

/** The notes of a report, less those that it has as errors. They change no exit status. */
export function notesOf(report: Report): ReportedError[] {
  const isListed = ({ message }: ReportedError): boolean =>
    report.errors.some((error) => error.message.startsWith(message));
  const unfinished = {
    code: 'UNFINISHED',
    message: 'Work that the module started was not seen to its end. It may yet read settings, or fail.',
  };
  return [
    ...(report.notReached ?? []).map(notReached).filter((note) => !isListed(note)),
    ...(report.unchecked ?? []).map((read) =>
      about('UNCHECKED', read, `no getter checks process.env.${read.name}.`),
    ),
    ...(report.isUnfinished ? [unfinished] : []),
  ];
}
