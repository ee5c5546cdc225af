import { MAX_DEPTH, MAX_VALUE_BYTES } from '../../base/limits';
import { Refusal } from '../../base/value-type';
import { MAX_FILE_BYTES } from '../files/access';
import type { DotenvEntry } from './parse';

export const TOO_LONG = 'the value is past the limit of 1 MiB';

/** Gives the value of a name that `entry` refers to. */
export type Resolver = (name: string, entry: DotenvEntry) => string | Refusal | undefined;

const TOKEN = /\\\$\{|\$\{(?:([A-Za-z_][\w.]*)(\}|:-))?|\}/g;

/** What isn't spelled like a variable may be a piece of a password, so it is not shown. */
function unknownName(name: string): Refusal {
  return new Refusal(
    /^(?:[A-Z_][A-Z\d_]*|[a-z_.]+)$/.test(name)
      ? `it refers to ${name}, which is not set`
      : 'it refers to a name that is not set. Single quotes keep ${ as text',
  );
}

/** Replaces `${NAME}` and `${NAME:-fallback}` in a text. */
function substitute(text: string, valueOf: (name: string) => string | Refusal | undefined): string | Refusal {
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
      return new Refusal(
        'it holds a ${ that is not ${NAME} or ${NAME:-fallback}. Single quotes keep it as text',
      );
    if (ending === ':-') open += 1;
    if (!isUsed) continue;
    const value = name === undefined ? token.replace('\\', '') : valueOf(name);
    if (value instanceof Refusal) return value;
    if (ending === '}' && value === undefined) return unknownName(name as string);
    if (ending === ':-' && value) unusedFrom = open;
    result += value ?? '';
    if (result.length > MAX_VALUE_BYTES) return new Refusal(TOO_LONG);
  }
  return open > 0 ? new Refusal('a ${NAME:-fallback} in it is not closed') : result + text.slice(from);
}

/** The entries being expanded, outermost first. Expansion is synchronous, and may pass through several files. */
const chain: DotenvEntry[] = [];

/** Gives a function that expands the entries of one file, each at most once. */
export function expander(resolve: Resolver): (entry: DotenvEntry) => string | Refusal {
  const done = new Map<DotenvEntry, string | Refusal>();
  let total = 0;
  return (entry) => {
    if (entry.isSingleQuoted || !entry.value.includes('${')) return entry.value;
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
      let result = substitute(entry.value, (name) => resolve(name, entry));
      total += typeof result === 'string' ? result.length : 0;
      if (total > MAX_FILE_BYTES) result = new Refusal('the expanded file is past the limit of 16 MiB');
      done.set(entry, result);
      return result;
    } finally {
      chain.pop();
    }
  };
}
