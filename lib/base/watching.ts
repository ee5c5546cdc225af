import { sharedPart } from './state';

/** What `watch` offers to the code that runs inside one of its loads. */
export interface Watching {
  /** The text to use for a file that holds `text` now. An empty one counts as half written, unless `mayBeEmpty`. */
  textOf(file: string, text: string, mayBeEmpty: boolean): string;
}

const slot = (): { current?: Watching | undefined } => sharedPart('watching', () => ({}));

/**
 * Set while `watch` runs its function. A function that keeps its settings must then load them afresh, and throw
 * if they are bad: that inner load tells `watch` its files and values.
 */
export const watching = (): Watching | undefined => slot().current;

export function whileWatching<T>(current: Watching, load: () => T): T {
  const outer = watching();
  slot().current = current;
  try {
    return load();
  } finally {
    slot().current = outer;
  }
}
