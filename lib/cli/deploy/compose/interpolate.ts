// Interpolation by the Compose specification. It has more forms than the `${…}` of our own files, and `$$` for `\$`.
import { MAX_DEPTH, MAX_VALUE_BYTES } from '../../../base/limits';
import { Refusal, tooLong } from '../../../base/value-type';
import { shown } from '../builder';
import { EXTERNAL, holdsExternal } from '../external';

/** One reference in a text. */
export interface Use {
  readonly name: string;
  /** Whether it says what to do without a value. */
  readonly isOptional: boolean;
  /** Whether Compose stops without a value. */
  readonly isDemanded?: boolean;
  /** Whether it has no braces. */
  readonly isBare?: boolean;
  /** Whether it looks like a dollar sign in a password, as in `pa$word`. */
  readonly isStray?: boolean;
}

/** Gives the value of a name. Without one, only the host can supply it. */
type Lookup = (use: Use) => string | undefined;

const TOKEN = /\$(?:\$|([a-z_]\w*)|\{(?:([a-z_]\w*)(\}|:?[-+?]))?)|[{}]/gi;
export const MALFORMED = new Refusal('it holds a ${ that Compose refuses. Write $$ for a dollar sign');

/** The template that gives this very text. */
export const literal = (text: string): string => text.replaceAll('$', () => '$$');

/** An open `${NAME:-…`, or a brace inside one. */
interface Level {
  /** Whether its text goes into the result. */
  readonly isUsed: boolean;
  readonly close: string;
}

/** What `${NAME<operator>…}` gives. `undefined` stands for the text after the operator. */
function outcome(name: string, operator: string, value: string | undefined): string | Refusal | undefined {
  const isBlank = value === '' && operator.startsWith(':');
  if (operator.endsWith('-')) return isBlank ? undefined : value;
  if (operator === '}') return value ?? EXTERNAL;
  if (value === undefined || holdsExternal(value)) return EXTERNAL;
  if (operator.endsWith('+')) return isBlank ? '' : undefined;
  return isBlank ? new Refusal(`it requires ${shown(name)}, which is empty`) : value;
}

/** Replaces `$NAME`, `${NAME}`, and the forms with `-`, `+` and `?`, which nest. */
export function interpolate(text: string, lookUp: Lookup): string | Refusal {
  const levels: Level[] = [];
  let result = '';
  let from = 0;
  for (const { 0: token, 1: bare, 2: braced, 3: operator = '}', index } of text.matchAll(TOKEN)) {
    const isUsed = levels.at(-1)?.isUsed ?? true;
    const name = bare ?? braced;
    const before = text.slice(from, index);
    let piece: string | Refusal | undefined = token === '$$' ? '$' : token;
    from = index + token.length;
    if (token === '${') return MALFORMED;
    if (token === '}') piece = levels.pop()?.close ?? token;
    else if (token === '{' && levels.length > 0) levels.push({ isUsed, close: '}' });
    else if (name !== undefined) {
      const isBare = bare !== undefined;
      const isStray = isBare && (/[a-z]/.test(name) || /[^\s:/@=,;._"'([-]$/.test(before));
      const [isOptional, isDemanded] = [/[-+]/.test(operator), operator.endsWith('?')];
      const value = isUsed ? lookUp({ name, isOptional, isDemanded, isBare, isStray }) : '';
      piece = isUsed ? outcome(name, operator, value) : '';
      if (operator !== '}') levels.push({ isUsed: piece === undefined, close: '' });
    }
    if (piece instanceof Refusal) return piece;
    if (isUsed) result += before + (piece ?? '');
    if (result.length > MAX_VALUE_BYTES) return tooLong();
    if (levels.length > MAX_DEPTH)
      return new Refusal(`its references go past the limit of ${MAX_DEPTH} levels`);
  }
  return levels.length > 0 ? MALFORMED : result + text.slice(from);
}
