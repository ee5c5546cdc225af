import { damageError, isDamaged } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import type { Document } from '../formats/document';

/** What text picks up on its way through a web page, a chat or a word processor. */
const CAUSES: readonly [RegExp, string][] = [
  [/^\s*```/, 'The line is a Markdown code fence: remove it'],
  [/^(?:<{7}|={7}$|>{7})/, 'The line marks a merge conflict'],
  [
    /[\xa0\u2000-\u200f\u202f\u2060\u3000\ufeff]/,
    'The line has a no-break or invisible space: type it again',
  ],
  [/[\u2018-\u201f]/, 'The line has curly quotes: use straight ones'],
];

/** Adds the likely cause to a format's syntax error, where the line's characters give one away. */
export function withLikelyCause(error: unknown, { file, text }: Document): unknown {
  if (!(error instanceof ConfigFileLoadError) || error.file !== file) return error;
  const { line, column, reason } = error;
  if (line === undefined || column === undefined) return error;
  const written = text.split('\n', line)[line - 1] ?? '';
  // In Shift JIS, the second byte of a character may be a backslash.
  if (isDamaged(written)) return damageError(file, line);
  const cause = CAUSES.find(([pattern]) => pattern.test(written))?.[1];
  return cause ? new ConfigFileLoadError(file, `${reason}. ${cause}`, { line, column }) : error;
}
