import type { Condition } from '../../survey/branches';
import type { Place, Report } from '../child/protocol';
import type { Rerun } from '../run/run-modules';

const MAX_RUNS = 64;

const idOf = ({ name, file, line }: Place): string => [name, file, line].join('\0');

/**
 * The calls that were not reached, less those that are behind a boolean or enum setting. The child has tried the
 * branches of each load. A condition at top level takes a run of the whole module.
 */
export function neverReached(report: Report, rerun: Rerun): Place[] {
  const left = new Map(
    (report.notReached ?? []).filter(({ isOff }) => !isOff).map((call) => [idOf(call), call]),
  );
  const known = new Set<string>();
  const queue: Condition[][] = [];

  function addTrials({ switches = [] }: Report, forced: readonly Condition[]): void {
    const fresh = switches.filter(({ name }) => !known.has(name));
    for (const { name } of fresh) known.add(name);
    const single = fresh.flatMap(({ name, others }) => others.map((value) => ({ name, value })));
    // All at once finds most in one run, and what takes two settings.
    const allOn = single.filter(({ value }) => value === true);
    if (allOn.length > 1) queue.push([...forced, ...allOn]);
    for (const condition of single) queue.push([...forced, condition]);
  }

  addTrials(report, []);
  for (const [index, forced] of queue.entries()) {
    if (left.size === 0 || index === MAX_RUNS) break;
    const again = rerun({ forced });
    for (const call of [...(again.reached ?? []), ...(again.notReached ?? []).filter(({ isOff }) => isOff)])
      left.delete(idOf(call));
    addTrials(again, forced);
  }
  return [...left.values()];
}
