// Tells which changes of settings may open a way in the code.
import { STAND_IN } from '../../parsers/string';
import { allOf } from '../../survey/conditions';
import type { Forced, Report, ReportedCall } from '../child/protocol';
import type { Decider, Way } from '../code/conditions';
import type { Input } from '../code/inputs';
import { callsOn, siteOf } from '../code/stack';
import { ancestorsOf, narrowed, type Node, textOf } from '../code/syntax';

const MAX_COMBINATIONS = 32;

/** The calls that ran for a getter in the source. Behind a wrapper, the way there tells them apart. */
export function callsBehind(
  { kind, node, stack }: Input,
  { calls = [], files = [] }: Report,
): readonly ReportedCall[] {
  if (kind !== 'getter') return [];
  const stepsOf = (call: ReportedCall): Node[] => callsOn(siteOf(call, files).stack);
  const own = calls.filter((call) => siteOf(call, files).calls.some((one) => one === node));
  const steps = callsOn(stack);
  const isInWrapper = ancestorsOf(node).some((around) => stack?.functions.includes(around));
  // A call that spells a name, as `flag('TLS')` does, is no other setting's even where it did not run.
  const named = isInWrapper && textOf(steps[0]?.arguments[0]) !== undefined ? steps[0] : undefined;
  const through = own.filter((call) => !named || stepsOf(call).includes(named));
  return steps.reduce((left, step) => narrowed(left, (call) => stepsOf(call).includes(step)), through);
}

/** The values that give a comparison another result than the current one does. */
function againstLiterals(
  { name, type, value: current }: Pick<ReportedCall, 'name' | 'type' | 'value'>,
  { literals, operator = '' }: Decider,
): Forced[] {
  const [holds, fails] = type.endsWith('List') ? ['has', 'lacks'] : ['is', 'is not'];
  const change = (value: unknown, what = value): Forced => ({
    name,
    value,
    words: [`${holds} ${what}`, `${fails} ${what}`],
  });
  const isNumeric = /^(?:integer|float|port|duration|bytes)$/.test(type) || typeof current === 'number';
  const comparable = [...new Set(literals)].filter((literal) => (typeof literal === 'number') === isNumeric);
  // A value that the code doesn't name comes last, as a `switch` may refuse it.
  comparable.sort((one, other) => Number(one === current) - Number(other === current));
  return comparable.flatMap((literal): Forced[] => {
    if (typeof literal === 'number' && /[<>]/.test(operator)) {
      const sides = [
        change(literal - 1, `below ${literal}`),
        change(literal),
        change(literal + 1, `above ${literal}`),
      ];
      return sides.filter(
        ({ value }) => Math.sign(Number(value) - literal) !== Math.sign(Number(current) - literal),
      );
    }
    if (literal !== current) return [change(literal)];
    // A table has no row for any other value.
    if (operator === 'in') return [];
    const other = typeof literal === 'number' ? literal + 1 : STAND_IN;
    return [{ name, value: other, words: [`is not ${literal}`, `is ${literal}`] }];
  });
}

function changesOf(call: ReportedCall, decider: Decider): Forced[] {
  const { name, type, value, choices, toggle } = call;
  if (choices.length > 0)
    return choices.filter((choice) => choice !== value).map((choice) => ({ name, value: choice }));
  // The literal that a secret is compared with must not get into a document.
  const changes = type === 'secret' ? [] : againstLiterals(call, decider);
  const asksIfSet = changes.length === 0 || decider.literals.includes('');
  return toggle && asksIfSet ? [toggle] : changes;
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
  const free = (report.calls ?? []).filter(({ name }) => freedom.mayChange(name, false));
  const singles: Forced[] = [];
  const guessed: Forced[] = [];
  const surveyed = new Set<string>();
  for (const decider of deciders) {
    const { kind, name = '' } = decider;
    if (kind === 'variable' && freedom.mayChange(name, true)) {
      const changes = againstLiterals({ name, type: 'string', value: STAND_IN }, decider);
      singles.push(...changes.map((change) => ({ ...change, isVariable: true })));
    }
    if (kind === 'unknown' && freedom.guesses)
      guessed.push(...free.flatMap((call) => changesOf(call, decider)));
    for (const call of callsBehind(decider, report).filter((one) => free.includes(one))) {
      singles.push(...changesOf(call, decider));
      const isSurveyed = report.isSurveyed !== undefined && call.isInLoad && call.choices.length > 0;
      if (isSurveyed && freedom.trustsSurvey && !decider.isLoaded) surveyed.add(call.name);
    }
  }
  const names = [...new Set(singles.map(({ name }) => name))];
  const changedOrNot = (name: string): Forced[][] => [
    [],
    ...singles.filter((one) => one.name === name).map((one) => [one]),
  ];
  const combinations = allOf(names.map(changedOrNot))
    .filter((changes) => changes.length > 1)
    .sort((one, other) => one.length - other.length)
    .slice(0, MAX_COMBINATIONS);
  const alone = singles.filter(({ name }) => !surveyed.has(name));
  // A setting that only the survey of a load has read comes with the conditions that led there.
  const wayTo = ({ name }: Forced): readonly Forced[] => free.find((call) => call.name === name)?.trial ?? [];
  const sets = [...alone.map((one) => [one]), ...combinations, ...guessed.map((one) => [one])];
  return sets.map((changes) => [...changes.flatMap(wayTo), ...changes]);
}
