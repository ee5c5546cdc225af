import { UsageError } from '../base/terminal';

/** The error for a container or service that is not there, or is one of several. It lists what can be named. */
export function choiceError(problem: string, flag: string, choices: readonly string[]): UsageError {
  return new UsageError(`${problem} Choose one with ${flag}:`, ...choices.map((choice) => `  ${choice}`));
}
