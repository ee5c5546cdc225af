import { fileURLToPath } from 'node:url';
import type { Problem } from '../../base/errors';
import type { Finding } from '../../base/recorder';
import type { Reading } from '../../base/setting';
import type { Source, Warning } from '../../base/source';
import { state } from '../../base/state';
import { withdrawSuggestions } from '../../load/near-names';
import { type LoadRecorder, type Run, type StandIn, toReading } from '../../load/recorder';
import { toRecords } from '../../load/records';
import { distinct } from '../../load/run';
import { Secrets } from '../../masking/known-secrets';
import { environment } from '../../sources/environment';
import type { Report, ReportedError } from '../protocol';

/** A top-level getter call, or a `load` with the sources that it had. */
export type Step = { readonly reading: Reading } | { readonly run: Run; readonly given: readonly Source[] };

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

/** The recorder under which the command runs a module: it hears top-level getters and loads alike. */
export class ToolRecorder implements LoadRecorder {
  readonly tolerant = true;
  searches = 0;
  readonly steps: Step[] = [];
  readonly readings: Reading[] = [];
  readonly errors: Problem[] = [];
  readonly warnings: Warning[] = [];
  readonly secrets = new Secrets({ guesses: true });

  constructor(
    readonly onProgress: (part: Report) => void,
    readonly standIn: StandIn,
  ) {}

  #add(readings: readonly Reading[], errors: readonly Problem[], warnings: readonly Warning[]): void {
    for (const reading of readings) {
      this.readings.push(reading);
      this.secrets.addReading(reading);
    }
    for (const error of errors) this.errors.push(error);
    for (const warning of warnings) this.warnings.push(warning);
    this.onProgress({ settings: toRecords(readings, this.secrets), errors: errors.map(reported), warnings });
  }

  record(finding: Finding): unknown {
    const reading = toReading(finding, this.standIn);
    this.steps.push({ reading });
    this.#add([reading], reading.error ? [reading.error] : [], []);
    return reading.value;
  }

  adopt(run: Run): void {
    this.steps.push({ run, given: run.given ?? state.topLevel?.given ?? [environment()] });
    this.secrets.include(run.secrets);
    this.#add(run.readings, run.errors, run.warnings);
  }

  warn(warning: Warning): void {
    this.#add([], [], [warning]);
  }

  revealed(value: unknown): void {
    this.secrets.add(value);
  }

  /** Takes a problem that was thrown at top level, such as a file that can't be read. */
  fail(problem: Problem): void {
    this.#add([], [problem], []);
  }

  report(): Report {
    withdrawSuggestions(this.readings);
    return {
      settings: toRecords(this.readings, this.secrets),
      errors: distinct(this.errors).map(reported),
      warnings: distinct(this.warnings),
    };
  }
}
