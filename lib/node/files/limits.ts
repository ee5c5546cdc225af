import { MAX_DEPTH, MAX_ITEMS } from '../../base/limits';
import { ConfigFileLoadError } from './errors';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

export const TOO_DEEP = `it is nested past the limit of ${MAX_DEPTH} levels`;
export const TOO_MANY_ITEMS = 'it is past the limit of 100,000 keys and items';
export const TOO_MANY_FILES = 'it is past the limit of 100,000 files';
export const KEY_TOO_LONG = "a key's path is past the limit of 1,024 characters";

/** Refuses a text whose tokens would take a parser too much memory. Its keys are counted later, in the tree. */
export function checkTokens(tokens: Iterator<unknown>, limit: number, file: string): void {
  for (let count = 0; !tokens.next().done; count += 1)
    if (count === limit) throw new ConfigFileLoadError(file, tooManyTokens(limit));
}

export const tooManyTokens = (limit: number): string =>
  `${TOO_MANY_ITEMS}, or ${limit.toLocaleString('en-US')} tokens`;

/** Gives a function to call for each key or item of a file. Past the limit it throws what `refuse` makes. */
export function itemCounter(refuse: (reason: string) => Error): () => void {
  let count = 0;
  return () => {
    count += 1;
    if (count > MAX_ITEMS) throw refuse(TOO_MANY_ITEMS);
  };
}
