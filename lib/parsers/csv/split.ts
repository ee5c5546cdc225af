import type { Refusal } from '../../base/value-type';
import { type Dialect, isItem } from './dialect';
import { splitQuoted } from './split-quoted';

/** Splits text that holds no quote. A property test holds it equal to `splitQuoted`. */
export function splitPlain(text: string, { delimiter }: Dialect): string[] {
  const items: string[] = [];
  const lines = text.includes('\n') || text.includes('\r') ? text.split(/[\r\n]/) : [text];
  for (const line of lines) {
    const fields = line.split(delimiter);
    for (let index = 0; index < fields.length; index += 1) {
      const field = (fields[index] as string).trim();
      if (isItem(field, index === fields.length - 1, delimiter)) items.push(field);
    }
  }
  return items;
}

/** Splits one CSV line, in which a line break separates items too. */
export function splitCsv(text: string, dialect: Dialect): string[] | Refusal {
  return text.includes(dialect.quote) ? splitQuoted(text, dialect) : splitPlain(text, dialect);
}
