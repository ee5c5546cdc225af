import type { Source, SourceContext, SourceValue, Variables } from '../../base/source';
import { Refusal } from '../../base/value-type';
import { type Naming, variablesSource } from '../../sources/variables';
import { expander, referredValue } from '../files/expand';
import type { DotenvEntry, ParsedDotenv } from './parse';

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

/** A .env file as a source that expands references. One to the entry's own name looks only back. */
export function expandingSource(parsed: ParsedDotenv, naming: Naming, context: SourceContext): Source {
  const expand = expander<DotenvEntry>((name, entry) => {
    const { sources } = context;
    const isOwnName = name === entry.origin.key;
    const position = sources.indexOf(source);
    const own = isOwnName ? entry.previous : parsed.entries.get(name);
    const later = isOwnName ? [] : sources.slice(position + 1);
    return referredValue(name, later, () => own && answer(own), sources.slice(0, position));
  }, 'Single quotes keep ${ as text');
  function answer(entry: DotenvEntry): SourceValue {
    const value = entry.problem === undefined && !entry.isSingleQuoted ? expand(entry) : entry.value;
    return asWritten(value instanceof Refusal ? { ...entry, problem: value.reason } : { ...entry, value });
  }
  const source = variablesSource(plainVariables(parsed, answer), naming);
  return source;
}
