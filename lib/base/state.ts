import type { Secrets } from '../masking/known-secrets';
import type { Finding, SettingRecord } from './setting';
import type { Run } from '../load/run';
import type { Source, SourceValue, Warning } from './source';
import type { Variables } from '../sources/variables';

/** Listens to getters. While one is on, a failing getter reports to it and returns a stand-in. */
export interface Recorder {
  /** The open sources. Without any, getters use the top-level ones. */
  readonly sources?: readonly Source[];
  /** Whether a failing `load` inside goes on with stand-ins, so that later errors are found too. */
  readonly tolerant: boolean;
  /** How many missing settings have had a search for a near name. */
  searches: number;
  /** Told of each getter call. Gives the value for the getter to return. */
  record(finding: Finding): unknown;
  warn(warning: Warning): void;
  /** Told of a `Secret`'s content when it is revealed. */
  revealed(value: unknown): void;
  /** Told of each `load` or `check` that ran directly inside. `counts`: its outcome is ours too. */
  adopt(run: Run, counts: boolean): void;
}

interface State {
  recorder: Recorder | undefined;
  /** The prefixes of the groups that are running, outermost first. */
  groups: readonly string[];
  /** What `useSources` was last given, and the same sources opened. */
  topLevel: { readonly given: readonly Source[]; readonly opened: readonly Source[] } | undefined;
  /** What .env files put into `process.env`, by variable. An entry holds while the value is unchanged. */
  loaded?: Map<string, SourceValue>;
  /** Set by a tool: what stands in for the process environment, lowest first. */
  environment?: readonly Variables[];
  /** Set by a tool: `environment` stands in for the program's own .env files too. */
  isolated?: boolean;
  /** Set by a tool: the `topLevel` that it set itself, which is no choice of the program's. */
  toolLevel?: State['topLevel'];
  /** Set by a tool: front ends add a function for each set of settings that they would only load later. */
  deferred?: (() => unknown)[];
  /** Set by a tool that tells which defaults are built from a stand-in by changing the stand-ins. */
  alterStandIn?: (standIn: unknown, type: string) => unknown;
  /** The warnings that were printed. */
  printed?: Set<string>;
  /** The secrets behind each object of a loaded result. */
  secrets?: WeakMap<object, Secrets>;
  /** The records of each loaded result. */
  records?: WeakMap<object, () => readonly SettingRecord[]>;
}

// Every copy of envwise in a process shares this. A change that older copies can't read needs a new key.
const shared = globalThis as Record<symbol, State | undefined>;
export const state: State = (shared[Symbol.for('envwise.state.1')] ??= {
  recorder: undefined,
  groups: [],
  topLevel: undefined,
});

/** A tool calls this method on each export of a module that has it, to make that export load its settings. */
export const DECLARE = /* @__PURE__ */ Symbol.for('envwise.declare');
