import { parse } from 'dotenv';
import type { Origin, Warning } from '../../base/source';
import { looksLikeVariable } from '../../masking/key-shape';
import { damageError, isDamaged } from '../files/decode';
import { FileWarnings } from '../files/file-warnings';
import { holdsWindowsPath } from '../files/windows-path';
import { type Assignment, scanDotenv } from './scan';

/** A variable of a .env file. */
export interface DotenvEntry extends Assignment {
  readonly value: string;
  readonly origin: Origin;
  /** The same key's assignment further up, for `PATH=${PATH}:more`. */
  readonly previous: DotenvEntry | undefined;
}

export interface ParsedDotenv {
  readonly entries: ReadonlyMap<string, DotenvEntry>;
  readonly warnings: readonly Warning[];
}

/** A warning about an entry. Its key is shown only if it looks like one: a token on a line of its own does not. */
export function entryWarning(
  code: string,
  reason: string,
  { value, origin }: Pick<DotenvEntry, 'value' | 'origin'>,
): Warning {
  const key = looksLikeVariable(origin.key, value) ? origin.key : '';
  const message = `${origin.file}:${origin.line}: ${key && `${key}: `}${reason}.`;
  return { code, message, ...(key && { variable: key }), origin: { ...origin, key } };
}

const refersTo = (value: string, key: string): boolean =>
  value.includes(`\${${key}}`) || value.split(/(\$\w+)/).includes(`$${key}`);

const BROKEN_PATH = 'in double quotes, its \\n or \\r is a line break. Put a Windows path in single quotes';

/** Reads .env text: dotenv's values, with their lines, and a warning for whatever dotenv loses. */
export function parseDotenv(text: string, file: string): ParsedDotenv {
  const entries = new Map<string, DotenvEntry>();
  const warnings: Warning[] = [];
  const limited = new FileWarnings((warning) => warnings.push(warning));
  const warn = (...about: Parameters<typeof entryWarning>): void => limited.add(entryWarning(...about));
  const originOf = (key: string, line: number): Origin => ({ source: 'dotenv', key, file, line });

  const { assignments } = scanDotenv(text, file, ({ code, reason }, line) =>
    warn(code, reason, { value: '', origin: originOf('', line) }),
  );
  for (const assignment of assignments) {
    const { key, line, rest, loss, quote, isFragment } = assignment;
    // One at a time keeps a repeated key and `__proto__`. `fast` is linear on runs of blank lines.
    const value = parse(`K${rest}`, { fast: true }).K ?? '';
    if (isDamaged(value)) throw damageError(file, line);
    const previous = entries.get(key);
    const entry = { ...assignment, value, origin: originOf(key, line), previous };
    entries.set(key, entry);
    if (isFragment) continue;
    if (loss) warn(loss.code, loss.reason, entry);
    const quoted = quote === '"' ? rest.slice(rest.indexOf('"'), rest.lastIndexOf('"')) : '';
    if (/[\n\r]/.test(value) && /\\[nr]/.test(quoted) && holdsWindowsPath(quoted))
      warn('DOTENV_WINDOWS_PATH', BROKEN_PATH, entry);
    if (previous && previous.value !== value && !refersTo(value, key))
      warn(
        'DOTENV_REPEATED_KEY',
        `it is set again, so the value on line ${previous.origin.line} is lost`,
        entry,
      );
  }
  warnings.sort((a, b) => Number(a.origin?.line) - Number(b.origin?.line));
  limited.finish();
  return { entries, warnings };
}
