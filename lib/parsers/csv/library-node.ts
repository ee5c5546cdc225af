import type { parse } from 'csv-parse/sync';

/** csv-parse, loaded when a list first holds a quote. */
export function csvParser(): typeof parse {
  return (require('csv-parse/sync') as { parse: typeof parse }).parse;
}
