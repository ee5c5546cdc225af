import type { Changes } from '../protocol';
import type { Scan } from '../../scan';
import type { Seen } from '../watch';

/** It reads as a number and as a text, and is unlikely to be anyone's fallback. */
const ANY_VALUE = '1509';
const MAX_VALUES = 6;

/** The runs in which the variables that the project's code missed are set, and it finds other files. */
export function otherAnswers({ missed, fileQuestions }: Seen, { reads }: Scan): Changes[] {
  const tried = [...missed].map((name) => {
    const compared = reads.flatMap((read) => (read.name === name && read.comparedWith) || []);
    const usual = name === 'NODE_ENV' ? ['production', 'development', 'test'] : ['true'];
    return { name, values: [...new Set([ANY_VALUE, ...compared, ...usual])].slice(0, MAX_VALUES) };
  });
  const length = Math.max(0, ...tried.map(({ values }) => values.length));
  const settings = Array.from({ length }, (_, run) => ({
    unset: Object.fromEntries(tried.map(({ name, values }) => [name, values[run] ?? ANY_VALUE])),
  }));
  return [...settings, ...Array.from(fileQuestions, (flipsFiles) => ({ flipsFiles }))];
}
