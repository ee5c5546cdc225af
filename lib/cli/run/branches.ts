// The one loop of further runs. Each takes another branch, and only where a question hangs on that.
import { describeCondition } from '../../survey/conditions';
import type { Forced, Report } from '../child/protocol';
import type { Way } from '../code/conditions';
import type { Rerun } from './child-process';
import { changesFor, type Freedom } from './choices';

const MAX_RUNS = 64;

/** A run of the modules. */
export interface Branch {
  readonly conditions: readonly Forced[];
  readonly report: Report;
}

/** Something that a command wants to know of a getter call, and that another branch may tell. */
export interface Doubt extends Freedom {
  readonly ways: readonly Way[];
  isSettledBy(branch: Branch): boolean;
}

/** Whether a change switches something on. */
const turnsOn = ({ value, isAny }: Forced): boolean => value === true || isAny === true;

/** One change for each name, of which the first stands. */
const distinctChanges = (changes: readonly Forced[]): Forced[] =>
  changes.filter(({ name }, index) => changes.findIndex((other) => other.name === name) === index);

/**
 * Runs the modules with the changes that may settle the doubts, and then with those that such a run brings up.
 * @param doubtsIn Gives the doubts that are open after a run.
 * @param startsWithAll Whether to try all switches at once first, where it doesn't matter which leads to what.
 * @returns The first run and the further ones. `isWhole` is false where the bound on runs was reached.
 */
export async function tryBranches(
  first: Report,
  rerun: Rerun,
  doubtsIn: (report: Report) => readonly Doubt[],
  startsWithAll = false,
): Promise<{ branches: Branch[]; isWhole: boolean }> {
  const branches: Branch[] = [{ conditions: [], report: first }];
  const tried = new Set(['']);
  const known = new Set<string>();

  for (const { conditions: outer, report } of branches) {
    const isFirst = report === first;
    const trials = doubtsIn(report).flatMap((doubt) =>
      doubt.ways
        .flatMap((way) => changesFor(way, report, doubt))
        .filter((changes) => isFirst || changes.some(({ name }) => !known.has(name)))
        .map((changes) => ({ changes, doubt })),
    );
    for (const { name } of report.calls ?? []) known.add(name);
    const all =
      isFirst && startsWithAll
        ? trials.filter(({ changes, doubt }) => doubt.trustsSurvey && changes.every(turnsOn))
        : [];
    if (all[0]) trials.unshift({ changes: all.flatMap(({ changes }) => changes), doubt: all[0].doubt });
    for (const { changes, doubt } of trials) {
      const conditions = distinctChanges([...outer, ...changes]);
      const id = conditions.map(describeCondition).sort().join('\0');
      if (tried.has(id) || branches.some((branch) => doubt.isSettledBy(branch))) continue;
      if (branches.length > MAX_RUNS) return { branches, isWhole: false };
      tried.add(id);
      branches.push({ conditions, report: await rerun(conditions) });
    }
  }
  return { branches, isWhole: true };
}
