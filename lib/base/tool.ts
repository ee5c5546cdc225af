import type { Finding } from './recorder';
import type { Reading } from './setting';
import type { Origin, Source, SourceValue, Variables } from './source';

interface WantedPath {
  readonly file: string;
  readonly required: boolean;
}

/** A file of another machine, whose text is known. `file` and `line` say where that text starts. */
export interface RemoteFile extends Pick<SourceValue, 'problem'> {
  /** Its path from the one that was asked for. Empty where it is that one. */
  readonly name: string;
  readonly value: string;
  readonly file: string;
  readonly line: number;
}

/** What another machine has at a path, lowest first. */
export interface RemotePlace {
  /** The paths of this machine that it has too. */
  readonly local: readonly WantedPath[];
  readonly files: readonly RemoteFile[];
  /** Stands for all that can't be seen. */
  readonly rest: Source;
}

/** What a tool that runs someone's program may put in place, beside a recorder. */
export interface Tool {
  /** What answers for the process environment, lowest first. */
  readonly environment?: readonly Variables[] | undefined;
  /** What answers for each .env file of the program, which is then not read. */
  readonly dotenv?: readonly Variables[] | undefined;
  /** Takes a function that loads settings which the program itself would only load later. */
  defer?(load: () => unknown): void;
  /** Amends what a getter found, where the tool's values are not all real. It may put a stand-in in place of an error. */
  review?(finding: Finding): Finding;
  /** Runs the `validate` of a load, and gives as much of its verdict as counts. */
  judge?(validate: (config: unknown) => unknown, config: unknown, readings: readonly Reading[]): unknown;
  /** What stands for a file that a value from this origin names, where that file is on another machine. */
  remoteFile?(origin: Origin): Pick<SourceValue, 'value' | 'problem'> | undefined;
  /** What answers for a path that the source of this name opens, where that is on another machine. */
  filesAt?(path: WantedPath, source: string): RemotePlace | undefined;
  /** Told of each getter call, in a load or outside, with its value or stand-in. Gives what the getter returns. */
  hear?(finding: Finding, value: unknown): unknown;
  /** Runs code of the program on values that were made up, and whose result the program won't get. */
  suppose?<T>(run: () => T): T;
}

/** A tool calls this method on each export of a module that has it, to make that export load its settings. */
export const DECLARE = /* @__PURE__ */ Symbol.for('envwise.declare');
