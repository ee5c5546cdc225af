import { printable } from '../../base/errors';
import type { Entry } from './entry';
import { defaultNote, HEADER, requirement, ruleNotes } from './notes';

/** Text that stays text in a table cell. An underscore inside a word marks nothing. */
function escaped(text: string): string {
  return text
    .split(/\r\n|[\r\n]/)
    .map((line) =>
      printable(line)
        .replace(/[\\`*[\]|~$#]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
        .replaceAll('&', '&amp;')
        .replaceAll('<', '&lt;')
        .replaceAll('>', '&gt;'),
    )
    .join('<br>');
}

const code = (text: string): string => (/^[\w.,:/@+=-]+$/.test(text) ? `\`${text}\`` : escaped(text));

function row(entry: Entry): string {
  const { variable, type, description, example } = entry;
  const notes = [description, ruleNotes(entry).join('; '), example !== undefined && `Example: ${example}`];
  const cells = [
    code(variable),
    escaped(type),
    escaped(requirement(entry)),
    code(defaultNote(entry) ?? ''),
    escaped(notes.filter(Boolean).join('\n')),
  ];
  return `| ${cells.join(' | ')} |`;
}

export function markdownDocument(entries: readonly Entry[]): string[] {
  const groups = new Map<string | undefined, Entry[]>([[undefined, []]]);
  for (const entry of entries)
    (groups.get(entry.group) ?? groups.set(entry.group, []).get(entry.group))?.push(entry);
  return [
    `<!-- ${HEADER} -->`,
    ...[...groups]
      .filter(([, members]) => members.length > 0)
      .flatMap(([title, members]) => [
        ...(title === undefined ? [] : ['', `## ${escaped(title)}`]),
        '',
        '| Variable | Type | Required | Default | Description |',
        '| --- | --- | --- | --- | --- |',
        ...members.map(row),
      ]),
  ];
}
