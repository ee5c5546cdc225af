import { parse } from 'dotenv';
import { MAX_WARNINGS } from '../../base/limits';
import type { Origin, Warning } from '../../base/source';
import { looksLikeVariable } from '../../masking/key-shape';
import { damageError, isDamaged } from '../files/decode';
import { type Assignment, scanDotenv } from './scan';

/** A variable of a .env file. */
export interface DotenvEntry {
  readonly value: string;
  readonly origin: Origin;
  readonly problem: string | undefined;
  readonly isSingleQuoted: boolean;
  readonly isFragment: boolean;
  /** The same key's assignment further up, for `PATH=${PATH}:more`. */
  readonly previous: DotenvEntry | undefined;
}

export interface ParsedDotenv {
  readonly entries: ReadonlyMap<string, DotenvEntry>;
  readonly warnings: readonly Warning[];
}

/** Each assignment's value, by dotenv. One at a time, so that a repeated key and `__proto__` are kept. */
function valuesOf(assignments: readonly Assignment[]): string[] {
  // Unlike dotenv's default pattern, `fast` is linear on runs of blank lines.
  return assignments.map(({ rest }) => parse(`K${rest}`, { fast: true }).K ?? '');
}

/** Reads .env text: dotenv's values, with their lines, and a warning for whatever dotenv loses. */
export function parseDotenv(text: string, file: string): ParsedDotenv {
  const { assignments, dropped, moreDropped } = scanDotenv(text, file);
  const values = valuesOf(assignments);
  const entries = new Map<string, DotenvEntry>();
  const losses: { code: string; reason: string; line: number; key?: string }[] = dropped;

  assignments.forEach(({ key, line, loss, isSingleQuoted, isFragment }, index) => {
    const value = values[index] ?? '';
    if (isDamaged(value)) throw damageError(file, line);
    const previous = entries.get(key);
    const origin = { source: 'dotenv', key, file, line };
    entries.set(key, { value, origin, problem: loss?.reason, isSingleQuoted, isFragment, previous });
    if (isFragment) return;
    // A token that slipped onto a line of its own reads as a key.
    const shown = (): string | undefined => (looksLikeVariable(key, value) ? key : undefined);
    if (loss) losses.push({ ...loss, line, key: shown() });
    if (previous && previous.value !== value && !value.includes(`\${${key}}`)) {
      const reason = `it is set again, so the value on line ${previous.origin.line} is lost`;
      losses.push({ code: 'DOTENV_REPEATED_KEY', reason, line, key: shown() });
    }
  });

  losses.sort((a, b) => a.line - b.line);
  const firstUntold = losses[MAX_WARNINGS];
  if (firstUntold) {
    const reason = `${losses.length + moreDropped - MAX_WARNINGS} more lines from here on lose data. Is this a .env file?`;
    losses.splice(MAX_WARNINGS, Infinity, { code: 'DOTENV_MALFORMED_LINE', reason, line: firstUntold.line });
  }
  const warnings = losses.map(({ code, reason, line, key }) => ({
    code,
    message: `${file}:${line}: ${key ? `${key}: ` : ''}${reason}${reason.endsWith('?') ? '' : '.'}`,
    ...(key && { variable: key }),
    origin: { source: 'dotenv', key: key ?? '', file, line },
  }));
  return { entries, warnings };
}
