import { printable } from '../../../base/errors';
import type { Entry } from '../../child/protocol';
import { defaultNote, HEADER, requirement, ruleNotes } from './notes';

/** An address that renderers turn into a link. It ends before the sentence's punctuation, but keeps a `)` that it opened. */
const ADDRESS =
  /(\b(?:(?:https?|ftp):\/\/|www\.)[^\s<>]*(?:[^\s<>.,:;!?'")]|(?<=(?:\/\/|www\.)[^\s<>]{0,200}\([^\s<>()]{0,200})\)))/i;

/** An underscore inside a word marks nothing. */
const plain = (text: string): string =>
  text
    .replace(/[\\`*[\]|~$#]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');

/** A renderer that finds a bare address takes its escapes for part of it. So one that needs any is made a link here. */
function address(text: string, after: string): string {
  if (plain(text) === text && /^[.,:;!?'")]*(?:\s|$)/.test(after)) return text;
  if (/^\w+:/.test(text) && !/[\\|]|&#?\w+;/.test(text)) return `<${text}>`;
  const target = text.replace(/^www/i, 'http://$&').replace(/[\\|`]/g, encodeURIComponent);
  return `[${plain(text)}](<${target.replaceAll('&', '&amp;')}>)`;
}

/** Text that stays text in a table cell. */
function escaped(text: string): string {
  return text
    .split(/\r\n|[\r\n]/)
    .map((line) =>
      printable(line)
        .split(ADDRESS)
        .map((part, index, parts) => (index % 2 === 0 ? plain(part) : address(part, parts[index + 1] ?? '')))
        .join(''),
    )
    .join('<br>');
}

const code = (text: string): string => (/^[\w.,:/@+=-]+$/.test(text) ? `\`${text}\`` : escaped(text));

const COLUMNS = ['| Variable | Type | Required | Default | Description |', '| --- | --- | --- | --- | --- |'];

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
  // The settings of no group come first.
  const titles = new Set([undefined, ...entries.map(({ group }) => group)]);
  const tables = [...titles].flatMap((title) => {
    const rows = entries.filter(({ group }) => group === title).map(row);
    const heading = title === undefined ? [] : ['', `## ${escaped(title)}`];
    return rows.length > 0 ? [...heading, '', ...COLUMNS, ...rows] : [];
  });
  return [`<!-- ${HEADER} -->`, ...tables];
}
