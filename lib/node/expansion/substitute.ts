import { MAX_VALUE_BYTES, TOO_LONG } from '../../base/limits';
import { Refusal } from '../../base/value-type';

/** A refusal that says enough by itself, so that a value which refers to the refused one passes it on as it is. */
export class BadReference extends Refusal {
  constructor(
    reason: string,
    readonly isPastLimit = false,
  ) {
    super(reason);
  }
}

export interface Syntax {
  /** Whether `$NAME` is a reference too. */
  readonly takesBareNames: boolean;
  /** How to keep a reference as text in this kind of file. */
  readonly advice: string;
}

export type Referred = string | Refusal | undefined;

const TOKEN = /\\\$\{?|\$\{(?:(?<name>[A-Za-z_][\w.]*)(?<ending>\}|:-))?|\$(?<bare>[A-Za-z_]\w*)|\}/g;

/** What isn't spelled like a variable may be a piece of a password, so it is not shown. */
export const mayShow = (name: string): boolean => /^(?:[A-Z_][A-Z\d_]*|[a-z_.]+)$/.test(name);

/** Replaces `${NAME}`, `${NAME:-fallback}` and `$NAME` in a text. `valueOf` is told whether the name is bare. */
export function substitute(
  text: string,
  { takesBareNames, advice }: Syntax,
  valueOf: (name: string, isBare: boolean) => Referred,
): string | Refusal {
  if (text.length > MAX_VALUE_BYTES) return new BadReference(TOO_LONG, true);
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
      return new Refusal(`it holds a \${ that is not \${NAME} or \${NAME:-fallback}. ${advice}`);
    if (ending === ':-') open += 1;
    if (!isUsed) continue;
    const literal = token === '\\$' && !takesBareNames ? token : token.replace('\\', '');
    const referred = name ?? bare;
    const value = referred === undefined ? literal : valueOf(referred, bare !== undefined);
    if (value instanceof Refusal) return value;
    if (name && ending === '}' && value === undefined)
      return new BadReference(
        `it refers to ${mayShow(name) ? `${name}, which is not set` : `a name that is not set. ${advice}`}`,
      );
    if (ending === ':-' && value) unusedFrom = open;
    result += value ?? '';
    if (result.length > MAX_VALUE_BYTES) return new BadReference(TOO_LONG, true);
  }
  return open > 0 ? new Refusal('a ${NAME:-fallback} in it is not closed') : result + text.slice(from);
}
