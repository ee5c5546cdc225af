import { printable } from '../../base/errors';
import { MAX_WARNINGS } from '../../base/limits';
import { distinct } from '../../load/run';
import { problemLines } from '../../load/settings-error';
import { ConfigFileLoadError } from '../../node/files/errors';
import { choose, MODULE_FLAGS, parseArguments, type Values } from '../base/arguments';
import { DEPLOY_FLAGS, readDeployment } from '../deploy';
import { annotation } from '../base/annotations';
import { readGivenValues } from '../run/given-values';
import type { GivenValues } from '../child/protocol/given';
import { modulesOf, noModuleError } from '../code/modules';
import type { Report, ReportedError } from '../child/protocol';
import { withoutComputed } from '../run/computed';
import { externalNames } from '../run/errors';
import { type Findings, findingsOf } from '../run/findings';
import type { Place } from '../run/unreached';
import { gapNote, notesOf, noteText, notReachedError, skippedOf, switchedOff, uncheckedOf } from './notes';
import { projectRoot } from '../code/project';
import { ignoring } from '../usage/ignored';
import { unreadWarnings } from './unread-keys';
import { withoutManifestValues } from '../run/manifest-values';
import { counted, EXIT, paint, print } from '../base/terminal';

export interface Verdict extends Findings {
  readonly exitCode: number;
}

/** Adds why the modules stopped early to a report, and decides on the exit code. */
export function judge(report: Findings, isStrict = false): Verdict {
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
  const incomplete =
    stop && !stop.isOnExternal
      ? [{ code: 'INCOMPLETE', message: `${stop.message} The list may be incomplete.` }]
      : [];
  const warnings = [...report.warnings, ...incomplete];
  return {
    ...report,
    warnings,
    exitCode: hasFailures || (isStrict && warnings.length > 0) ? EXIT.badSettings : EXIT.good,
  };
}

/** Adds what is wrong with the given files. A fault that a setting's error tells is not told twice. */
export function withGivenProblems(report: Report, given: GivenValues): Report {
  const placeOf = ({ origin }: ReportedError): string => [origin?.file, origin?.line, origin?.key].join('\0');
  const told = new Set(report.errors.map(placeOf));
  return {
    ...report,
    errors: [...given.errors.filter((error) => !told.has(placeOf(error))), ...report.errors],
    warnings: distinct([...given.warnings, ...report.warnings]),
    skipped: [...given.gaps.slice(0, MAX_WARNINGS).map(gapNote), ...(report.skipped ?? [])],
  };
}

/** A line for each error and warning. */
export function problemText({ errors, warnings }: Report, colour: typeof paint = paint): string {
  return [
    ...problemLines(errors).map((line) => `${colour('red', 'error')}    ${line}\n`),
    ...warnings.map(({ message }) => `${colour('yellow', 'warning')}  ${printable(message)}\n`),
  ].join('');
}

function summary(verdict: Verdict): string {
  const { settings, errors, warnings, exitCode } = verdict;
  const externals = externalNames(verdict).length;
  const counts = [
    counted(settings.length, 'setting'),
    counted(errors.length, 'error'),
    counted(warnings.length, 'warning'),
    ...(externals > 0 ? [`${externals} external`] : []),
  ];
  const word = exitCode === EXIT.good ? paint('green', 'OK') : paint('red', 'Failed');
  const caveat = verdict.stop?.isOnExternal ? ' The module did not run to its end.' : '';
  return `${word}: ${counts.slice(settings.length > 0 ? 0 : 1).join(', ')}.${caveat}\n`;
}

const place = ({ name, file, line }: Place): Place => ({ name, file, line });

const FORMATS: Record<string, (verdict: Verdict) => string> = {
  text: (verdict) => [problemText(verdict), noteText(notesOf(verdict)), summary(verdict)].join(''),
  json(verdict) {
    const { exitCode, settings, errors, warnings, notReached = [], isUnfinished } = verdict;
    const skipped = skippedOf(verdict).map((note) => ({ ...note, call: undefined }));
    const off = switchedOff(verdict);
    const data = {
      ok: exitCode === EXIT.good,
      settings,
      errors: errors.map((error) => ({ ...error, call: undefined })),
      warnings,
      notReached: notReached.map(place),
      unchecked: uncheckedOf(verdict),
      ...(off.length > 0 && { switchedOff: off }),
      ...(skipped.length > 0 && { skipped }),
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

const FLAGS = {
  ...MODULE_FLAGS,
  ...DEPLOY_FLAGS,
  strict: 'switch',
  complete: 'switch',
  ignore: 'values',
  format: 'value',
} as const;

async function checkModules(
  modules: readonly string[],
  given: GivenValues,
  flags: Values<typeof FLAGS>,
): Promise<Findings> {
  const isIgnored = ignoring(flags, projectRoot());
  const findings = await findingsOf({ modules, given, wants: 'records' }, flags);
  const { settings, errors, warnings, stop, notReached = [] } = findings;
  // A module that failed for a reason of its own has reached little, and that reason must stay the verdict.
  const unreached = flags.complete && !stop?.isFault ? notReached.filter(({ isOff }) => !isOff) : [];
  return {
    ...findings,
    // Only the JSON shows defaults.
    settings:
      flags.format === 'json'
        ? settings.map((setting) => withoutComputed(setting, [findings], modules))
        : settings,
    errors: [...errors, ...unreached.map((call) => notReachedError(call, findings))],
    warnings: [...warnings, ...(stop ? [] : unreadWarnings(findings, given, isIgnored))],
    rawReads: findings.rawReads?.filter(({ name }) => !isIgnored(name)),
  };
}

async function reportOn(modules: readonly string[], flags: Values<typeof FLAGS>): Promise<Findings> {
  try {
    const given = readGivenValues(flags, readDeployment(flags, flags.encoding));
    const report =
      modules.length > 0
        ? await checkModules(modules, given, flags)
        : { settings: [], errors: [], warnings: [] };
    return withoutManifestValues(withGivenProblems(report, given), given);
  } catch (error) {
    if (!(error instanceof ConfigFileLoadError)) throw error;
    return { settings: [], errors: [error.toJSON() as ReportedError], warnings: [] };
  }
}

export async function checkCommand(args: readonly string[]): Promise<number> {
  const { flags, operands } = parseArguments(args, FLAGS);
  const format = choose('format', flags.format ?? 'text', FORMATS);
  const modules = modulesOf(operands, flags);
  if (modules.length === 0 && (!flags.dotenv || flags.k8s || flags.compose)) throw noModuleError('check');
  const verdict = judge(await reportOn(modules, flags), flags.strict);
  print(format(verdict));
  return verdict.exitCode;
}
