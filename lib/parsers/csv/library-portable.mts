import { parse } from 'csv-parse/browser/esm/sync';

/**
 * Takes the place of `library-node.ts` in browsers and workers, which have no Buffer. It stays a file of its
 * own in dist/, so that a bundler drops it, and csv-parse with it, from a program that reads no list.
 */
export function csvParser(): typeof parse {
  return parse;
}
