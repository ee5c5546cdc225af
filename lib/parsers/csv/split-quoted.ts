import { toUtf8 } from '../../base/utf8';
import { Refusal } from '../../base/value-type';
import { type Dialect, isItem } from './dialect';
import { csvParser } from './library-node';

/** Private-use characters that the text doesn't hold. */
function unusedCharacters(text: string, count: number): string[] {
  const used = new Set(text.match(/[\u{e000}-\u{10ffff}]/gu));
  const unused: string[] = [];
  for (let code = 0x10fffd; unused.length < count; code -= 1) {
    if (!used.has(String.fromCodePoint(code))) unused.push(String.fromCodePoint(code));
  }
  return unused;
}

/** Splits text with csv-parse. */
export function splitQuoted(text: string, { delimiter, quote, escape }: Dialect): string[] | Refusal {
  const [mark, never] = unusedCharacters(text + delimiter + quote, 2) as [string, string];
  // csv-parse drops an escape before any character. So it gets a mark as its escape, put only where ours is one.
  const marked =
    escape === quote
      ? text
      : text
          .replaceAll(escape + escape, mark + never)
          .replaceAll(escape + quote, () => mark + quote)
          .replaceAll(never, () => escape);
  const bytes = toUtf8(marked);
  const items: string[] = [];
  try {
    // Line breaks are given as delimiters: csv-parse builds an Error for each record of another length.
    csvParser()(marked, {
      delimiter: [delimiter, '\r', '\n'],
      record_delimiter: never,
      quote,
      escape: escape === quote ? quote : mark,
      relax_quotes: true,
      trim: true,
      cast(field, { quoting, bytes: end }) {
        const endsLine = end === bytes.length || bytes[end] === 10 || bytes[end] === 13;
        if (quoting || isItem(field, endsLine, delimiter)) items.push(field.replaceAll(mark, () => escape));
        return null;
      },
    });
  } catch (error) {
    // Its errors quote the input, so only their code is used.
    const code = String((error as { code?: unknown }).code);
    if (!code.startsWith('CSV_')) throw error;
    const reason = code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is not closed' : 'text follows a closing quote';
    const hint = `Inside quotes, the escape character is ${escape}: put it before a quote and before itself, or set the escape option.`;
    return new Refusal(`${reason} in item ${items.length + 1}`, hint, items.length);
  }
  return items;
}
