// Compares the source of the files that ran with the getter calls that were made.
import { relative } from 'node:path';
import type { Report } from '../child/protocol';
import type { Ways } from '../code/conditions';
import { getterCallsIn, namesReadBy } from '../code/getter-calls';
import { rawReadsIn } from '../code/raw-reads';
import { siteOf } from '../code/stack';
import { type Call, fileOf, lineOf, nameOf, type Node, parseFile, sourceOf } from '../code/syntax';
import type { Branch, Doubt } from './branches';

/** A name in the project's code. */
export interface Place {
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

export const placeOf = (name: string, node: Node): Place => ({
  name,
  file: relative('.', fileOf(node).path).replaceAll('\\', '/'),
  line: lineOf(node),
});

const signatureOf = (call: Call, name: string): string =>
  [name, nameOf(call.callee), ...call.arguments.slice(1).map(sourceOf)].join('\0');

/** Tells whether a call of the source was made, or the very same call elsewhere, which would find nothing more. */
function madeIn(
  { calls = [], files = [], settings }: Report,
  countsTrials: boolean,
): (call: Call) => boolean {
  const made = calls
    .filter(({ trial }) => countsTrials || !trial)
    .flatMap((executed) => siteOf(executed, files).calls.map((call) => ({ call, name: executed.name })));
  const nodes = new Set(made.map(({ call }) => call));
  const signatures = new Set(made.map(({ call, name }) => signatureOf(call, name)));
  // An older envwise tells only the names.
  const bare = settings
    .filter(({ name }) => !calls.some((call) => call.name === name))
    .map(({ name }) => name);
  return (call) =>
    nodes.has(call) ||
    namesReadBy(call).some((name) => signatures.has(signatureOf(call, name)) || bare.includes(name));
}

/** The getter calls with a literal name that the first run did not make. */
export function unreachedCalls(report: Report): Call[] {
  const isMade = madeIn(report, false);
  const calls = (report.files ?? []).map(parseFile).flatMap(getterCallsIn);
  return calls.filter((call) => namesReadBy(call).length > 0 && !isMade(call));
}

const tests = new WeakMap<Report, (call: Call) => boolean>();

/** Whether a run, or the survey of its loads, made a call. */
export function isMadeIn({ report }: Branch, call: Call): boolean {
  if (!tests.has(report)) tests.set(report, madeIn(report, true));
  return tests.get(report)?.(call) === true;
}

/** Whether a call that was not reached is only switched off. */
export const doubtOfReach = (call: Call, ways: Ways, guesses: boolean): Doubt => ({
  ways: ways.to(call),
  mayChange: (_, isVariable) => !isVariable,
  guesses,
  trustsSurvey: true,
  sharesRuns: true,
  isSettledBy: (branch) => isMadeIn(branch, call),
});

/** Each read of `process.env` in the files that ran. */
export function rawReads({ files = [] }: Report): Place[] {
  const places = files
    .map(parseFile)
    .flatMap(rawReadsIn)
    .map(({ name, node }) => placeOf(name, node));
  return [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
}
