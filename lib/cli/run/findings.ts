// Runs the modules for `check` and `explain`, and settles what the first run leaves in doubt.
import type { ModuleFlags } from '../base/arguments';
import type { Question, Report } from '../child/protocol';
import { Ways } from '../code/conditions';
import { namesReadBy } from '../code/getter-calls';
import { placeOf } from '../code/places';
import { tryBranches } from './branches';
import { runModules } from './child-process';
import { doubtOfError } from './errors';
import { doubtOfReach, isMadeIn, type Place, rawReads, unreachedCalls } from './unreached';

export interface Findings extends Report {
  /** `isOff`: the call is made when a setting has another value. */
  readonly notReached?: readonly (Place & { readonly isOff: boolean })[];
  /** The reads of `process.env` in the files that ran. */
  readonly rawReads?: readonly Place[];
}

/** Whether a given key is left that only another branch of a load may read. */
const hasKeysLeft = ({ asked = [] }: Report, { given }: Question): boolean => {
  const used = new Set(asked);
  return given.layers.flat().some(({ origin, isImplied }) => !isImplied && !used.has(origin.key));
};

export async function findingsOf(
  question: Question,
  flags: ModuleFlags & { complete?: true },
): Promise<Findings> {
  const listsCalls = question.wants === 'records';
  const needsSurvey = (first: Report): boolean =>
    listsCalls &&
    (unreachedCalls(first).length > 0 || hasKeysLeft(first, question) || Boolean(first.prefixed?.length));
  const { report, rerun } = await runModules(question, flags, needsSurvey);
  let ways: Ways | undefined;
  const waysInCode = (): Ways => (ways ??= new Ways(report.files ?? []));
  const unreached = listsCalls ? unreachedCalls(report) : [];
  const ofErrors = report.errors.map((error) => doubtOfError(error, report, question.given, waysInCode));
  // A module that failed for a reason of its own would fail in each further run too.
  const isBroken = report.stop?.isFault && report.errors.length === 0;
  const ofReach = unreached
    .filter((call) => !isBroken && !isMadeIn(report, call))
    .map((call) => doubtOfReach(call, waysInCode(), flags.complete === true));
  const { branches } = await tryBranches(report, rerun, () => [...ofErrors, ...ofReach]);

  const outcomes = ofErrors.map((doubt) => doubt.outcome(branches));
  const notes = outcomes.flatMap(({ error, isNote }) => (isNote ? error : []));
  return {
    ...report,
    settings: report.settings.map((record) =>
      notes.some(({ variable }) => variable === record.name)
        ? { ...record, status: record.origin ? 'set' : 'unset' }
        : record,
    ),
    errors: outcomes.flatMap(({ error, isNote }) => (isNote ? [] : error)),
    skipped: [...(report.skipped ?? []), ...notes],
    calls: branches.flatMap((branch) => branch.report.calls ?? []),
    notReached: unreached.flatMap((call) => {
      const isOff = branches.some((branch) => isMadeIn(branch.report, call));
      return namesReadBy(call).map((name) => ({ name, ...placeOf(call), isOff }));
    }),
    rawReads: listsCalls ? rawReads(report) : [],
  };
}
