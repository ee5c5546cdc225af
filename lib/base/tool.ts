import type { Finding } from './recorder';
import type { Source, SourceValue, Variables } from './source';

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
  /** Told of each getter call, with its value or stand-in. What it gives back is what the getter found. */
  amend?(finding: Finding): Finding;
  /** What answers for a path that the source or getter of this name opens, where that is on another machine. */
  filesAt?(path: WantedPath, source: string): RemotePlace | undefined;
}

/** A tool calls this method on each export of a module that has it, to make that export load its settings. */
export const DECLARE = /* @__PURE__ */ Symbol.for('envwise.declare');
