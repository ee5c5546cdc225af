/** Where the string ends whose opening `quote` is just before `from`. Past the text, where it is not closed. */
export function stringEnd(text: string, from: number, quote: string, hasEscapes: boolean): number {
  let at = from;
  while (at < text.length && !text.startsWith(quote, at)) at += hasEscapes && text[at] === '\\' ? 2 : 1;
  // A triple quote may have more quotes right before it.
  while (quote.length === 3 && text[at + 3] === quote[0]) at += 1;
  return at + quote.length;
}
