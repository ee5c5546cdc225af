// Compares a file with the document that it should hold.
import { isDeepStrictEqual } from 'node:util';
import type { Entry } from '../../child/protocol';
import type { Listed } from './entries';
import { COMPUTED } from './notes';

/** How many of the wanted lines a file has before the first that differs, and the number of that line. */
function compare(lines: readonly string[], wanted: readonly string[]): { same: number; line?: number } {
  let same = 0;
  for (const [at, line] of lines.entries()) {
    if (line === wanted[same]) same += 1;
    // Whoever writes the default in may leave this comment above it.
    else if (line.trim() !== `# Default: ${COMPUTED}`) return { same, line: at + 1 };
  }
  return same < wanted.length ? { same, line: lines.length + 1 } : { same: Infinity };
}

/** The forms of a setting that are not out of date: with each of its parts as it is written, or as it was found. */
function formsOf({ entry, found }: Listed): Entry[] {
  const { description, example, rules } = entry;
  const asWritten = { default: entry.default, defaultText: entry.defaultText };
  const forms = [found, { ...found, description, example, rules }, { ...found, ...asWritten }];
  return isDeepStrictEqual(found, entry)
    ? []
    : [...forms, ...forms.map((form) => ({ ...form, when: entry.when }))];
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
  const compared = (entries: readonly Entry[]): ReturnType<typeof compare> =>
    compare(lines, write(entries).join('\n').trimEnd().split('\n'));
  let chosen = settings.map(({ entry }) => entry);
  let best = compared(chosen);
  // A document may have the settings in another order, so they are gone through until none gets further.
  for (let before = -1; best.line !== undefined && best.same > before;) {
    before = best.same;
    for (const [at, setting] of settings.entries()) {
      for (const form of formsOf(setting)) {
        const tried = compared(chosen.with(at, form));
        if (tried.same > best.same) [chosen, best] = [chosen.with(at, form), tried];
      }
    }
  }
  return best.line;
}
