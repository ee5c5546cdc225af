// @ts-expect-error It is an ES module, which the build puts inside the command.
import jsTokens from 'js-tokens';

export interface Token {
  readonly kind: 'name' | 'text' | 'number' | 'pattern' | 'other';
  /** As it is written, but that a `text` has its content. */
  readonly value: string;
  readonly line: number;
  readonly column: number;
  /** For an opening bracket, the index of the one that closes it. */
  end?: number;
}

const KINDS: Partial<Record<string, Token['kind']>> = {
  IdentifierName: 'name',
  StringLiteral: 'text',
  NoSubstitutionTemplate: 'text',
  NumericLiteral: 'number',
  RegularExpressionLiteral: 'pattern',
};
const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

const contentOf = (literal: string): string =>
  literal.slice(1, -1).replace(/\\(.)/g, (_, character: string) => ESCAPES[character] ?? character);

/** The tokens of JavaScript or TypeScript, without space and comments. `?.` is given as `.`. */
export function tokensOf(source: string, jsx: boolean): Token[] {
  const tokens: Token[] = [];
  const open: Token[] = [];
  let [line, column] = [1, 1];
  for (const { type, value } of jsx ? jsTokens(source, { jsx }) : jsTokens(source)) {
    if (!/Space|Terminator|Comment|JSXText/.test(type)) {
      const kind = KINDS[type] ?? 'other';
      const token: Token = {
        kind,
        value: kind === 'text' ? contentOf(value) : value === '?.' ? '.' : value,
        line,
        column,
      };
      if (type === 'Punctuator' && '([{'.includes(value)) open.push(token);
      else if (type === 'Punctuator' && ')]}'.includes(value))
        Object.assign(open.pop() ?? {}, { end: tokens.length });
      tokens.push(token);
    }
    const lines = value.split(/\r\n?|[\n\u2028\u2029]/);
    line += lines.length - 1;
    column = (lines.length > 1 ? 1 : column) + (lines.at(-1)?.length ?? 0);
  }
  return tokens;
}

/** Whether the tokens from `start` on are these words and signs. No text counts as one. */
export function spells(tokens: readonly Token[], start: number, ...words: string[]): boolean {
  return words.every((word, offset) => {
    const token = tokens[start + offset];
    return token?.value === word && token.kind !== 'text';
  });
}

/** The items between the bracket at `start` and its partner, as commas divide them. */
export function itemsOf(tokens: readonly Token[], start: number): Token[][] {
  const items: Token[][] = [[]];
  for (let at = start + 1; at < (tokens[start]?.end ?? 0); at += 1) {
    const end = tokens[at]?.end ?? at;
    if (spells(tokens, at, ',')) items.push([]);
    else for (const token of tokens.slice(at, end + 1)) items.at(-1)?.push(token);
    at = end;
  }
  return items.filter((item) => item.length > 0);
}
