import { csvParser } from './csv-parse';
import type { AnyOptions } from './option-types';
import { Refusal } from './value-type';

export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
}

export function dialectOf({ delimiter = ',', quote = '"', escape = '\\' }: AnyOptions): Dialect {
  return { delimiter, quote, escape };
}

/** An empty, unquoted field is no item at the end of a line, nor in a run of spaces that separate. */
function isItem(field: string, endsLine: boolean, delimiter: string): boolean {
  return field !== '' || !(endsLine || delimiter === ' ');
}

/** Splits text that holds no quote. A property test holds it equal to `splitQuoted`. */
export function splitPlain(text: string, { delimiter }: Dialect): string[] {
  const items: string[] = [];
  for (const line of text.replaceAll('\r', '\n').split('\n')) {
    const fields = line.split(delimiter);
    fields.forEach((spaced, index) => {
      const field = spaced.trim();
      if (isItem(field, index === fields.length - 1, delimiter)) items.push(field);
    });
  }
  return items;
}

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
  const bytes = new TextEncoder().encode(marked);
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

/** Splits one CSV line, in which a line break separates items too. */
export function splitCsv(text: string, dialect: Dialect): string[] | Refusal {
  return text.includes(dialect.quote) ? splitQuoted(text, dialect) : splitPlain(text, dialect);
}
