import type { Source, SourceContext, Variables } from '../../base/source';
import { Refusal } from '../../base/value-type';
import { variablesSource, WHOLE_NAME } from '../../sources/variables';
import { type Expanded, expander, referredValue } from '../expansion/expander';
import { type DotenvEntry, entryWarning } from './parse';
import { lossToSystem } from './system-variables';

/** The entries of a .env file as a source. A reference to the entry's own name looks only back. */
export function entriesSource(
  entries: ReadonlyMap<string, DotenvEntry>,
  options: { prefix?: string | undefined; expand?: boolean | 'all' | undefined },
  context: SourceContext,
): Source {
  const later = (): Source[] => context.sources.slice(context.sources.indexOf(source) + 1);
  const expand = expander<DotenvEntry>({
    takesBareNames: options.expand === 'all',
    advice: `Single quotes keep ${options.expand === 'all' ? '$' : '${'} as text`,
    valueOf(name, entry) {
      const isOwnName = name === entry.origin.key;
      const own = isOwnName ? entry.previous : entries.get(name);
      const earlier = context.sources.slice(0, context.sources.indexOf(source));
      return referredValue(name, isOwnName ? [] : later(), () => own && answer(own), earlier);
    },
    warn: (code, reason, entry) => context.warn(entryWarning(code, reason, entry)),
  });

  function answer(entry: DotenvEntry): Expanded {
    const { value, origin, problem } = entry;
    if (problem !== undefined) return { value, origin, problem };
    const result = options.expand && !entry.isSingleQuoted ? expand(entry) : value;
    return result instanceof Refusal
      ? { value, origin, problem: result.reason, refusal: result }
      : { value: result, origin };
  }

  const variables: Variables = {
    name: 'dotenv',
    reportUnread: 'onRequest',
    get(key) {
      const entry = entries.get(key);
      if (!entry) return undefined;
      const above = later().find((one) => one.name === 'environment' && one.variableFor?.(key) === key);
      const warning = lossToSystem(entry, above?.get(key, WHOLE_NAME));
      if (warning) context.warn(warning);
      return answer(entry);
    },
    keys: () => [...entries.values()].filter((entry) => !entry.isFragment).map((entry) => entry.origin),
  };
  const source = variablesSource(variables, options);
  return source;
}
