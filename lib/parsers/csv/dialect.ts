import type { AnyOptions } from '../../base/option-types';

export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
}

export function dialectOf({ delimiter = ',', quote = '"', escape = '\\' }: AnyOptions): Dialect {
  return { delimiter, quote, escape };
}

/** Says why the options can't split a list, if so. */
export function findDialectMisuse(options: AnyOptions): string | undefined {
  const { delimiter, quote, escape } = dialectOf(options);
  if (delimiter.includes(quote)) return 'delimiter and quote must differ.';
  return delimiter.includes(escape) ? 'delimiter and escape must differ.' : undefined;
}

/** An empty, unquoted field is no item at the end of a line, nor in a run of spaces that separate. */
export function isItem(field: string, endsLine: boolean, delimiter: string): boolean {
  return field !== '' || !(endsLine || delimiter === ' ');
}
