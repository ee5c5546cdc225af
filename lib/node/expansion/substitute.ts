import { MAX_VALUE_BYTES, TOO_LONG } from '../../base/limits';
import { Refusal } from '../../base/value-type';
import { holdsWindowsPath } from '../files/windows-path';

/** A refusal that says enough by itself, so that a value which refers to the refused one passes it on as it is. */
export class BadReference extends Refusal {
  constructor(
    reason: string,
    readonly isPastLimit = false,
  ) {
    super(reason);
  }
}

export interface Scope {
  /** Whether `$NAME` is a reference too. */
  readonly takesBareNames: boolean;
  /** How to keep a reference as text in this kind of file. */
  readonly advice: string;
  valueOf(name: string): string | Refusal | undefined;
  warn(code: string, reason: string): void;
  /** Told of each `$NAME` that stays text. */
  onBareName(name: string): void;
}

const TOKEN = /\\\$\{?|\$\{(?:(?<name>[A-Za-z_][\w.]*)(?<ending>\}|:-))?|\$(?<bare>[A-Za-z_]\w*)|\}/g;

/** What isn't spelled like a variable may be a piece of a password, so it is not shown. */
export const mayShow = (name: string): boolean => /^(?:[A-Z_][A-Z\d_]*|[a-z_.]+)$/.test(name);

function unknownName(name: string, advice: string): Refusal {
  return new BadReference(
    mayShow(name)
      ? `it refers to ${name}, which is not set`
      : `it refers to a name that is not set. ${advice}`,
  );
}

/** As in dotenv-expand, a `$NAME` that is not set is empty. */
function bareValue(name: string, scope: Scope): string | Refusal {
  const value = scope.takesBareNames ? scope.valueOf(name) : `$${name}`;
  if (!scope.takesBareNames) scope.onBareName(name);
  if (value === undefined)
    scope.warn('UNSET_REFERENCE', `a $NAME in it is not set, and is left out. ${scope.advice}`);
  return value ?? '';
}

/** Replaces `${NAME}` and `${NAME:-fallback}` in a text, and `$NAME` where the scope takes that. */
export function substitute(text: string, scope: Scope): string | Refusal {
  if (text.length > MAX_VALUE_BYTES) return new BadReference(TOO_LONG, true);
  const escape = scope.takesBareNames ? /\\\$[{A-Za-z_]/ : /\\\$\{/;
  if (escape.test(text) && (holdsWindowsPath(text) || /^\$\{?\w+\}?\\\$/.test(text)))
    scope.warn('ESCAPED_REFERENCE', 'the \\ before its $ keeps the reference as text. In a path, write /');
  let result = '';
  let from = 0;
  let open = 0;
  // While above 0: the depth of the fallback that is being passed over.
  let unusedFrom = 0;
  for (const { 0: token, groups: { name, ending, bare } = {}, index } of text.matchAll(TOKEN)) {
    const isUsed = unusedFrom === 0;
    if (isUsed) result += text.slice(from, index);
    from = index + token.length;
    if (token === '}' && open > 0) {
      if (unusedFrom === open) unusedFrom = 0;
      open -= 1;
      continue;
    }
    if (token === '${')
      return new Refusal(`it holds a \${ that is not \${NAME} or \${NAME:-fallback}. ${scope.advice}`);
    if (ending === ':-') open += 1;
    if (!isUsed) continue;
    const literal = token === '\\$' && !scope.takesBareNames ? token : token.replace('\\', '');
    const value = name ? scope.valueOf(name) : bare ? bareValue(bare, scope) : literal;
    if (value instanceof Refusal) return value;
    if (ending === '}' && value === undefined) return unknownName(name as string, scope.advice);
    if (ending === ':-' && value) unusedFrom = open;
    result += value ?? '';
    if (result.length > MAX_VALUE_BYTES) return new BadReference(TOO_LONG, true);
  }
  return open > 0 ? new Refusal('a ${NAME:-fallback} in it is not closed') : result + text.slice(from);
}
