import { Problem } from '../base/errors';
import type { Run } from '../load/recorder';
import { type ProblemData, SettingsError, type SettingsIssue } from '../load/settings-error';
import { isError, textsIn } from '../masking/data';
import { Secrets } from '../masking/known-secrets';
import type { Censor } from './censor';
import type { Field } from './fields';

/** `SettingsError`, under the name that envarna gives it. */
export const EnvarnaValidationError: typeof SettingsError = SettingsError;
export type EnvarnaValidationError = SettingsError;

/** Says what `SettingsError.issues` is to give for a problem. The problem prints and serialises as before. */
export function withIssue(problem: Problem, issue: SettingsIssue): Problem {
  return Object.defineProperty(problem, 'issue', { value: issue, configurable: true });
}

/** Makes the path of each problem about a field start with that field. `fields` gives the field behind each name. */
export function nameIssues(problems: readonly Problem[], fields: ReadonlyMap<string, Field>): void {
  for (const problem of problems) {
    const { variable = '', index, message }: ProblemData = problem;
    const key = fields.get(variable)?.key;
    if (key !== undefined) withIssue(problem, { path: index === undefined ? [key] : [key, index], message });
  }
}

/** Takes the values out of the issues of `validate()`. The problems themselves keep the words of its author. */
export function censorIssues(problems: readonly Problem[], censor: Censor): void {
  for (const problem of problems) {
    if (problem.code !== 'VALIDATION_FAILED' || 'issue' in problem) continue;
    withIssue(problem, { path: [], message: censor(problem.message) });
  }
}

/** Makes the first error that `validate()` threw or returned the `cause`, so that its class and fields can be tested. */
export function keepCause(thrown: SettingsError, verdict: unknown, fields: object, secrets: Secrets): void {
  const own = [verdict].flat().find((item) => isError(item) && !(item instanceof Problem));
  if (!own) return;
  const { message, stack } = secrets.redactError(own) as Error;
  // Its message is shown anyway. Its other properties may hold any value, as the `input` of a bad URL does.
  const all = new Secrets();
  all.include(secrets);
  all.add(textsIn(fields));
  const cause = Object.defineProperties(all.redactError(own), {
    message: { value: message },
    stack: { value: stack },
  });
  for (const error of [thrown, ...thrown.errors.filter((problem) => problem.message === message)])
    Object.defineProperty(error, 'cause', { value: cause, configurable: true, writable: true });
}

/** Runs a load, and shows its problems to `visit`, whether it throws them or, as under a tool, returns them. */
export function visitProblems<T>(
  load: () => Run<T>,
  visit: (problems: readonly Problem[], thrown?: SettingsError) => void,
): Run<T> {
  try {
    const run = load();
    visit(run.errors);
    return run;
  } catch (error) {
    if (error instanceof SettingsError) visit(error.errors, error);
    throw error;
  }
}
