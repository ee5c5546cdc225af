import type { parse } from 'csv-parse/sync';

/** csv-parse, loaded when a list first holds a quote. */
export function csvParser(): typeof parse {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load it at start-up
  return (require('csv-parse/sync') as { parse: typeof parse }).parse;
}
