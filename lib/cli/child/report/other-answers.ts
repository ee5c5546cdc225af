import type { Changes } from '../../protocol';
import type { Scan } from '../../scan';
import type { Seen } from '../watch';

/** It reads as a number and as a text, and is unlikely to be anyone's fallback. */
const ANY_VALUE = '1509';

/** The runs in which the variables that the project's code missed are set, and it finds other files. */
export function otherAnswers({ missed, searchedFiles }: Seen, { reads }: Scan): Changes[] {
  const awaited = (name: string): string =>
    reads.find((read) => read.name === name && read.comparedWith)?.comparedWith ??
    (name === 'NODE_ENV' ? 'production' : 'true');
  const settings = (missed.size > 0 ? [() => ANY_VALUE, awaited] : []).map((valueOf) => ({
    unset: Object.fromEntries([...missed].map((name) => [name, valueOf(name)])),
  }));
  return [...settings, ...(searchedFiles() ? [{ flipsFiles: true }] : [])];
}
