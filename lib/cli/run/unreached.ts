// Compares the source of the files that ran with the getter calls that were made.
import type { Report } from '../child/protocol';
import type { Ways } from '../code/conditions';
import { getterCallsIn, namesReadBy } from '../code/getter-calls';
import { placeOf } from '../code/places';
import { rawReadsIn } from '../code/raw-reads';
import { siteOf } from '../code/stack';
import { type Call, nameOf, parseFile, sourceOf } from '../code/syntax';
import type { Doubt } from './branches';

/** A name in the project's code. */
export interface Place {
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

const signatureOf = (call: Call, name: string): string =>
  [name, nameOf(call.callee), ...call.arguments.slice(1).map(sourceOf)].join('\0');

/** Whether a run made a call of the source, or the very same call elsewhere, which would find nothing more. */
export function isMadeIn({ calls = [], files = [], settings }: Report, call: Call): boolean {
  const names = namesReadBy(call);
  const isSame = (made: Call, name: string): boolean =>
    made === call || (names.includes(name) && signatureOf(made, name) === signatureOf(call, name));
  // An older envwise tells only the names.
  const isBare = (name: string): boolean => names.includes(name) && !calls.some((one) => one.name === name);
  if (settings.some(({ name }) => isBare(name))) return true;
  return calls.some((executed) => siteOf(executed, files).calls.some((made) => isSame(made, executed.name)));
}

/** The getter calls with a literal name that the first run did not make. */
export function unreachedCalls(report: Report): Call[] {
  const unsurveyed = { ...report, calls: report.calls?.filter(({ trial }) => !trial) };
  const calls = (report.files ?? []).map(parseFile).flatMap(getterCallsIn);
  return calls.filter((call) => namesReadBy(call).length > 0 && !isMadeIn(unsurveyed, call));
}

/** Whether a call that was not reached is only switched off. */
export const doubtOfReach = (call: Call, ways: Ways, guesses: boolean): Doubt => ({
  ways: ways.to(call),
  mayChange: (_, isVariable) => !isVariable,
  guesses,
  trustsSurvey: true,
  sharesRuns: true,
  isSettledBy: (branch) => isMadeIn(branch.report, call),
});

/** Each read of `process.env` in the files that ran. */
export function rawReads({ files = [] }: Report): Place[] {
  const places = files
    .map(parseFile)
    .flatMap(rawReadsIn)
    .map(({ name, node }) => ({ name, ...placeOf(node) }));
  return [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
}
