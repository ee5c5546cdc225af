import { Literal } from '../../base/literal';
import type { Source, SourceContext, SourceValue, Variables } from '../../base/source';
import { Refusal } from '../../base/value-type';
import { processVariables } from '../../sources/environment';
import { type Naming, variablesSource, WHOLE_NAME } from '../../sources/variables';
import { expander } from './expand';
import type { DotenvEntry, ParsedDotenv } from './parse';

/** The first answer that is not empty, else an empty one, else none. */
function firstSet(answers: readonly (() => SourceValue | undefined)[]): string | Refusal | undefined {
  let empty: string | undefined;
  for (const answer of answers) {
    const found = answer();
    if (found?.problem !== undefined) {
      const { problem, origin } = found;
      return new Refusal(
        /^(?:its? refer|through |the (?:value is past|expanded))/.test(problem)
          ? problem
          : `through ${origin.key}, ${problem}`,
      );
    }
    const value = found?.value instanceof Literal ? found.value.text : found?.value;
    if (typeof value === 'object' || value === undefined) continue;
    if (value !== '') return String(value);
    empty = '';
  }
  return empty;
}

/** The variables of a .env file as they stand. */
export function plainVariables({ entries }: ParsedDotenv, answer = asWritten): Variables {
  return {
    name: 'dotenv',
    reportUnread: 'onRequest',
    get(key) {
      const entry = entries.get(key);
      return entry && answer(entry);
    },
    keys: () => [...entries.values()].filter((entry) => !entry.isFragment).map((entry) => entry.origin),
  };
}

function asWritten({ value, origin, problem }: DotenvEntry): SourceValue {
  return problem === undefined ? { value, origin } : { value, origin, problem };
}

/**
 * A .env file as a source that expands references. A reference gives what a getter would get: later sources
 * first, then this file, earlier sources and the environment. One to the entry's own name looks only back.
 */
export function expandingSource(parsed: ParsedDotenv, naming: Naming, context: SourceContext): Source {
  const expand = expander((name, entry) => {
    const isOwnName = name === entry.origin.key;
    const position = context.sources.indexOf(source);
    const ask = (others: readonly Source[]): (() => SourceValue | undefined)[] =>
      others.map((other) => () => other.get(name, WHOLE_NAME)).reverse();
    const own = isOwnName ? entry.previous : parsed.entries.get(name);
    return firstSet([
      ...ask(isOwnName ? [] : context.sources.slice(position + 1)),
      () => own && answer(own),
      ...ask(context.sources.slice(0, position)),
      ...processVariables()
        .map((variables) => () => variables.get(name))
        .reverse(),
    ]);
  });
  function answer(entry: DotenvEntry): SourceValue {
    const value = entry.problem === undefined ? expand(entry) : entry.value;
    return asWritten(value instanceof Refusal ? { ...entry, problem: value.reason } : { ...entry, value });
  }
  const source = variablesSource(plainVariables(parsed, answer), naming);
  return source;
}
