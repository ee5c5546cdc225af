import type { Source, SourceContext, Variables } from '../../base/source';
import { variablesSource, WHOLE_NAME } from '../../sources/variables';
import { type Expanded, expander, sourcesAround, withResult } from '../expansion/expander';
import { type DotenvEntry, entryWarning } from './parse';
import { isSystemVariable } from './system-variables';

const LOST = "the system's own variable of this name wins over the line. Give the setting another name";

/** An open .env file. */
export interface EntriesSource extends Source {
  readonly entries: ReadonlyMap<string, DotenvEntry>;
  /** Warns if an entry loses to a variable that the system sets by itself. */
  warnIfLost(entry: DotenvEntry): void;
}

/** The entries of a .env file as a source. A reference to the entry's own name looks only back. */
export function entriesSource(
  entries: EntriesSource['entries'],
  options: { prefix?: string | undefined; expand?: boolean | 'all' | undefined },
  context: SourceContext,
): EntriesSource {
  const expand = expander<DotenvEntry>({
    takesBareNames: options.expand === 'all',
    advice: `Single quotes keep ${options.expand === 'all' ? '$' : '${'} as text`,
    sourcesFor(name, { origin, previous }) {
      const [earlier, later] = sourcesAround(source, context);
      return name === origin.key
        ? [...earlier, { get: () => previous && answer(previous) }]
        : [...earlier, source, ...later];
    },
    warn: (code, reason, entry) => context.warn(entryWarning(code, reason, entry)),
  });

  function answer(entry: DotenvEntry): Expanded {
    const { value, origin, loss, quote } = entry;
    if (loss) return { value, origin, problem: loss.reason };
    return withResult({ value, origin }, options.expand && quote !== "'" ? expand(entry) : value);
  }

  function warnIfLost(entry: DotenvEntry): void {
    const { key } = entry.origin;
    const above = sourcesAround(source, context)[1].filter(
      (one) => one.name === 'environment' && one.variableFor?.(key) === key,
    );
    const { value, origin } = above.at(-1)?.get(key, WHOLE_NAME) ?? {};
    if (origin?.source === 'environment' && value && value !== entry.value && isSystemVariable(key, value))
      context.warn(entryWarning('DOTENV_SYSTEM_VARIABLE', LOST, entry));
  }

  const variables: Variables = {
    name: 'dotenv',
    reportUnread: 'onRequest',
    get(key) {
      const entry = entries.get(key);
      if (entry) warnIfLost(entry);
      return entry && answer(entry);
    },
    keys: () => [...entries.values()].filter((entry) => !entry.isFragment).map((entry) => entry.origin),
  };
  const source = { ...variablesSource(variables, options), entries, warnIfLost };
  return source;
}
