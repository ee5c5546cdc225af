import { fileURLToPath } from 'node:url';
import type { Problem } from '../../base/errors';
import type { Finding } from '../../base/recorder';
import { MASK } from '../../base/secret';
import type { Reading } from '../../base/setting';
import type { Source, Warning } from '../../base/source';
import { state } from '../../base/state';
import { suggestNearNames } from '../../load/near-names';
import {
  type LoadRecorder,
  namesStandIn,
  type Run,
  toReading,
  withoutStandInErrors,
} from '../../load/recorder';
import { distinctReadings, toRecords } from '../../load/records';
import { distinct } from '../../load/run';
import { guessingSecrets } from '../../masking/guesses';
import { environment } from '../../sources/environment';
import { holdsExternal } from '../deploy/external';
import type { Report, ReportedError } from './protocol';
import type { Externals } from './external';
import { gapWarnings, isExternal } from './external/review';
import { isPin } from './report/pins';

/** A top-level getter call, or a `load` with the sources that it had. */
export type Step = { readonly reading: Reading } | { readonly run: Run; readonly given: readonly Source[] };

const UNNAMED: Warning = {
  code: 'INCOMPLETE',
  message: 'A setting whose name is built from one that failed was not checked. The list may be incomplete.',
};

const UNNAMED_BY_EXTERNAL = {
  code: 'DEPENDS_ON_EXTERNAL',
  message: 'A setting whose name is built from an external value is left unchecked.',
};

function reported(problem: Problem): ReportedError {
  const frame = problem.variable && /^ {4}at (?:.*? \()?(.+):(\d+):\d+\)?$/m.exec(problem.stack ?? '');
  const [, place = '', line] = frame || [];
  const file = place.startsWith('file:') ? fileURLToPath(place) : place;
  const isTheirs = file !== '' && !/node_modules|^node:/.test(file);
  return {
    ...(problem.toJSON() as ReportedError),
    call: isTheirs ? { file, line: Number(line) } : undefined,
  };
}

/** The recorder under which the command runs a module: it is told of top-level getters and loads alike. */
export class ToolRecorder implements LoadRecorder {
  readonly tolerant = true;
  readonly steps: Step[] = [];
  readonly readings: Reading[] = [];
  readonly errors: Problem[] = [];
  readonly warnings: Warning[] = [];
  readonly secrets = guessingSecrets();

  constructor(
    readonly externals: Externals,
    readonly onProgress: (part: Report) => void,
  ) {
    // The program may take these from `process.env`, where no getter sees them.
    for (const { value, isSecret } of externals.given.layers.flat())
      if (isSecret && !holdsExternal(value)) this.secrets.add(value);
  }

  #add(readings: readonly Reading[], errors: readonly Problem[], given: readonly Warning[]): void {
    const named = readings.filter(({ setting }) => !namesStandIn(setting.name));
    const isPlain = ({ message }: { message: string }): boolean => !namesStandIn(message);
    const warnings = [...given.filter(isPlain), ...gapWarnings(named)];
    if (named.length < readings.length && this.externals.hasStoodIn)
      this.externals.skipped.push(UNNAMED_BY_EXTERNAL);
    else if (named.length < readings.length) warnings.push(UNNAMED);
    for (const reading of readings) this.secrets.addReading(reading);
    for (const reading of named) this.readings.push(reading);
    for (const error of errors) this.errors.push(error);
    for (const warning of warnings) this.warnings.push(warning);
    this.onProgress(this.#reportOf(named, errors.filter(isPlain), warnings));
  }

  #reportOf(readings: readonly Reading[], errors: readonly Problem[], warnings: readonly Warning[]): Report {
    const areExternal = distinctReadings(readings).map(isExternal);
    // A load masks only the secrets that its own getters read, and `validate` may quote any other of the manifest's.
    const masked = (error: ReportedError): ReportedError =>
      this.externals.given.isDeployed && error.code === 'VALIDATION_FAILED'
        ? { ...error, message: this.secrets.redact(error.message) }
        : error;
    return {
      settings: toRecords(readings, this.secrets).map((record, index) => ({
        ...record,
        ...(areExternal[index] && { status: 'external' as const }),
        ...('default' in record && isPin(record) && { default: MASK }),
      })),
      errors: errors.map(reported).map(masked),
      warnings,
    };
  }

  record(finding: Finding): unknown {
    const reading = toReading(finding);
    this.steps.push({ reading });
    this.#add([reading], reading.error ? [reading.error] : [], []);
    return reading.value;
  }

  adopt(run: Run): void {
    this.externals.judge(run);
    this.steps.push({ run, given: run.given ?? state.topLevel?.given ?? [environment()] });
    this.secrets.include(run.secrets);
    this.#add(run.readings, run.errors, run.warnings);
  }

  warn(warning: Warning): void {
    this.#add([], [], [warning]);
  }

  revealed(value: unknown): void {
    this.externals.revealed(value);
    this.secrets.add(value);
  }

  /** Takes a problem that was thrown at top level, such as a file that can't be read. */
  fail(problem: Problem): void {
    this.#add([], [problem], []);
  }

  report(): Report {
    suggestNearNames(this.readings);
    const { hasStoodIn, skipped } = this.externals;
    const errors = withoutStandInErrors(distinct(this.errors)).filter(
      ({ message }) => !(hasStoodIn && namesStandIn(message)),
    );
    return { ...this.#reportOf(this.readings, errors, distinct(this.warnings)), skipped };
  }
}
