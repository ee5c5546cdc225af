import { itemsOf, spells, type Token } from './tokens';

export interface VariableRead {
  readonly name: string;
  readonly line: number;
  /** The text in `process.env.X === 'text'`. */
  readonly comparedWith?: string | undefined;
}

const ASSIGNS = /^(?:\?\?|\|\|)?=$/;

/** Each `process.env.X`, `process.env['X']` and `{ X } = process.env` that reads. */
export function variableReads(tokens: readonly Token[]): VariableRead[] {
  return tokens.flatMap((_, at) => {
    if (!spells(tokens, at, 'process', '.', 'env') || spells(tokens, at - 1, 'delete')) return [];
    const next = at + (spells(tokens, at + 3, '.', '[') ? 4 : 3);
    const key = tokens[next + 1];
    const isIndex = spells(tokens, next, '[');
    let keys: (Token | undefined)[] = [];
    let comparedWith: string | undefined;
    if (isIndex || spells(tokens, next, '.')) {
      const afterAt = next + (isIndex ? 3 : 2);
      const [after, other] = [tokens[afterAt]?.value ?? '', tokens[afterAt + 1]];
      if (/^[=!]==?$/.test(after) && other?.kind === 'text') comparedWith = other.value;
      const isNamed = isIndex ? key?.kind === 'text' && spells(tokens, next + 2, ']') : after !== '(';
      if (isNamed && !ASSIGNS.test(after)) keys = [key];
    } else if (spells(tokens, at - 2, '}', '=')) {
      const start = tokens.findIndex(({ end }) => end === at - 2);
      keys = itemsOf(tokens, start).map(([first]) => first);
    }
    return keys.flatMap((token) =>
      token && token.kind !== 'other' ? { name: token.value, line: token.line, comparedWith } : [],
    );
  });
}
