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
  /** Whether it doesn't matter which change settles it, so that one run may make many. */
  readonly sharesRuns?: boolean;
  /** Whether a run that was made spares the one with the conditions `next`. */
  isSettledBy(branch: Branch, next: readonly Forced[]): boolean;
}

/** One change for each name, of which the first stands. */
const distinctChanges = (changes: readonly Forced[]): Forced[] =>
  changes.filter(({ name }, index) => changes.findIndex((other) => other.name === name) === index);

interface Trial {
  readonly changes: readonly Forced[];
  readonly doubt: Doubt;
}

const agree = (one: readonly Forced[], other: readonly Forced[]): boolean =>
  one.every((a) => other.every((b) => a.name !== b.name || describeCondition(a) === describeCondition(b)));

/** Takes from the trials all that can share a run with these changes. */
function takeAlong(first: readonly Forced[], trials: Set<Trial>): Forced[] {
  const changes = [...first];
  for (const trial of trials) {
    if (!agree(changes, trial.changes)) continue;
    changes.push(...trial.changes);
    trials.delete(trial);
  }
  return changes;
}

/**
 * Runs the modules with the changes that may settle the doubts, and then with those that such a run brings up.
 * Doubts that may share runs do so first. One change can hide another, so those that are left are then tried alone.
 * @param doubtsIn Gives the doubts that are open after a run.
 * @returns The first run and the further ones. `isWhole` is false where the bound on runs was reached.
 */
export async function tryBranches(
  first: Report,
  rerun: Rerun,
  doubtsIn: (report: Report) => readonly Doubt[],
): Promise<{ branches: Branch[]; isWhole: boolean }> {
  const start: Branch = { conditions: [], report: first };
  const branches = new Map([['', start]]);
  const isOpen = (doubt: Doubt, next: readonly Forced[]): boolean =>
    ![...branches.values()].some((branch) => doubt.isSettledBy(branch, next));

  for (const isShared of [true, false]) {
    const queue = new Set([start]);
    const known = new Set<string>();
    for (const { conditions: outer, report } of queue) {
      const isNew = ({ name }: Forced): boolean => !known.has(name);
      const doubts = doubtsIn(report).filter(({ sharesRuns }) => sharesRuns || !isShared);
      const trials = new Set(
        doubts.flatMap((doubt) =>
          doubt.ways
            .flatMap((way) => changesFor(way, report, doubt))
            .filter((changes) => changes.some(isNew))
            .map((changes) => ({ changes, doubt })),
        ),
      );
      for (const { name } of report.calls ?? []) known.add(name);
      for (const trial of trials) {
        if (!isOpen(trial.doubt, [...outer, ...trial.changes])) continue;
        const changes = isShared ? takeAlong(trial.changes, trials) : trial.changes;
        const conditions = distinctChanges([...outer, ...changes]);
        const id = conditions.map(describeCondition).sort().join('\0');
        if (!branches.has(id) && branches.size > MAX_RUNS)
          return { branches: [...branches.values()], isWhole: false };
        const branch = branches.get(id) ?? { conditions, report: await rerun(conditions) };
        branches.set(id, branch);
        queue.add(branch);
      }
    }
  }
  return { branches: [...branches.values()], isWhole: true };
}
