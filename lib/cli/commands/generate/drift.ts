// Compares a file with the document that it should hold.
import { isDeepStrictEqual } from 'node:util';
import type { Entry } from '../../child/protocol';
import type { Listed } from './entries';
import { COMPUTED } from './notes';

/** The index of the first wanted line that a file lacks, and the line of the file that stands in its place. */
function firstDifference(
  lines: readonly string[],
  wanted: readonly string[],
): { index: number; line: number } | undefined {
  let index = 0;
  for (const [at, line] of lines.entries()) {
    if (line === wanted[index]) index += 1;
    // Whoever writes the default in may leave this comment above it.
    else if (line.trim() !== `# Default: ${COMPUTED}`) return { index, line: at + 1 };
  }
  return index < wanted.length ? { index, line: lines.length + 1 } : undefined;
}

/**
 * The line from which a file is out of date, if it is. A setting may stand there as the run found it: with a default,
 * rule or note that the document leaves out, in the getter's own spelling, or set where the document has a comment.
 */
export function outdatedLine(
  text: string,
  settings: readonly Listed[],
  write: (entries: readonly Entry[]) => string[],
): number | undefined {
  const lines = text.trimEnd().split('\n');
  const compared = (entries: readonly Entry[]): ReturnType<typeof firstDifference> =>
    firstDifference(lines, write(entries).join('\n').trimEnd().split('\n'));
  let chosen = settings.map(({ entry }) => entry);
  let difference = compared(chosen);
  for (const [at, { entry, found }] of settings.entries()) {
    const foundDefault = {
      ...found,
      description: entry.description,
      example: entry.example,
      rules: entry.rules,
    };
    const foundNotes = { ...found, default: entry.default, defaultText: entry.defaultText };
    for (const other of isDeepStrictEqual(found, entry) ? [] : [found, foundDefault, foundNotes]) {
      if (!difference) return undefined;
      const tried = compared(chosen.with(at, other));
      if (!tried || tried.index > difference.index) [chosen, difference] = [chosen.with(at, other), tried];
    }
  }
  return difference?.line;
}
