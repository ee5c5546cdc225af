import { MAX_WARNINGS } from '../../base/limits';
import { UsageError } from '../base/terminal';

/** The error for a container or service that is not there, or is one of several. It lists what can be named. */
export function choiceError(problem: string, flag: string, choices: readonly string[]): UsageError {
  const rest = choices.length - MAX_WARNINGS;
  return new UsageError(
    `${problem} Choose one with ${flag}:`,
    ...choices.slice(0, MAX_WARNINGS).map((choice) => `  ${choice}`),
    ...(rest > 0 ? [`  and ${rest} more`] : []),
  );
}
