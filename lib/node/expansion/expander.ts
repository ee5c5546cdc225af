import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import type { Origin, Source, SourceValue } from '../../base/source';
import { Refusal } from '../../base/value-type';
import { processVariables } from '../../sources/environment';
import { WHOLE_NAME } from '../../sources/variables';
import { MAX_FILE_BYTES } from '../files/limits';
import { BadReference, mayShow, substitute } from './substitute';

/** Text that may hold references. */
export interface Template {
  readonly value: string;
  readonly origin: Origin;
}

/** A source's answer, with the refusal behind its `problem` where expanding it failed. */
export interface Expanded extends SourceValue {
  readonly refusal?: Refusal;
}

/** What one kind of file brings to the expansion of its entries. */
interface Rules<T> {
  readonly takesBareNames: boolean;
  readonly advice: string;
  valueOf(name: string, entry: T): string | Refusal | undefined;
  warn(code: string, reason: string, entry: T): void;
}

type Answer = () => Expanded | undefined;

/** What a reference gives: as for a getter, later sources first, then its own file, earlier ones, the environment. */
export function referredValue(
  name: string,
  later: readonly Source[],
  own: Answer,
  earlier: readonly Source[],
): string | Refusal | undefined {
  const ask = (sources: readonly Source[]): Answer[] =>
    sources.map((source) => () => source.get(name, WHOLE_NAME)).reverse();
  let empty: string | undefined;
  for (const answer of [...ask(later), own, ...ask(earlier), ...ask(processVariables())]) {
    const { value: given, problem, refusal, origin } = answer() ?? {};
    if (refusal instanceof BadReference) return refusal;
    if (problem !== undefined) return new BadReference(`through ${origin?.key}, ${problem}`);
    const value = given instanceof Literal ? given.text : given;
    if (value === '') empty = '';
    else if (typeof value !== 'object' && value !== undefined) return String(value);
  }
  return empty;
}

/** The entries being expanded, outermost first. Expansion is synchronous, and may pass through several files. */
const chain: Template[] = [];
/** Looks at names that are no references. They wait until the chain is empty, where they can close no cycle. */
const waiting: (() => void)[] = [];

/** Gives a function that expands the entries of one file, each at most once. */
export function expander<T extends Template>(rules: Rules<T>): (entry: T) => string | Refusal {
  const done = new Map<T, string | Refusal>();
  let total = 0;

  function warnIfSet(names: ReadonlySet<string>, entry: T): void {
    const name = [...names].find((one) => rules.valueOf(one, entry) !== undefined);
    if (name === undefined) return;
    const shown = mayShow(name) ? name : 'NAME';
    const reason = `$${shown} stays text, although that name is set. Write \${${shown}}, or use expand: 'all' (--expand-all in the command)`;
    rules.warn('UNEXPANDED_REFERENCE', reason, entry);
  }

  function expandOnce(entry: T): string | Refusal {
    const bareNames = new Set<string>();
    const result = substitute(entry.value, {
      ...rules,
      valueOf: (name) => rules.valueOf(name, entry),
      warn: (code, reason) => rules.warn(code, reason, entry),
      onBareName: (name) => bareNames.add(name),
    });
    waiting.push(() => warnIfSet(bareNames, entry));
    total += typeof result === 'string' && result !== entry.value ? result.length : 0;
    return total > MAX_FILE_BYTES
      ? new BadReference('the expanded file is past the limit of 16 MiB', true)
      : result;
  }

  return (entry) => {
    const known = entry.value.includes('$') ? done.get(entry) : entry.value;
    if (known !== undefined) return known;
    if (chain.includes(entry)) {
      const names = [...chain.slice(chain.indexOf(entry)), entry].map(({ origin }) => origin.key);
      return new BadReference(`its references form a cycle: ${names.join(' -> ')}`);
    }
    if (chain.length === MAX_DEPTH)
      return new BadReference(`its references go past the limit of ${MAX_DEPTH} levels`, true);
    chain.push(entry);
    try {
      done.set(entry, expandOnce(entry));
    } finally {
      chain.pop();
    }
    if (chain.length === 0) for (const look of waiting.splice(0)) look();
    return done.get(entry) as string | Refusal;
  };
}
