import type { Warning } from '../base/source';
import type { SettingRecord } from '../load/records';
import type { ProblemData } from '../load/settings-error';
import type { Entry } from './generate/entry';
import type { GivenFiles } from './given-files';

/** The child process writes its messages here, a JSON line each, so that the module can have stdout. */
export const MESSAGE_DESCRIPTOR = 3;

/** What the command asks of the child process that runs the modules. */
export interface Request {
  readonly modules: readonly string[];
  readonly given: GivenFiles;
  readonly wants: 'records' | 'values' | 'entries';
  /** Whether each module must read a setting, and not only some module. */
  readonly eachMustRead: boolean;
  readonly altersInputs?: boolean;
}

/** Why the modules did not run to their end. */
export interface Stop {
  readonly kind: 'crash' | 'exit' | 'timeout' | 'no settings';
  readonly message: string;
  /** Whether it says something against the module, given that all settings so far were good. */
  readonly isFault: boolean;
}

export interface ReportedError extends ProblemData {
  /** The getter's call. */
  readonly call?: { readonly file: string; readonly line: number } | undefined;
}

export interface Report {
  readonly settings: readonly SettingRecord[];
  readonly errors: readonly ReportedError[];
  readonly warnings: readonly Warning[];
  readonly stop?: Stop | undefined;
  /** The masked value of each setting, in the order of `settings`. */
  readonly values?: readonly string[];
  readonly entries?: readonly Entry[];
}

/** Progress is sent as it happens, since a module that hangs has to be killed before the whole report. */
export type Message = { readonly progress: Report } | { readonly report: Report };
