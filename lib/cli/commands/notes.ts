// What a run of the modules did not see.
import { relative } from 'node:path';
import { printable } from '../../base/errors';
import { distinct } from '../../load/run';
import type { Gap } from '../deploy/deployment';
import { counted } from '../base/terminal';
import type { Report, ReportedError } from '../child/protocol';
import { externalNames } from '../run/errors';
import type { Findings } from '../run/findings';
import type { Place } from '../run/unreached';
import { coveredNames } from './unread-keys';

function about(code: string, { name, file, line }: Place, what: string): ReportedError {
  return { code, message: `${file}:${line}: ${what}`, variable: name, call: { file, line } };
}

export const notReachedNote = (call: Place): ReportedError =>
  about('NOT_REACHED', call, `the getter for ${call.name} was not reached.`);

/** What `--complete` makes of a call that was not reached. */
export function notReachedError(call: Place, { errors }: Report): ReportedError {
  const error = notReachedNote(call);
  const advice =
    errors.length > 0
      ? 'This may only follow from an earlier error.'
      : 'To call an export, name it as MODULE:NAME.';
  return { ...error, message: `${error.message} ${advice}` };
}

export function gapNote({ what, origin }: Gap): ReportedError {
  const message = `${origin.file}:${origin.line}: ${what} is not in the input, so what it sets is left unchecked.`;
  return { code: 'NOT_IN_INPUT', message, origin };
}

/** What the stand-ins for external values kept from being checked. */
export function skippedOf({ skipped = [], stop }: Report): ReportedError[] {
  const message =
    `${stop?.message.replace(/\.?$/, '.')} That fails nothing here, since the stand-in for an external value may be the cause. ` +
    "If it is not, the program won't start: give real values with --set to tell. The rest is left unchecked.";
  const placed = skipped.map((note) =>
    note.call && !note.variable
      ? { ...note, message: `${relative('.', note.call.file)}:${note.call.line}: ${note.message}` }
      : note,
  );
  return distinct([...placed, ...(stop?.isOnExternal ? [{ code: 'STOPPED_ON_EXTERNAL', message }] : [])]);
}

/** The reads of `process.env` that no getter covers. */
export function uncheckedOf(findings: Findings): Place[] {
  const covered = coveredNames(findings);
  return (findings.rawReads ?? []).filter(({ name }) => !covered.has(name));
}

/** The settings that only another branch reads. */
export function switchedOff({ notReached = [], settings }: Findings): string[] {
  const names = notReached.flatMap(({ name, isOff }) => (isOff ? name : []));
  return [...new Set(names)].filter((name) => !settings.some((setting) => setting.name === name));
}

export const noteText = (notes: readonly ReportedError[]): string =>
  notes.map(({ message }) => `note     ${printable(message)}\n`).join('');

/** The notes of a report, less those that it has as errors. They change no exit status. */
export function notesOf(report: Findings): ReportedError[] {
  // `--complete` makes an error of every call that was not reached.
  const isListed = report.errors.some(({ code }) => code === 'NOT_REACHED');
  const unfinished = {
    code: 'UNFINISHED',
    message: 'Work that the module started was not seen to its end. It may yet read settings, or fail.',
  };
  const names = externalNames(report).join(', ');
  const off = switchedOff(report).length;
  const offNote = {
    code: 'SWITCHED_OFF',
    message: `${counted(off, 'setting')} ${off === 1 ? 'is' : 'are'} switched off.`,
  };
  return [
    ...(names ? [{ code: 'EXTERNAL', message: `The values of these are left unchecked: ${names}.` }] : []),
    ...skippedOf(report),
    ...(off > 0 ? [offNote] : []),
    ...(report.notReached ?? []).filter(({ isOff }) => !isOff && !isListed).map(notReachedNote),
    ...uncheckedOf(report).map((read) =>
      about('UNCHECKED', read, `no getter checks process.env.${read.name}.`),
    ),
    ...(report.isUnfinished ? [unfinished] : []),
  ];
}
