import type { Origin, Warning } from '../../../base/source';
import type { SettingRecord } from '../../../load/records';
import type { ProblemData } from '../../../load/settings-error';
import type { Condition, When } from '../../../survey/conditions';
import type { Executed } from '../../code/stack';
import type { GivenValues } from './given';

/** The child process writes its messages here, a JSON line each, so that the module can have stdout. */
export const MESSAGE_DESCRIPTOR = 3;

/** A value that a further run gives a setting, so that the module takes another branch. */
export interface Forced extends Condition {
  /** Whether any value will do, so that the getter gives a stand-in. */
  readonly isAny?: boolean;
  /** Whether the name is that of an external variable which the module takes from `process.env`. */
  readonly isVariable?: boolean;
}

/** What a command wants to know of some modules. */
export interface Question {
  /** Each is a path, or `path:name` where an export is to be called. */
  readonly modules: readonly string[];
  readonly given: GivenValues;
  readonly wants: 'records' | 'values' | 'entries';
}

/** What the command asks of the child process that runs the modules. */
export interface Request extends Question {
  /** Whether each module must read a setting, and not only some module. */
  readonly eachMustRead: boolean;
  /** A folder, not yet made, for the changes to files that the guard holds back. */
  readonly scratch: string;
  /** The longest wait for work that the import left running, in milliseconds. */
  readonly patience: number;
  /** Empty in the first run. */
  readonly forced: readonly Forced[];
}

/** Why the modules did not run to their end. */
export interface Stop {
  readonly kind: 'crash' | 'exit' | 'timeout' | 'no settings';
  readonly message: string;
  /** Whether it says something against the module, given that all settings so far were good. */
  readonly isFault: boolean;
  /** Whether the stand-in for an external value may be the cause. It is then no fault. */
  readonly isOnExternal?: boolean;
}

export interface ReportedError extends ProblemData {
  /** The getter's call. */
  readonly call?: { readonly file: string; readonly line: number } | undefined;
}

export interface ReportedSetting extends Omit<SettingRecord, 'status'> {
  /** `external`: it is given, but its value can't be known here. */
  readonly status: SettingRecord['status'] | 'external';
}

export interface ReportedCall extends Executed {
  /** The variables that can set it, its own first. */
  readonly variables: readonly string[];
  /** What it returned, where that is text, a number or a boolean, and no credential. */
  readonly value?: unknown;
  /** The values of a boolean or an enum. */
  readonly choices: readonly unknown[];
  /** The change that turns an optional setting on, or off. */
  readonly toggle?: Forced | undefined;
  /** Whether its value is of the right type, and fails only on a bound. */
  readonly isOutOfBounds?: boolean;
  /** Whether it ran inside a load, whose branches the survey tries. */
  readonly isInLoad: boolean;
  /** Given where it ran only in a trial of a load: the conditions that lead to it. */
  readonly trial?: readonly Condition[] | undefined;
}

/** What the documents say of one setting. */
export interface Entry extends Omit<SettingRecord, 'status' | 'origin' | 'overridden'> {
  /** The environment variable that sets it. */
  readonly variable: string;
  /** The condition under which it is read, or required, in words. */
  readonly when?: string | undefined;
  readonly hasDefault: boolean;
  /** The default as text that reads back as the same value. */
  readonly defaultText?: string | undefined;
  /** Whether a file of variables has it only as a comment. */
  readonly isComment?: boolean | undefined;
}

/** An entry as a run found it. It holds no secret, but its default, rules and notes may be computed. */
export interface ReportedEntry extends Omit<Entry, 'when'> {
  readonly when: When;
  /** The default in the getter's own spelling. */
  readonly canonicalText?: string | undefined;
  /** Whether another branch gave it another default. */
  readonly varies: boolean;
}

export interface Report {
  readonly settings: readonly ReportedSetting[];
  readonly errors: readonly ReportedError[];
  readonly warnings: readonly Warning[];
  readonly stop?: Stop | undefined;
  /** The masked value of each setting, in the order of `settings`. */
  readonly values?: readonly string[];
  readonly entries?: readonly ReportedEntry[];
  readonly calls?: readonly ReportedCall[];
  /** The project's own source files that ran. */
  readonly files?: readonly string[];
  /** The variables that anything looked for, set or not. */
  readonly asked?: readonly string[];
  /** The variables of the environment that have the prefix of a source. */
  readonly prefixed?: readonly Origin[];
  /** Notes on what external values left unchecked. */
  readonly skipped?: readonly ReportedError[];
  /** Whether work that the import started had not ended. */
  readonly isUnfinished?: boolean;
  /** Whether a getter was called only after a wait for that work. */
  readonly readsLate?: boolean;
  /** Given once the branches of each load were tried: whether that was all of them. */
  readonly isSurveyed?: boolean;
}

/**
 * Progress is sent as it happens, since a module that hangs has to be killed before its report. The report is sent
 * twice: as the module left it, and with what the survey of its loads adds.
 */
export interface Message {
  readonly progress?: Report;
  readonly report?: Report;
}
