import type { Reading } from '../base/setting';
import { misspellingHint } from '../read/hints';

/**
 * Takes back each "is that a misspelling?" about a key that one of these getters read. A getter can't know that
 * when it fails, since the other may come after it.
 */
export function withdrawSuggestions(readings: readonly Reading[]): void {
  const errors = readings.flatMap(({ status, error }) => (status === 'missing' && error?.hint ? error : []));
  if (errors.length === 0) return;
  const keys = new Set(readings.flatMap(({ consulted }) => consulted.map(({ key }) => key)));
  for (const error of errors) {
    const { hint = '', message, stack } = error;
    const end = hint.indexOf(misspellingHint(''));
    const key = hint.slice(0, Math.max(end, 0)).replace(/^Set \S+\. /, '');
    if (end < 0 || !keys.has(key)) continue;
    const without = (text: string): string => text.replace(` ${misspellingHint(key)}`, '');
    const rest = without(` ${hint}`).trim();
    Object.assign(error, { message: without(message), stack: stack && without(stack), hint: rest });
    if (rest === '') Reflect.deleteProperty(error, 'hint');
  }
}
