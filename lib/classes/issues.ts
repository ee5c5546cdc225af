import type { Problem } from '../base/errors';
import { type ProblemData, SettingsError, type SettingsIssue } from '../load/settings-error';

/** `SettingsError`, under the name that envarna gives it. */
export const EnvarnaValidationError: typeof SettingsError = SettingsError;
export type EnvarnaValidationError = SettingsError;

/** Says what `SettingsError.issues` is to give for a problem. The problem prints and serialises as before. */
export function withIssue(problem: Problem, issue: SettingsIssue): Problem {
  return Object.defineProperty(problem, 'issue', { value: issue, configurable: true });
}

/** Makes the path of each problem about a field start with that field. `keys` gives the field behind each name. */
export function nameIssues(problems: readonly Problem[], keys: ReadonlyMap<string, string>): void {
  for (const problem of problems) {
    const { variable = '', index, message }: ProblemData = problem;
    const key = keys.get(variable);
    if (key !== undefined) withIssue(problem, { path: index === undefined ? [key] : [key, index], message });
  }
}
