import type { Warning } from '../../base/source';
import type { SettingRecord } from '../../load/records';
import type { ProblemData } from '../../load/settings-error';
import type { Condition } from '../../survey/branches';
import type { Direction } from '../../survey/changed-values';
import type { Entry } from '../commands/generate/entry';
import type { GivenValues } from '../run/given-values';

/** The child process writes its messages here, a JSON line each, so that the module can have stdout. */
export const MESSAGE_DESCRIPTOR = 3;

/** `listing`: which files there are. `presence`: the same, by a call that fails without one. `facts`: what one is like. */
export type FileQuestion = 'listing' | 'presence' | 'facts';

/** How a further run of the modules differs from the first. */
export interface Changes {
  /** Changes each value that is no boolean or enum, the variables, the clock and the facts of the machine. */
  readonly inputs?: Direction;
  /** Changes the stand-ins that are no boolean or enum. */
  readonly standIns?: Direction;
  /** Changes those that stand for external values. */
  readonly externals?: Direction;
  /** Stands for each external value that is text. */
  readonly externalText?: string;
  readonly forced?: readonly Condition[];
  /** What the project's own code finds in variables that are not set. */
  readonly unset?: Readonly<Record<string, string>>;
  /** The project's own code gets other answers to this. */
  readonly flipsFiles?: FileQuestion;
}

/** What a command wants to know of some modules. */
export interface Question {
  /** Each is a path, or `path:name` where an export is to be called. */
  readonly modules: readonly string[];
  readonly given: GivenValues;
  readonly wants: 'records' | 'values' | 'entries';
  /** Whether to try the branches of each load, to learn which calls are behind a setting that is off. */
  readonly triesBranches?: boolean | undefined;
}

/** What the command asks of the child process that runs the modules. */
export interface Request extends Question {
  /** Whether each module must read a setting, and not only some module. */
  readonly eachMustRead: boolean;
  /** A folder, not yet made, for the changes to files that the guard holds back. */
  readonly scratch: string;
  /** The longest wait for work that the import left running, in milliseconds. */
  readonly patience: number;
  readonly changes?: Changes | undefined;
}

/** Why the modules did not run to their end. */
export interface Stop {
  readonly kind: 'crash' | 'exit' | 'timeout' | 'no settings';
  readonly message: string;
  /** Whether it says something against the module, given that all settings so far were good. */
  readonly isFault: boolean;
  /** Whether the stand-in for an external value may be the cause. It is then no fault. */
  readonly isExcused?: boolean;
}

export interface ReportedError extends ProblemData {
  /** The getter's call. */
  readonly call?: { readonly file: string; readonly line: number } | undefined;
}

/** A name in the project's code. */
export interface Place {
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

/** A boolean or enum setting that was read. */
export interface Switch {
  readonly name: string;
  /** The values that it did not have. */
  readonly others: readonly unknown[];
  /** Whether the runs of its own load show all that it leads to, as nothing is read after that load. */
  readonly isSurveyed: boolean;
}

/**
 * What the code says of a setting's default. `literal`: the whole call is. `spelled`: the default is made of
 * constants, or each text and number of it stands in the code. `borrowed`: one doesn't, and is in a file that the
 * module read, or in a path of this machine.
 */
export type Evidence = 'literal' | 'spelled' | 'borrowed' | 'none';

export interface ReportedSetting extends Omit<SettingRecord, 'status'> {
  /** `external`: it is given, but its value can't be known here. */
  readonly status: SettingRecord['status'] | 'external';
}

export interface Report {
  readonly settings: readonly ReportedSetting[];
  readonly errors: readonly ReportedError[];
  readonly warnings: readonly Warning[];
  readonly stop?: Stop | undefined;
  /** The masked value of each setting, in the order of `settings`. */
  readonly values?: readonly string[];
  readonly entries?: readonly Entry[];
  readonly reached?: readonly Place[];
  /** `isOff`: a load makes the call when one of its boolean or enum settings has another value. */
  readonly notReached?: readonly (Place & { readonly isOff: boolean })[];
  readonly unchecked?: readonly Place[];
  /** Notes on what external values left unchecked. */
  readonly skipped?: readonly ReportedError[];
  /** How many settings were read before the first external value. */
  readonly knownCount?: number | undefined;
  /** Whether the program has had text that stands for one, from a getter or from `process.env`. */
  readonly hasExternalText?: boolean;
  /** Whether work that the import started had not ended. */
  readonly isUnfinished?: boolean;
  /** Whether a getter was called only after a wait for that work. */
  readonly readsLate?: boolean;
  /** The runs that would answer otherwise where the project's code looked for a variable or a file. */
  readonly otherAnswers?: readonly Changes[];
  readonly switches?: readonly Switch[];
  readonly evidence?: Readonly<Record<string, Evidence>>;
}

/** Progress is sent as it happens, since a module that hangs has to be killed before the whole report. */
export type Message = { readonly progress: Report } | { readonly report: Report };
