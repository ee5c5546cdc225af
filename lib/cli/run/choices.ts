// Tells which changes of settings may open a way in the code.
import { STAND_IN } from '../../parsers/string';
import { allOf, type When } from '../../survey/conditions';
import type { Forced, Report, ReportedCall } from '../child/protocol';
import type { Decider, Way } from '../code/conditions';
import type { Input } from '../code/inputs';
import { callsOn, siteOf } from '../code/stack';
import { narrowed } from '../code/syntax';

const MAX_COMBINATIONS = 32;

/** The calls that ran for a getter in the source. Behind a wrapper, the way there tells them apart. */
export function callsBehind(
  { kind, node, stack }: Input,
  { calls = [], files = [] }: Report,
): readonly ReportedCall[] {
  if (kind !== 'getter') return [];
  const own = calls.filter((call) => siteOf(call, files).calls.some((one) => one === node));
  return callsOn(stack).reduce(
    (left, step) => narrowed(left, (call) => callsOn(siteOf(call, files).stack).includes(step)),
    own as readonly ReportedCall[],
  );
}

/** The values that give a comparison another result than `current` does. */
function againstLiterals(
  { name, type, value: current }: Pick<ReportedCall, 'name' | 'type' | 'value'>,
  { literals, operator = '' }: Decider,
): Forced[] {
  const is = (value: unknown, what: unknown): Forced => ({
    name,
    value,
    words: [`is ${what}`, `is not ${what}`],
  });
  const isNumeric = /^(?:integer|float|port|duration|bytes)/.test(type) || typeof current === 'number';
  const comparable = [...new Set(literals)].filter((literal) => (typeof literal === 'number') === isNumeric);
  return comparable.flatMap((literal): Forced[] => {
    if (typeof literal === 'number' && /[<>]/.test(operator)) {
      const sides = [
        is(literal + 1, `above ${literal}`),
        is(literal, literal),
        is(literal - 1, `below ${literal}`),
      ];
      return sides.filter((_, index) => 1 - index !== Math.sign(Number(current) - literal));
    }
    if (literal !== current) return [is(literal, literal)];
    const other = typeof literal === 'number' ? literal + 1 : STAND_IN;
    return [{ name, value: other, words: [`is not ${literal}`, `is ${literal}`] }];
  });
}

function changesOf(call: ReportedCall, decider: Decider): Forced[] {
  const { name, type, value, choices, toggle } = call;
  if (choices.length > 0)
    return choices.filter((choice) => choice !== value).map((choice) => ({ name, value: choice }));
  // The literal that a secret is compared with must not get into a document.
  const compared = type === 'secret' ? [] : againstLiterals(call, decider);
  const inList = (change: Forced): Forced[] =>
    typeof change.value === 'string'
      ? [{ ...change, words: [`has ${change.value}`, `lacks ${change.value}`] }]
      : [];
  const changes = type.endsWith('List') ? compared.flatMap(inList) : compared;
  // A comparison with a literal is no test of whether the setting is there.
  return toggle && (changes.length === 0 || changes.some((change) => change.value === ''))
    ? [toggle]
    : changes;
}

/** Which settings a question lets a run change. */
export interface Freedom {
  /** Whether a setting, or a variable that the code reads by itself, may be changed. */
  mayChange(name: string, isVariable: boolean): boolean;
  /** Whether a condition that the parser can't follow counts as made of any of them. */
  readonly guesses: boolean;
  /** Whether the branches that the survey of a load has tried need no run. */
  readonly trustsSurvey: boolean;
}

/** The sets of changes that may open a way, the smallest first. */
export function changesFor({ deciders }: Way, report: Report, freedom: Freedom): (readonly Forced[])[] {
  const byName = new Map<string, Forced[]>();
  const guessed: Forced[][] = [];
  const surveyed = new Set<string>();
  const add = (name: string, changes: Forced[]): unknown =>
    byName.set(name, [...(byName.get(name) ?? []), ...changes]);
  const free = (calls: readonly ReportedCall[]): ReportedCall[] =>
    calls.filter(({ name }) => freedom.mayChange(name, false));
  for (const decider of deciders) {
    const { kind, name = '' } = decider;
    if (kind === 'variable' && freedom.mayChange(name, true))
      add(
        name,
        againstLiterals({ name, type: 'string', value: STAND_IN }, decider).map((change) => ({
          ...change,
          isVariable: true,
        })),
      );
    for (const call of kind === 'unknown' && freedom.guesses ? free(report.calls ?? []) : [])
      guessed.push(...changesOf(call, decider).map((change) => [change]));
    for (const call of free(callsBehind(decider, report))) {
      add(call.name, changesOf(call, decider));
      if (call.isInLoad && call.choices.length > 0 && !decider.isLoaded) surveyed.add(call.name);
    }
  }
  const trialOf = ({ name }: Forced): readonly Forced[] =>
    report.calls?.find((call) => call.name === name)?.trial ?? [];
  const isSurveyed = ([first, ...others]: readonly Forced[]): boolean =>
    freedom.trustsSurvey &&
    report.isSurveyed !== undefined &&
    others.length === 0 &&
    surveyed.has(first?.name ?? '');
  const options: When[] = [...byName.values()].map((changes) => [[], ...changes.map((change) => [change])]);
  const combinations = allOf(options)
    .filter((changes) => changes.length > 0 && !isSurveyed(changes))
    // A setting that only a trial reads comes with that trial's conditions, which nothing else may change.
    .filter(
      (changes) =>
        !changes.flatMap(trialOf).some(({ name }) => changes.some((change) => change.name === name)),
    )
    .sort((one, other) => one.length - other.length)
    .slice(0, MAX_COMBINATIONS);
  return [...combinations, ...guessed].map((changes) => [...changes.flatMap(trialOf), ...changes]);
}
