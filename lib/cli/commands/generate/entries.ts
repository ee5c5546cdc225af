// Lists the settings of all branches, each with its condition.
import { isDeepStrictEqual } from 'node:util';
import { allOf, type Condition, describeWhen, type When, whenRead } from '../../../survey/conditions';
import type { ModuleFlags } from '../../base/arguments';
import { UsageError } from '../../base/terminal';
import type { Entry, Report, ReportedEntry } from '../../child/protocol';
import { type Way, Ways } from '../../code/conditions';
import { getterCallsIn, namesReadBy } from '../../code/getter-calls';
import { placeOf } from '../../code/places';
import { callsOn, siteOf } from '../../code/stack';
import { type Call, fileOf, parseFile } from '../../code/syntax';
import { type Branch, type Doubt, tryBranches } from '../../run/branches';
import { runModules } from '../../run/child-process';
import { withoutComputed } from '../../run/computed';
import { readGivenValues } from '../../run/given-values';
import { unreachedCalls } from '../../run/unreached';
import { notReachedNote } from '../notes';

/** A setting as a document shows it, and as one run found it. */
export interface Listed {
  readonly entry: Entry;
  readonly found: Entry;
}

const INCOMPLETE = 'Not every branch could be tried, so settings behind a condition may be left out.';

/** A module may well exit over the settings that are missing here. */
const hasEnded = ({ entries, stop, errors }: Report): boolean =>
  entries !== undefined && (!stop?.isFault || (stop.kind === 'exit' && errors.length > 0));

/** Whether a run came to a call by this way. */
const hasTaken = ({ calls = [], files = [] }: Report, call: Call, way: Way): boolean =>
  calls.some((executed) => {
    const site = siteOf(executed, files);
    return site.calls.includes(call) && way.calls.every((step) => callsOn(site.stack).includes(step));
  });

/** Each way with a condition to a getter call, in the files that ran and in those that they may load. */
function waysIn({ files = [] }: Report): (readonly [Call, Way])[] {
  const ways = new Ways(files);
  const calls = [...new Set([...files.map(parseFile), ...ways.programs.map(fileOf)])].flatMap(getterCallsIn);
  return calls.flatMap((call) => ways.to(call).map((way) => [call, way] as const));
}

/** Each single change tells of a condition. Several tell no more, where some of them already lead to the call. */
const doubtOf = ([call, way]: readonly [Call, Way]): Doubt => ({
  ways: [way],
  mayChange: (_, isVariable) => !isVariable,
  guesses: false,
  trustsSurvey: true,
  isSettledBy: ({ conditions, report }, next) =>
    next.length > 1 &&
    conditions.every((condition) => next.some((one) => isDeepStrictEqual(one, condition))) &&
    hasTaken(report, call, way),
});

function listed(branches: readonly Branch[], modules: readonly string[]): Listed[] {
  const reports = branches.map(({ report }) => report);
  const all = reports.flatMap(({ entries = [] }) => entries);
  const firsts = new Map(all.toReversed().map((entry) => [entry.name, entry]));
  const trials = branches.map(({ conditions, report }) => ({
    conditions,
    names: new Set(report.entries?.map(({ name }) => name)),
    isWhole: report.entries !== undefined && !report.stop,
  }));
  const choicesOf = (name: string): readonly unknown[] =>
    reports.flatMap(({ calls = [] }) => calls).find((call) => call.name === name)?.choices ?? [];

  function whenOf({ name, when }: ReportedEntry): When {
    // What the survey of a load says of a setting stands, where a run of the whole module changed that one too.
    const isOuter = (cause: string): boolean => !when.flat().some((inner) => inner.name === cause);
    const outer = whenRead(name, trials, choicesOf).map((way) =>
      way.filter((condition) => isOuter(condition.name)),
    );
    return allOf([outer, when].filter((part) => part.length > 0));
  }

  function inWords(when: When): string | undefined {
    const variableOf = (name: string): string => firsts.get(name)?.variable ?? name;
    const named = (one: Condition): Condition => ({ ...one, name: variableOf(one.name) });
    return [...new Set(when.map((way) => describeWhen([way.map(named)])))].join(' or ') || undefined;
  }

  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const first = firsts.get(name) as ReportedEntry;
    const { canonicalText, varies, ...fields } = first;
    const when = whenOf(first);
    const whole = { ...fields, when: inWords(when) };
    const entry = withoutComputed(whole, reports, modules);
    const isPinned =
      varies || all.some((other) => other.name === name && other.canonicalText !== canonicalText);
    const hidden = (isPinned || !('default' in entry)) && { default: undefined, defaultText: undefined };
    const ownWhen = trials[0]?.names.has(name) ? first.when : when;
    return {
      // A copy of the example must not make a production server a development one.
      entry: { ...entry, ...hidden, ...(entry.variable === 'NODE_ENV' && { isComment: true }) },
      found: { ...whole, defaultText: canonicalText, when: inWords(ownWhen) },
    };
  });
}

/** The settings for a document, and what to say on stderr of those that it may lack. */
export async function listSettings(
  modules: readonly string[],
  flags: ModuleFlags,
): Promise<{ settings: Listed[]; notes: string[] }> {
  const given = readGivenValues({ ...flags, isolated: true });
  const { report, rerun } = await runModules({ modules, given, wants: 'entries' }, flags, () => true);
  const { stop, errors, warnings } = report;
  if (!hasEnded(report)) {
    const fileErrors = errors.filter(({ variable }) => variable === undefined).map(({ message }) => message);
    const advice =
      'The list would be incomplete. If the module needs real values, give it samples with --dotenv.';
    throw new UsageError(stop?.message ?? INCOMPLETE, ...fileErrors, ...(errors.length > 0 ? [advice] : []));
  }
  const ways = waysIn(report);
  const doubtsIn = (one: Report): Doubt[] =>
    (isDeepStrictEqual(one.files, report.files) ? ways : waysIn(one)).map(doubtOf);
  const { branches, isWhole } = await tryBranches(report, rerun, doubtsIn);
  const settings = listed(branches, modules);
  const unlisted = unreachedCalls(report)
    .flatMap((call) => namesReadBy(call).map((name) => ({ name, ...placeOf(call) })))
    .filter(({ name }) => !settings.some(({ entry }) => `_${entry.name}`.endsWith(`_${name}`)));
  const isTaken = ([call, way]: readonly [Call, Way]): boolean =>
    branches.some((one) => hasTaken(one.report, call, way));
  const ranWhole = ({ report: one }: Branch): boolean => one.isSurveyed === true && hasEnded(one);
  // A module may refuse a value that we made up. That hides nothing where other runs took each way.
  const isComplete = isWhole && report.isSurveyed && (branches.every(ranWhole) || ways.every(isTaken));
  const notes = [
    ...warnings.flatMap(({ code, message }) => (code === 'NODE_ENV_HIDDEN' ? message : [])),
    ...(isComplete ? [] : [INCOMPLETE]),
    ...unlisted.map((place) => notReachedNote(place).message),
    ...(stop ? [`${stop.message} The list may be incomplete.`] : []),
  ];
  return { settings, notes };
}
