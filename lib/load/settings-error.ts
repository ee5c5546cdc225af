import { describeOrigin, type ErrorDetails, printable, Problem } from '../base/errors';

/** A problem, or its JSON. */
export type ProblemData = Pick<Problem, 'code' | 'message' | 'variable'> & ErrorDetails;

/** One line for each problem, with the name, the verdict and the origin in columns. */
export function problemLines(problems: readonly ProblemData[]): string[] {
  const rows = problems.map((problem) => {
    const { code, message, variable, origin, reason, hint } = problem;
    if (variable === undefined || !code.startsWith('ENV_VARIABLE_')) return [printable(message)];
    return [
      variable,
      code === 'ENV_VARIABLE_MISSING' ? 'missing' : 'invalid',
      origin ? describeOrigin(origin, variable) : '',
      [reason && `${reason}.`, hint].filter(Boolean).join(' '),
    ].map(printable);
  });
  const widths = [0, 1, 2].map((column) =>
    rows.reduce((width, row) => (row.length > 1 ? Math.max(width, row[column]?.length ?? 0) : width), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .filter((cell) => cell !== '')
      .join('  ')
      .trimEnd(),
  );
}

/** One problem of a `SettingsError`, in the form that schema libraries use. It holds no raw value. */
export interface SettingsIssue {
  /** The field of a class, else the setting's name, then the place inside it. Empty for a rule about no one setting. */
  readonly path: (string | number)[];
  readonly message: string;
}

/** Everything that was wrong in one load. */
export class SettingsError extends Problem {
  static override readonly envwiseClass: string = 'SettingsError';
  /** Each problem, in the order of the getter calls. */
  declare readonly errors: readonly Problem[];

  constructor(errors: readonly Problem[], mayBeIncomplete = false) {
    const lines = [
      `${errors.length} ${errors.length === 1 ? 'problem' : 'problems'} in the settings:`,
      ...problemLines(errors).map((line) => `  ${line}`),
      ...(mayBeIncomplete ? ['Loading stopped early, so there may be more.'] : []),
    ];
    super('SETTINGS_INVALID', lines.join('\n'));
    // Behind a getter, or a crash would print each problem a second time, with its stack.
    Object.defineProperty(this, 'errors', { get: () => errors });
  }

  /** Each of `errors` as `{ path, message }`. */
  get issues(): SettingsIssue[] {
    // A class knows the field behind a name, and leaves an `issue` on the problem.
    return this.errors.map(
      ({ issue, variable, index, message }: ProblemData & { issue?: SettingsIssue }) =>
        issue ?? { path: [variable ?? [], index ?? []].flat(), message },
    );
  }

  override toJSON(): object {
    return { ...super.toJSON(), errors: this.errors };
  }
}
