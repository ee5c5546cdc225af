import type { Reading } from './setting';
import type { Candidate, Source, Warning } from './source';
import type { ValueType } from './value-type';

/** What a getter tells a recorder. */
export interface Finding extends Pick<Reading, 'setting' | 'sources' | 'consulted' | 'error'> {
  readonly type: ValueType<unknown>;
  readonly candidates: readonly Candidate[];
  /** Meaningless where there is an error. */
  readonly value: unknown;
}

/** Listens to getters. While one is on, a failing getter reports to it and returns a stand-in. */
export interface Recorder {
  /** The open sources. Without any, getters use the top-level ones. */
  readonly sources?: readonly Source[];
  /** Told of each getter call. Gives the value for the getter to return. */
  record(finding: Finding): unknown;
  warn(warning: Warning): void;
  /** Told of a `Secret`'s content when it is revealed. */
  revealed(value: unknown): void;
  /** Told of a `Secret`'s content when the `Secret` is turned into text, and so gives its mask. */
  becameText?(content: unknown): void;
}
