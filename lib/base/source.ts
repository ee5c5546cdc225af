/** Where a value came from. */
export interface Origin {
  /** The name of the source. */
  readonly source: string;
  /** The key as that source spells it. */
  readonly key: string;
  readonly file?: string;
  readonly line?: number;
}

/** Something worth telling that doesn't stop a load. It never holds a value. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly variable?: string;
  readonly origin?: Origin;
}

/** What a source knows of the setting that it is asked for. */
export interface Lookup {
  readonly secret: boolean;
  /** An alias is a whole name: a source must not add its prefix. */
  readonly isAlias: boolean;
  /** The prefixes of the enclosing groups, outermost first. The name already holds them. */
  readonly groups: readonly string[];
  /** The getter's name, such as `stringList`, where a getter asks. */
  readonly type?: string;
}

/** A source's answer. */
export interface SourceValue {
  /** Text, or a typed value. `null` and `undefined` count as unset. */
  readonly value: unknown;
  readonly origin: Origin;
  /** Why the value can't be trusted. If it wins, the setting is invalid for this reason. Never quote it. */
  readonly problem?: string;
  /** Makes the `problem` stand even where a later source has a value. */
  readonly overrules?: boolean;
}

/** What a source may use while it opens, and until the load ends. */
export interface SourceContext {
  /** The open sources, lowest first. While `open` runs, it holds only the earlier ones. */
  readonly sources: readonly Source[];
  warn(warning: Warning): void;
  /** Tells `watch` of a file or directory whose change calls for a reload. It need not exist. */
  watch(path: string): void;
}

/** Answers "what is the raw value of NAME, and where is it from?". Only `name` and `get` are required. */
export interface Source {
  readonly name: string;
  get(name: string, lookup: Lookup): SourceValue | undefined;
  /** The origin of each key that it holds, for near-name hints and for `unknownKeys`. */
  keys?(): Iterable<Origin>;
  /** The variable that sets `name` here, where that differs from `name` (a prefix). */
  variableFor?(name: string): string;
  /** Whether keys that no getter read are reported: `always`, or `onRequest` where `unknownKeys` is given. */
  readonly reportUnread?: 'always' | 'onRequest';
  /** Runs at the start of each load. The sources that it returns, lowest first, answer in its place. */
  open?(context: SourceContext): readonly Source[];
}

/** A value that is set, and the deprecated name that it was found under, if any. */
export interface Candidate {
  readonly found: SourceValue;
  readonly deprecated: string | undefined;
}

/** A flat set of variables, spelled exactly: the environment, or a .env file. It is a source with no prefix. */
export interface Variables {
  readonly name: string;
  get(key: string): SourceValue | undefined;
  readonly keys: NonNullable<Source['keys']>;
  readonly reportUnread?: Source['reportUnread'];
}
