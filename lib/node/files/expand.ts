import { MAX_DEPTH, MAX_VALUE_BYTES } from '../../base/limits';
import { Literal } from '../../base/literal';
import type { Origin, Source, SourceValue } from '../../base/source';
import { Refusal, tooLong } from '../../base/value-type';
import { processVariables } from '../../sources/environment';
import { WHOLE_NAME } from '../../sources/variables';
import { MAX_FILE_BYTES } from './limits';

/** Text that may hold references. */
export interface Template {
  readonly value: string;
  readonly origin: Origin;
}

/** Gives the value of a name that `entry` refers to. */
type Resolver<T> = (name: string, entry: T) => string | Refusal | undefined;

type Answer = () => SourceValue | undefined;

/** The first answer that is not empty, else an empty one, else none. */
function firstSet(answers: readonly Answer[]): string | Refusal | undefined {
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

/** What a reference gives: as for a getter, later sources first, then its own file, earlier ones, the environment. */
export function referredValue(
  name: string,
  later: readonly Source[],
  own: Answer,
  earlier: readonly Source[],
): string | Refusal | undefined {
  const ask = (sources: readonly Source[]): Answer[] =>
    sources.map((source) => () => source.get(name, WHOLE_NAME)).reverse();
  const environment = processVariables().map((variables) => () => variables.get(name));
  return firstSet([...ask(later), own, ...ask(earlier), ...environment.reverse()]);
}

const TOKEN = /\\\$\{|\$\{(?:([A-Za-z_][\w.]*)(\}|:-))?|\}/g;

/** What isn't spelled like a variable may be a piece of a password, so it is not shown. */
function unknownName(name: string, advice: string): Refusal {
  return new Refusal(
    /^(?:[A-Z_][A-Z\d_]*|[a-z_.]+)$/.test(name)
      ? `it refers to ${name}, which is not set`
      : `it refers to a name that is not set. ${advice}`,
  );
}

/** Replaces `${NAME}` and `${NAME:-fallback}` in a text. */
function substitute(
  text: string,
  valueOf: (name: string) => string | Refusal | undefined,
  advice: string,
): string | Refusal {
  if (text.length > MAX_VALUE_BYTES) return tooLong();
  let result = '';
  let from = 0;
  let open = 0;
  // While above 0: the depth of the fallback that is being passed over.
  let unusedFrom = 0;
  for (const { 0: token, 1: name, 2: ending, index } of text.matchAll(TOKEN)) {
    const isUsed = unusedFrom === 0;
    if (isUsed) result += text.slice(from, index);
    from = index + token.length;
    if (token === '}' && open > 0) {
      if (unusedFrom === open) unusedFrom = 0;
      open -= 1;
      continue;
    }
    if (token === '${')
      return new Refusal(`it holds a \${ that is not \${NAME} or \${NAME:-fallback}. ${advice}`);
    if (ending === ':-') open += 1;
    if (!isUsed) continue;
    const value = name === undefined ? token.replace('\\', '') : valueOf(name);
    if (value instanceof Refusal) return value;
    if (ending === '}' && value === undefined) return unknownName(name as string, advice);
    if (ending === ':-' && value) unusedFrom = open;
    result += value ?? '';
    if (result.length > MAX_VALUE_BYTES) return tooLong();
  }
  return open > 0 ? new Refusal('a ${NAME:-fallback} in it is not closed') : result + text.slice(from);
}

/** The entries being expanded, outermost first. Expansion is synchronous, and may pass through several files. */
const chain: Template[] = [];

/**
 * Gives a function that expands the entries of one file, each at most once.
 * @param advice How to keep `${` as text in this kind of file.
 */
export function expander<T extends Template>(
  resolve: Resolver<T>,
  advice: string,
): (entry: T) => string | Refusal {
  const done = new Map<T, string | Refusal>();
  let total = 0;
  return (entry) => {
    if (!entry.value.includes('${')) return entry.value;
    const known = done.get(entry);
    if (known !== undefined) return known;
    if (chain.includes(entry)) {
      const names = [...chain.slice(chain.indexOf(entry)), entry].map(({ origin }) => origin.key);
      return new Refusal(`its references form a cycle: ${names.join(' -> ')}`);
    }
    if (chain.length === MAX_DEPTH)
      return new Refusal(`its references go past the limit of ${MAX_DEPTH} levels`);
    chain.push(entry);
    try {
      let result = substitute(entry.value, (name) => resolve(name, entry), advice);
      total += typeof result === 'string' ? result.length : 0;
      if (total > MAX_FILE_BYTES) result = new Refusal('the expanded file is past the limit of 16 MiB');
      done.set(entry, result);
      return result;
    } finally {
      chain.pop();
    }
  };
}
