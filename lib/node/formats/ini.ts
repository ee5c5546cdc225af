import { MAX_ITEMS } from '../../base/limits';
import { Literal } from '../../base/literal';
import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import { matchAt } from '../../parsers/match-at';
import { treeIndex } from '../../sources/tree-index';
import { TOO_MANY_ITEMS } from '../files/limits';
import { type Document, type Format, newTable, type Place, type Table } from './document';
import { iniValue, isUnreadList, withoutComment } from './ini-value';

const HEADER = /^(\[+)([^[\]]+)(\]+)$/;
const LINE = /(?<![^\n])([^\S\n]*)([^\s#;][^\n]*)/g;

interface Line {
  readonly text: string;
  readonly indent: number;
  /** Where its text starts in the document. */
  readonly offset: number;
  /** Where its line break is, or the document ends. */
  readonly end: number;
}

/** The first line after an offset that is neither blank nor a comment. */
function lineAfter(text: string, after: number): Line | undefined {
  const match = matchAt(LINE, text, after + 1);
  if (!match) return undefined;
  const [whole, { length: indent } = '', content = ''] = match;
  return { text: content.trimEnd(), indent, offset: match.index + indent, end: match.index + whole.length };
}

interface Value {
  readonly value: unknown;
  /** Where its last line ends. */
  readonly end: number;
  readonly problemIfList?: string;
}

/** The value that starts with `rest`, the end of the line `first`. */
function readValue(document: Document, first: Line, rest: string): Value {
  const start = first.offset + first.text.length - rest.trimStart().length;
  const triple = /^\s*("""|''')/.exec(rest)?.[1];
  if (triple) {
    const close = document.text.indexOf(triple, start + 3);
    if (close < 0) throw document.error('a triple quote is not closed', start);
    const after = matchAt(/[^\S\n]*(?:[#;][^\n]*)?(?![^\n])/y, document.text, close + 3)?.[0];
    if (after === undefined) throw document.error('text follows a closing quote', close + 3);
    return { value: document.text.slice(start + 3, close), end: close + 3 + after.length };
  }
  const parts = [withoutComment(rest)];
  let { end } = first;
  for (let next = lineAfter(document.text, end); next; next = lineAfter(document.text, end)) {
    const { text, indent, offset } = next;
    // ConfigObj files indent their nested sections.
    if (indent <= first.indent || /^\[\[[^[\],"']+\]\]/.test(text.replace(/^\[+(?=\[\[)/, ''))) break;
    if (parts.length === 1 && /[^,\\[({]$/.test(parts[0] ?? '') && /^[\w.-]+\s*=(?!=)/.test(text)) {
      const reason = 'the line is indented, so it continues the value above and sets no key';
      document.warn('INDENTED_KEY', reason, { line: document.positionOf(offset).line });
    }
    const blanks = document.text.slice(end, offset).match(/\n[^\S\n]*(?=\n)/g)?.length ?? 0;
    parts.push('\n'.repeat(blanks) + withoutComment(text));
    end = next.end;
  }
  const text = parts.join('\n').trim();
  if (/^"[^"]+$/.test(text)) throw document.error('a quote is not closed', start);
  const value = iniValue(text, document.count);
  return value === text && isUnreadList(text)
    ? { value, end, problemIfList: 'it is in brackets, but is no list of quoted items. Drop the brackets' }
    : { value, end };
}

/** Gives the keys of `[DEFAULT]` to each section, and to the top level, that lacks them. */
function inherit(document: Document, defaults: Table, root: Table, sections: ReadonlySet<Table>): void {
  const keys = Object.keys(defaults).map((key) => [key, flatName(key)] as const);
  // Each pair is a key that the section has or gets, unless many of the defaults have one name.
  if (keys.length * sections.size > MAX_ITEMS * 10) throw document.error(TOO_MANY_ITEMS);
  const find = treeIndex(flatName, '_');
  for (const table of [...sections, root]) {
    for (const [key] of keys.filter(([, name]) => find(table, name).length === 0)) {
      document.set(table, key, defaults[key], {
        ...(document.placeOf(defaults, key) as Place),
        key: `DEFAULT.${key}`,
      });
    }
  }
}

const itemsOf = (value: unknown): unknown[] =>
  value instanceof Literal && Array.isArray(value.value) ? value.value : [value];

export const ini: Format = (document) => {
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
    const isDefault = name === 'DEFAULT' && left.length === 1;
    const table = isDefault ? defaults : document.tableAt(open[left.length - 2] ?? root, path, place);
    if (left.length === 1 && !isDefault) sections.add(table);
    open = [...open.slice(0, left.length - 1), table];
  }

  function assign(written: string, value: unknown, place: Place): void {
    document.count();
    const table = open.at(-1) ?? root;
    const key = written.endsWith('[]') ? written.slice(0, -2) : written;
    const [earlier, first] = [table[key], document.placeOf(table, key)];
    if (!first) return document.set(table, key, key === written ? value : [value], place);
    if (isPlainObject(earlier)) return document.clash(table, key, earlier, place);
    const items = Array.isArray(earlier) ? (earlier as unknown[]) : [...itemsOf(earlier)];
    for (const item of key === written ? itemsOf(value) : [value]) items.push(item);
    const problemIfSingle = `the key ${key} is set twice, on lines ${first.line} and ${place.line}. Keep one, or read it as a list`;
    document.set(table, key, items, { problemIfSingle, ...place, ...first });
  }

  for (let line = lineAfter(document.text, -1); line;) {
    const { text, offset } = line;
    let { end } = line;
    const place = { line: document.positionOf(offset).line };
    const separator = text.search(/[=:]|\s[;#]/);
    if (text.startsWith('[')) openSection(line, place);
    else if (/^!include(?:dir)?\s/.test(text))
      document.warn('IGNORED_INCLUDE', 'an !include is not followed. List its files as sources', place);
    else if (separator > 0 && /[=:]/.test(text.charAt(separator))) {
      const { value, end: last, ...problems } = readValue(document, line, text.slice(separator + 1));
      const key = text.slice(0, separator).trim();
      assign(key.replace(/^(["'])(.+)\1$/, '$2'), value, { ...place, ...problems });
      end = last;
    } else if (/^[\w.-]+$/.test(withoutComment(text))) assign(withoutComment(text), true, place);
    else throw document.error('expected key = value, a [section] or a comment', offset);
    line = lineAfter(document.text, end);
  }
  inherit(document, defaults, root, sections);
  return root;
};
