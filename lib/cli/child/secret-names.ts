// A program may build the name of a setting, or a path, from what a Secret holds. The report must not show that part.
import { MASK } from '../../base/secret';
import type { Report } from './protocol';

/** The fields that hold only words of our own. */
const OURS = /^(?:code|kind|source|status|type)$/;

export const lettersAndDigits = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');

/** Finds a value in any case and with any separators. A short one must stand by itself. */
export function spellingsOf(value: string): RegExp {
  const signs = [...lettersAndDigits(value)];
  const pattern = signs.join('[^\\p{L}\\p{N}]*');
  return new RegExp(signs.length > 3 ? pattern : `(?<![\\p{L}\\p{N}])${pattern}(?![\\p{L}\\p{N}])`, 'giu');
}

/** A report with the mask for each value that names or paths were built from. */
export function withoutSecretNames(report: Report): Report {
  const patterns = [...(report.inNames ?? [])].sort((a, b) => b.length - a.length).map(spellingsOf);
  if (patterns.length === 0) return report;
  return JSON.parse(JSON.stringify(report), (key, value: unknown) =>
    typeof value === 'string' && !OURS.test(key)
      ? patterns.reduce((text, pattern) => text.replace(pattern, MASK), value)
      : value,
  ) as Report;
}
