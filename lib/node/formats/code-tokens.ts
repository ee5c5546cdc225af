/** Where the string ends whose opening `quote` is just before `from`. Past the text, where it is not closed. */
function stringEnd(text: string, from: number, quote: string, hasEscapes: boolean): number {
  let at = from;
  while (at < text.length && !text.startsWith(quote, at)) at += hasEscapes && text[at] === '\\' ? 2 : 1;
  // A triple quote may have more quotes right before it.
  while (quote.length === 3 && text[at + 3] === quote[0]) at += 1;
  return at + quote.length;
}

/**
 * The matches of a global pattern that stand outside strings, for a rough look at a text before it is parsed.
 * The pattern's group `comment` matches a comment, `quote` a quote that opens a string with escapes, and `raw`
 * one that opens a string without them.
 */
export function* codeTokens(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  const token = new RegExp(pattern);
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { comment, quote, raw } = match.groups ?? {};
    if (quote ?? raw) token.lastIndex = stringEnd(text, token.lastIndex, match[0], !raw);
    if (!comment) yield match;
  }
}

/** Whether a text has more than `limit` such tokens. */
export function hasMoreTokens(text: string, pattern: RegExp, limit: number): boolean {
  const tokens = codeTokens(text, pattern);
  for (let count = 0; count <= limit; count += 1) if (tokens.next().done) return false;
  return true;
}
