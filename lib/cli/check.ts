import { relative } from 'node:path';
import { printable } from '../base/errors';
import { MASK } from '../base/secret';
import type { SettingRecord } from '../load/records';
import { distinct } from '../load/run';
import { problemLines } from '../load/settings-error';
import { ConfigFileLoadError } from '../node/files/errors';
import { choose, MODULE_FLAGS, parseArguments, type Values } from './arguments';
import { isPin } from './generate/pins';
import { type GivenValues, readGivenValues } from './given-values';
import { notesOf, notReachedError } from './notes';
import { modulesOf, noModuleError } from './project';
import type { Place, Report, ReportedError } from './protocol';
import { withoutComputed } from './reruns/computed';
import { withCauses } from './reruns/following';
import { neverReached } from './reruns/switched-off';
import { runModules } from './run-modules';
import { counted, EXIT, paint, print } from './terminal';

export interface Verdict extends Report {
  readonly exitCode: number;
}

/** Adds why the modules stopped early to a report, and decides on the exit code. */
export function judge(report: Report, isStrict = false): Verdict {
  const { stop, errors } = report;
  const hasFailures = errors.length > 0;
  if (
    stop &&
    (stop.kind === 'no settings' ? !hasFailures || report.settings.length > 0 : stop.isFault && !hasFailures)
  ) {
    return {
      ...report,
      errors: [...errors, { code: 'MODULE_FAILED', message: stop.message }],
      exitCode: EXIT.cannotRun,
    };
  }
  const incomplete = stop
    ? [{ code: 'INCOMPLETE', message: `${stop.message} The list may be incomplete.` }]
    : [];
  const warnings = [...report.warnings, ...incomplete];
  return {
    ...report,
    warnings,
    exitCode: hasFailures || (isStrict && warnings.length > 0) ? EXIT.badSettings : EXIT.good,
  };
}

/** A line for each error and warning. */
export function problemText({ errors, warnings }: Report, colour: typeof paint = paint): string {
  return [
    ...problemLines(errors).map((line) => `${colour('red', 'error')}    ${line}\n`),
    ...warnings.map(({ message }) => `${colour('yellow', 'warning')}  ${printable(message)}\n`),
  ].join('');
}

function summary({ settings, errors, warnings, exitCode }: Verdict): string {
  const counts = [
    counted(settings.length, 'setting'),
    counted(errors.length, 'error'),
    counted(warnings.length, 'warning'),
  ];
  const verdict = exitCode === EXIT.good ? paint('green', 'OK') : paint('red', 'Failed');
  return `${verdict}: ${counts.slice(settings.length > 0 ? 0 : 1).join(', ')}.\n`;
}

function annotation(level: string, problem: ReportedError & { file?: string; line?: number }): string {
  const escape = (text: string): string => printable(text).replaceAll('%', '%25');
  const { file, line } = [problem.origin, problem, problem.call].find((place) => place?.file) ?? {};
  const properties = Object.entries({
    file: file && relative(process.env.GITHUB_WORKSPACE ?? '.', file).replaceAll('\\', '/'),
    line,
    title: problem.variable ?? problem.code,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value)).replaceAll(':', '%3A').replaceAll(',', '%2C')}`);
  return `::${level} ${properties.join(',')}::${escape(problem.message)}\n`;
}

const place = ({ name, file, line }: Place): Place => ({ name, file, line });

const FORMATS: Record<string, (verdict: Verdict) => string> = {
  text: (verdict) =>
    [
      problemText(verdict),
      ...notesOf(verdict).map(({ message }) => `note     ${printable(message)}\n`),
      summary(verdict),
    ].join(''),
  json({ exitCode, settings, errors, warnings, notReached = [], unchecked = [], isUnfinished }) {
    const data = {
      ok: exitCode === EXIT.good,
      settings,
      errors: errors.map((error) => ({ ...error, call: undefined })),
      warnings,
      notReached: notReached.map(place),
      unchecked,
      ...(isUnfinished && { unfinished: true }),
    };
    return `${JSON.stringify(data, null, 2)}\n`;
  },
  github: (verdict) =>
    [
      ...verdict.errors.map((error) => annotation('error', error)),
      ...verdict.warnings.map((warning) => annotation('warning', warning)),
      ...notesOf(verdict).map((note) => annotation('notice', note)),
      summary(verdict),
    ].join(''),
};

const FLAGS = { ...MODULE_FLAGS, strict: 'switch', complete: 'switch', format: 'value' } as const;

const withoutPin = (record: SettingRecord): SettingRecord =>
  'default' in record && isPin(record) ? { ...record, default: MASK } : record;

function checkModules(modules: readonly string[], given: GivenValues, flags: Values<typeof FLAGS>): Report {
  const { report, rerun } = runModules(
    { modules, given, wants: 'records', triesBranches: flags.complete },
    flags,
  );
  // A module that failed for a reason of its own has reached little, and that reason must stay the verdict.
  const isJudged = flags.complete && !report.stop?.isFault;
  const unreached = (isJudged ? neverReached(report, rerun) : []).map((call) =>
    notReachedError(call, report),
  );
  return {
    ...report,
    // Only the JSON shows defaults.
    settings:
      flags.format === 'json'
        ? withoutComputed(report, rerun, ({ settings }) => settings).map(withoutPin)
        : report.settings,
    errors: [...withCauses(report, rerun), ...unreached],
  };
}

function reportOn(modules: readonly string[], flags: Values<typeof FLAGS>): Report {
  try {
    const given = readGivenValues(flags);
    const report =
      modules.length > 0 ? checkModules(modules, given, flags) : { settings: [], errors: [], warnings: [] };
    return { ...report, warnings: distinct([...given.warnings, ...report.warnings]) };
  } catch (error) {
    if (!(error instanceof ConfigFileLoadError)) throw error;
    return { settings: [], errors: [error.toJSON() as ReportedError], warnings: [] };
  }
}

export function checkCommand(args: readonly string[]): number {
  const { flags, operands } = parseArguments(args, FLAGS);
  const format = choose('format', flags.format ?? 'text', FORMATS);
  const modules = modulesOf(operands, flags);
  if (modules.length === 0 && !flags.dotenv) throw noModuleError('check');
  const verdict = judge(reportOn(modules, flags), flags.strict);
  print(format(verdict));
  return verdict.exitCode;
}
