import { MAX_DEPTH } from '../../base/limits';
import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import { type Document, type Format, newTable, type Place, type Table } from './document';
import { iniValue, withoutComment } from './ini-value';

const HEADER = /^(\[+)([^[\]]+)(\]+)$/;
/** `[DEFAULT]` is copied into each section. This many copies are about what 16 MiB could spell out. */
const MAX_INHERITED = 1_000_000;

interface Line {
  readonly text: string;
  readonly indent: number;
  /** Where its text starts in the document. */
  readonly offset: number;
}

function linesOf({ text }: Document): Line[] {
  let start = 0;
  return text.split('\n').map((raw) => {
    const indent = raw.length - raw.trimStart().length;
    const line = { text: raw.trim(), indent, offset: start + indent };
    start += raw.length + 1;
    return line;
  });
}

/** The value that starts with `rest` on line `index`, and the index of its last line. */
function readValue(
  document: Document,
  lines: readonly Line[],
  index: number,
  rest: string,
): [unknown, number] {
  const first = lines[index] as Line;
  const start = first.offset + first.text.length - rest.trimStart().length;
  const triple = /^\s*("""|''')/.exec(rest)?.[1];
  if (triple) {
    const close = document.text.indexOf(triple, start + 3);
    if (close < 0) throw document.error('a triple quote is not closed', start);
    const last = document.positionOf(close).line - 1;
    const { offset, text } = lines[last] as Line;
    if (!/^\s*(?:[#;]|$)/.test(text.slice(close + 3 - offset)))
      throw document.error('text follows a closing quote', close + 3);
    return [document.text.slice(start + 3, close), last];
  }
  const parts = [withoutComment(rest)];
  let last = index;
  let blanks = 0;
  for (let next = index + 1; next < lines.length; next += 1) {
    const { text, indent } = lines[next] as Line;
    if (text === '') blanks += 1;
    if (/^(?:[#;]|$)/.test(text)) continue;
    // ConfigObj files indent their nested sections.
    if (indent <= first.indent || /^\[\[[^[\],"']+\]\]/.test(text.replace(/^\[+(?=\[\[)/, ''))) break;
    if (parts.length === 1 && /[^,\\[({]$/.test(parts[0] ?? '') && /^[\w.-]+\s*=(?!=)/.test(text)) {
      const reason = 'the line is indented, so it continues the value above and sets no key';
      document.warn('INDENTED_KEY', reason, { line: next + 1 });
    }
    parts.push('\n'.repeat(blanks) + withoutComment(text));
    [last, blanks] = [next, 0];
  }
  const text = parts.join('\n').trim();
  if (/^"[^"]+$/.test(text)) throw document.error('a quote is not closed', start);
  return [iniValue(text), last];
}

/** Gives the keys of `[DEFAULT]` to each section, and to the top level, that lacks them. */
function inherit(document: Document, defaults: Table, root: Table, sections: ReadonlySet<Table>): void {
  const keys = Object.keys(defaults);
  if (keys.length * sections.size > MAX_INHERITED)
    throw document.error('its [DEFAULT] keys grow past the limit of 16 MiB');
  const namesIn = (table: Table, depth: number): string[] =>
    Object.entries(table).flatMap(([key, value]) => [
      flatName(key),
      ...(isPlainObject(value) && depth < MAX_DEPTH
        ? namesIn(value, depth + 1).map((name) => `${flatName(key)}_${name}`)
        : []),
    ]);
  for (const table of keys.length > 0 ? [...sections, root] : []) {
    const taken = new Set(namesIn(table, 0));
    for (const key of keys.filter((name) => !taken.has(flatName(name)))) {
      document.set(table, key, defaults[key], {
        ...(document.placeOf(defaults, key) as Place),
        key: `DEFAULT.${key}`,
      });
    }
  }
}

export const ini: Format = (document) => {
  const lines = linesOf(document);
  const [root, defaults] = [newTable(), newTable()];
  const sections = new Set<Table>();
  /** The open sections, outermost first. */
  let open: Table[] = [];

  function openSection({ text, offset }: Line, place: Place): void {
    const [, left = '', title = '', right = ''] = HEADER.exec(text.replace(/\]\s*[;#].*$/s, ']')) ?? [];
    const name = title.trim().replace(/^(["'])(.*)\1$/, '$2');
    if (name === '' || left.length !== right.length)
      throw document.error('expected a section header, such as [name]', offset);
    if (left.length > open.length + 1)
      throw document.error('a nested section has no section around it', offset);
    // git writes a subsection as [remote "origin"].
    const path = name.replace(/^([\w-]+) "(.+)"$/, '$1.$2').split('.');
    if (left.length + path.length > MAX_DEPTH)
      throw document.error(`it is nested past the limit of ${MAX_DEPTH} levels`, offset);
    const isDefault = name === 'DEFAULT' && left.length === 1;
    const table = isDefault ? defaults : document.tableAt(open[left.length - 2] ?? root, path, place);
    if (left.length === 1 && !isDefault) sections.add(table);
    open = [...open.slice(0, left.length - 1), table];
  }

  function assign(key: string, value: unknown, place: Place): void {
    const table = open.at(-1) ?? root;
    if (!key.endsWith('[]')) return document.add(table, key, value, place);
    const name = key.slice(0, -2);
    if (!Array.isArray(table[name])) document.add(table, name, [], place);
    (table[name] as unknown[]).push(value);
  }

  for (let index = 0; index < lines.length; index += 1) {
    const line = lines[index] as Line;
    const { text, offset } = line;
    const place = { line: index + 1 };
    const separator = text.search(/[=:]|\s[;#]/);
    if (/^(?:[#;]|$)/.test(text)) continue;
    if (text.startsWith('[')) openSection(line, place);
    else if (/^!include(?:dir)?\s/.test(text))
      document.warn('IGNORED_INCLUDE', 'an !include is not followed. List its files as sources', place);
    else if (separator > 0 && /[=:]/.test(text.charAt(separator))) {
      const [value, last] = readValue(document, lines, index, text.slice(separator + 1));
      assign(
        text
          .slice(0, separator)
          .trim()
          .replace(/^(["'])(.+)\1$/, '$2'),
        value,
        place,
      );
      index = last;
    } else if (/^[\w.-]+$/.test(withoutComment(text))) assign(withoutComment(text), true, place);
    else throw document.error('expected key = value, a [section] or a comment', offset);
  }
  inherit(document, defaults, root, sections);
  return root;
};
