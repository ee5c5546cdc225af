import type { Finding } from './recorder';
import type { Variables } from './source';

/** What a tool that runs someone's program may put in place, beside a recorder. */
export interface Tool {
  /** What answers for the process environment, lowest first. */
  readonly environment?: readonly Variables[] | undefined;
  /** What answers for each .env file of the program, which is then not read. */
  readonly dotenv?: readonly Variables[] | undefined;
  /** Takes a function that loads settings which the program itself would only load later. */
  defer?(load: () => unknown): void;
  /** Told of each getter call, in a load or outside, with its value or stand-in. Gives what the getter returns. */
  hear?(finding: Finding, value: unknown): unknown;
  /** Runs code of the program on values that were made up, and whose result the program won't get. */
  suppose?<T>(run: () => T): T;
}

/** A tool calls this method on each export of a module that has it, to make that export load its settings. */
export const DECLARE = /* @__PURE__ */ Symbol.for('envwise.declare');
