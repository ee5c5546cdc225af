import type { Entry } from '../../child/protocol';
import { comment, commentOn, HEADER, readsEmpty } from './notes';

/** Bash runs a line with any other name as a command, and refuses to set these. */
const isName = (name: string): boolean =>
  /^[a-z_]\w*$/i.test(name) && !/^(?:E?UID|PPID|SHELLOPTS|BASHOPTS|BASH_VERSINFO)$/.test(name);

/** A text as the value of a line that dotenv, `node --env-file`, Compose and bash all read back whole, if there is one. */
function dotenvValue(text: string): string | undefined {
  if (/^[\w@%+=:,./-]*$/.test(text)) return text;
  // Even in single quotes, Compose 1 expands `${` and reads `\\` and `\'` as escapes. dotenv reads a CR as LF.
  if (/[\0\r\ufffd]|\p{Surrogate}|\$\{|\\(?:\\|$)/u.test(text)) return undefined;
  if (!text.includes("'")) return `'${text}'`;
  // In double quotes each has escapes of its own, and bash runs commands.
  return /["`$]|\\[\n'abfnrtv0]/.test(text) ? undefined : `"${text}"`;
}

function linesOf(entry: Entry): string[] {
  const { variable, defaultText } = entry;
  const value = defaultText === undefined ? undefined : dotenvValue(defaultText);
  const canSet = isName(variable) && (defaultText === undefined ? !readsEmpty(entry) : value !== undefined);
  if (!canSet) return [...commentOn(entry, false), ...comment(`${variable}=`)];
  const line = `${variable}=${value ?? ''}`;
  return [...commentOn(entry, value !== undefined), ...(entry.isComment ? comment(line) : [line])];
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
