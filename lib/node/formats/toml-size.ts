import { MAX_DEPTH, MAX_ITEMS } from '../../base/limits';
import { TOO_DEEP, TOO_MANY_ITEMS } from '../files/limits';
import { stringEnd } from './string-end';

/** The keys met so far in one table, as they were written. */
type Keys = Map<string, Keys>;

const TOKEN = /"""|'''|#[^\n]*|["'=,.[\]{}\n]|[^\s"'#=,.[\]{}]+/g;

/**
 * The limit that a TOML text is past, found before the parser builds anything. What is malformed is left
 * to the parser.
 */
export function tomlExcess(text: string): string | undefined {
  const root: Keys = new Map();
  let section = root;
  /** The open inline tables, and `undefined` for each open array. */
  const open: (Keys | undefined)[] = [];
  let path: string[] = [];
  let state: 'key' | 'header' | 'arrayHeader' | 'value' = 'key';
  let isItemDue = false;
  let count = 0;

  /** Counts the keys of `path` that are new, and gives the table at its end. */
  function enter(from: Keys, isFresh: boolean): Keys {
    const table = path.reduce((outer, key, index) => {
      if (!outer.has(key)) count += 1;
      const inner: Keys = (isFresh && index === path.length - 1 ? undefined : outer.get(key)) ?? new Map();
      outer.set(key, inner);
      return inner;
    }, from);
    path = [];
    return table;
  }

  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    const isString = token[0] === '"' || token[0] === "'";
    if (isString) TOKEN.lastIndex = stringEnd(text, TOKEN.lastIndex, token, token[0] === '"');
    if (token === '\n' && open.length === 0) [state, path.length] = ['key', 0];
    if (token === '\n' || token === '.' || token[0] === '#') continue;
    if (isItemDue && token !== ']') count += 1;
    isItemDue = false;
    if (token === ']' && (state === 'header' || state === 'arrayHeader')) {
      section = enter(root, state === 'arrayHeader');
      if (state === 'arrayHeader') count += 1;
      state = 'value';
    } else if (token === '[' && state !== 'value') state = state === 'key' ? 'header' : 'arrayHeader';
    else if (token === '=') {
      enter(open.at(-1) ?? section, false);
      state = 'value';
    } else if (token === ']' || token === '}') {
      open.pop();
      state = 'value';
    } else if (token === '[' || token === '{' || token === ',') {
      if (token !== ',') open.push(token === '{' ? new Map() : undefined);
      state = open.at(-1) ? 'key' : 'value';
      isItemDue = state === 'value';
    } else if (state !== 'value')
      path.push(isString ? text.slice(match.index + 1, TOKEN.lastIndex - 1) : token);
    if (count > MAX_ITEMS) return TOO_MANY_ITEMS;
    if (path.length > MAX_DEPTH || open.length > MAX_DEPTH) return TOO_DEEP;
  }
  return undefined;
}
