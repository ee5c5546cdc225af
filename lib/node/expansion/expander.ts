import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import type { Origin, Source, SourceContext, SourceValue } from '../../base/source';
import { Refusal } from '../../base/value-type';
import { processVariables } from '../../sources/environment';
import { WHOLE_NAME } from '../../sources/variables';
import { MAX_FILE_BYTES } from '../files/limits';
import { holdsWindowsPath } from '../files/windows-path';
import { BadReference, mayShow, type Referred, substitute, type Syntax } from './substitute';

/** Text that may hold references. */
export interface Template {
  readonly value: string;
  readonly origin: Origin;
}

/** A source's answer, with the refusal behind its `problem` where expanding it failed. */
export type Expanded = SourceValue & { readonly refusal?: Refusal };

export const withResult = (found: SourceValue, result: unknown): Expanded =>
  result instanceof Refusal
    ? { ...found, problem: result.reason, refusal: result }
    : { ...found, value: result };

/** What one kind of file brings to the expansion of its entries. */
interface Rules<T> extends Syntax {
  /** What a reference asks, lowest first. The environment lies beneath it all. */
  sourcesFor(name: string, entry: T): readonly Pick<Source, 'get'>[];
  warn(code: string, reason: string, entry: T): void;
}

/** The open sources before and after one. While it is being opened, all are before it. */
export function sourcesAround(source: Source, { sources }: SourceContext): [Source[], Source[]] {
  const position = sources.includes(source) ? sources.indexOf(source) : sources.length;
  return [sources.slice(0, position), sources.slice(position + 1)];
}

/** What a reference gives. As for a getter, the highest value that is not empty wins. */
function referredValue(name: string, sources: readonly Pick<Source, 'get'>[]): Referred {
  let empty: string | undefined;
  for (const source of [...processVariables(), ...sources].reverse()) {
    const found: Expanded | undefined = source.get(name, WHOLE_NAME);
    if (found?.refusal instanceof BadReference) return found.refusal;
    if (found?.problem !== undefined)
      return new BadReference(`through ${found.origin.key}, ${found.problem}`);
    const value = found?.value instanceof Literal ? found.value.text : found?.value;
    if (value === '') empty = '';
    else if (typeof value !== 'object' && value !== undefined) return String(value);
  }
  return empty;
}

const ESCAPED = 'the \\ before its $ keeps the reference as text. In a path, write /';
const unexpanded = (name: string): string =>
  `$${name} stays text, although that name is set. Write \${${name}}, or use expand: 'all' (--expand-all in the command)`;

/** The entries being expanded, outermost first. Expansion is synchronous, and may pass through several files. */
const chain: Template[] = [];
/** Looks at names that are no references. They wait until the chain is empty, where they can close no cycle. */
const waiting: (() => void)[] = [];

/** Gives a function that expands the entries of one file, each at most once. */
export function expander<T extends Template>(rules: Rules<T>): (entry: T) => string | Refusal {
  const done = new Map<T, string | Refusal>();
  let total = 0;

  function valueOf(name: string, isBare: boolean, entry: T): Referred {
    if (isBare && !rules.takesBareNames) {
      waiting.push(() => {
        if (valueOf(name, false, entry) !== undefined)
          rules.warn('UNEXPANDED_REFERENCE', unexpanded(mayShow(name) ? name : 'NAME'), entry);
      });
      return `$${name}`;
    }
    const value = referredValue(name, rules.sourcesFor(name, entry));
    // As in dotenv-expand, a `$NAME` that is not set is empty.
    if (isBare && value === undefined)
      rules.warn('UNSET_REFERENCE', `a $NAME in it is not set, and is left out. ${rules.advice}`, entry);
    return value;
  }

  return (entry) => {
    const { value: text } = entry;
    const known = text.includes('$') ? done.get(entry) : text;
    if (known !== undefined) return known;
    if (chain.includes(entry)) {
      const names = [...chain.slice(chain.indexOf(entry)), entry].map(({ origin }) => origin.key);
      return new BadReference(`its references form a cycle: ${names.join(' -> ')}`);
    }
    if (chain.length === MAX_DEPTH)
      return new BadReference(`its references go past the limit of ${MAX_DEPTH} levels`, true);
    const escape = rules.takesBareNames ? /\\\$[{A-Za-z_]/ : /\\\$\{/;
    if (escape.test(text) && (holdsWindowsPath(text) || /^\$\{?\w+\}?\\\$/.test(text)))
      rules.warn('ESCAPED_REFERENCE', ESCAPED, entry);
    chain.push(entry);
    let result: string | Refusal;
    try {
      result = substitute(text, rules, (name, isBare) => valueOf(name, isBare, entry));
    } finally {
      chain.pop();
    }
    total += typeof result === 'string' ? result.length : 0;
    if (total > MAX_FILE_BYTES)
      result = new BadReference('the expanded file is past the limit of 16 MiB', true);
    done.set(entry, result);
    if (chain.length === 0) for (const look of waiting.splice(0)) look();
    return result;
  };
}
