// An error may only follow from a stand-in: for an external value, or for a setting that failed before it.
import type { Report, ReportedError } from '../child/protocol';
import type { Ways } from '../code/conditions';
import { inputsOfPart } from '../code/constants';
import type { Input } from '../code/inputs';
import { callsOn, siteOf } from '../code/stack';
import { narrowed } from '../code/syntax';
import { holdsExternal } from '../deploy/external';
import type { Branch, Doubt } from './branches';
import { callsBehind } from './choices';
import type { GivenValues } from '../child/protocol/given';

const idOf = ({ code, variable, reason, message }: ReportedError): string =>
  [code, variable, reason ?? message].join('\0');

export const externalNames = ({ settings }: Report): string[] =>
  settings.flatMap(({ name, status }) => (status === 'external' ? name : []));

export interface ErrorDoubt extends Doubt {
  /** The error as the runs leave it. `isNote`: it depends on an external value, and fails nothing. */
  outcome(branches: readonly Branch[]): { error: ReportedError; isNote: boolean };
}

function noteOn(error: ReportedError, [cause, another]: readonly string[]): ReportedError {
  const { code, variable, origin, call } = error;
  const isMissing = code === 'ENV_VARIABLE_MISSING';
  const what = isMissing ? `${variable} is not set. Whether it must be` : `Whether ${variable} passes`;
  const why = another === undefined ? `${cause}, which is external` : 'an external value';
  const message = `${what} is left unchecked: that depends on ${why}.`;
  return { code: 'DEPENDS_ON_EXTERNAL', message, variable, origin, call };
}

function withCause(error: ReportedError, [cause, another]: readonly string[]): ReportedError {
  const note = `This may only follow from ${another === undefined ? `the error in ${cause}` : 'an earlier error'}.`;
  return { ...error, message: `${error.message} ${note}`, hint: `${error.hint ?? ''} ${note}`.trim() };
}

/** Whether an error would be there with real values too. */
export function doubtOfError(
  error: ReportedError,
  report: Report,
  given: GivenValues,
  ways: () => Ways,
): ErrorDoubt {
  const { errors, calls = [], files = [], settings } = report;
  const external = new Set(externalNames(report));
  const variables = new Map(
    given.layers.flat().map(({ origin, value }) => [origin.key, holdsExternal(value)]),
  );
  const failed = new Set(errors.slice(0, errors.indexOf(error)).map(({ variable }) => variable));
  const isExternal = (name: string): boolean => external.has(name) || variables.get(name) === true;
  const mayChange = (name: string, isVariable: boolean): boolean =>
    name !== error.variable &&
    (isVariable ? variables.get(name) === true : external.has(name) || failed.has(name));
  const hasStandIns = failed.size > 0 || external.size > 0 || [...variables.values()].includes(true);
  const own = hasStandIns ? calls.filter(({ name, trial }) => name === error.variable && !trial) : [];

  // The arguments of the call may be made of a stand-in, which no run is needed to tell.
  const bounds = Object.keys(settings.find(({ name }) => name === error.variable)?.rules ?? {});
  const standInsOf = (input: Input): string[] => {
    const names = input.name ? [input.name] : callsBehind(input, report).map(({ name }) => name);
    return names.filter((name) => mayChange(name, input.kind === 'variable'));
  };
  const inArguments = own.flatMap((call) => {
    const options = error.code === 'ENV_VARIABLE_MISSING' ? ['isOptional'] : call.isOutOfBounds ? bounds : [];
    return ['name', ...options].flatMap((part) => inputsOfPart(call, part, files) ?? []).flatMap(standInsOf);
  });

  /** Whether the error went away in a run that changed only stand-ins. */
  function isSettledBy({ conditions, report: again }: Branch): boolean {
    if (own.length === 0 || conditions.length === 0) return false;
    const isReached = !again.stop || again.settings.some(({ name }) => name === error.variable);
    const isOfStandIns = conditions.every(({ name, isVariable = false }) => mayChange(name, isVariable));
    return isOfStandIns && isReached && !again.errors.some((other) => idOf(other) === idOf(error));
  }

  return {
    ways: (inArguments.length > 0 ? [] : own).flatMap((executed) => {
      const { calls: getters, stack } = siteOf(executed, files);
      const [outer] = callsOn(stack);
      // A field of a class is read where the class is loaded.
      const found = (getters.length > 0 ? getters : callsOn(stack)).flatMap((call) => ways().to(call));
      return narrowed(found, (way) => outer && way.calls.includes(outer));
    }),
    mayChange,
    guesses: true,
    trustsSurvey: false,
    isSettledBy,
    outcome(branches) {
      const inBranch = branches.find(isSettledBy)?.conditions.map(({ name }) => name) ?? [];
      const causes = [...new Set([...inArguments, ...inBranch])];
      if (causes.length === 0) return { error, isNote: false };
      return causes.every(isExternal)
        ? { error: noteOn(error, causes), isNote: true }
        : { error: withCause(error, causes), isNote: false };
    },
  };
}
