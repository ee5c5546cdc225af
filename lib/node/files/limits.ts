import { MAX_DEPTH, MAX_ITEMS } from '../../base/limits';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

export const TOO_DEEP = `it is nested past the limit of ${MAX_DEPTH} levels`;
export const TOO_MANY_ITEMS = 'it is past the limit of 100,000 keys and items';
export const TOO_MANY_FILES = 'it is past the limit of 100,000 files';
export const KEY_TOO_LONG = "a key's path is past the limit of 1,024 characters";

/** For the rough count that keeps a parser's memory in bounds. */
export const tooManyTokens = (limit: number): string =>
  `it is past the limit of 100,000 keys and items, or ${limit.toLocaleString('en-US')} tokens`;

/** Gives a function to call for each key or item of a file. Past the limit it throws what `refuse` makes. */
export function itemCounter(refuse: (reason: string) => Error): () => void {
  let count = 0;
  return () => {
    count += 1;
    if (count > MAX_ITEMS) throw refuse(TOO_MANY_ITEMS);
  };
}
