import { parseDotenv } from '../../node/dotenv/parse';
import type { Entry } from './entry';
import { comment, commentOn, HEADER, readsEmpty } from './notes';

/** A text as the value of a .env line, in the first quoting under which it reads back whole. */
function dotenvValue(text: string): string | undefined {
  if (/^[\w@%+=:,./-]*$/.test(text)) return text;
  if (/[\0\ufffd]/.test(text)) return undefined;
  const double = `"${text.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
  const quotings =
    /[\r\n']/.test(text) && !text.includes('$') ? [double, `'${text}'`] : [`'${text}'`, double];
  return [...quotings, `\`${text}\``, text].find((written) => {
    // A quote further down must not be able to extend the value.
    const { entries, warnings } = parseDotenv(
      `A=${written}\n# ${written.charAt(0)}\n`.replaceAll('\r', '\n'),
      '',
    );
    return entries.get('A')?.value === text && warnings.length === 0;
  });
}

function linesOf(entry: Entry): string[] {
  const { variable, defaultText } = entry;
  const value = defaultText === undefined ? undefined : dotenvValue(defaultText);
  const canSet = /^[\w.-]+$/.test(variable) && (value !== undefined || !readsEmpty(entry));
  return canSet
    ? [...commentOn(entry, value !== undefined), `${variable}=${value ?? ''}`]
    : [...commentOn(entry, false), ...comment(`${variable}=`)];
}

export function envDocument(entries: readonly Entry[]): string[] {
  return [
    ...comment(HEADER),
    ...entries.flatMap((entry, index) => {
      const startsGroup = entry.group !== undefined && entry.group !== entries[index - 1]?.group;
      return ['', ...(startsGroup ? [...comment(`--- ${entry.group} ---`), ''] : []), ...linesOf(entry)];
    }),
  ];
}
