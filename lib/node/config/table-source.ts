import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import type { Origin, Source } from '../../base/source';
import { treeSource } from '../../sources/tree';
import { damageError, isDamaged } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import type { Document, Place, Table } from '../formats/document';

/** The source of one config file, with the table that it answers from. */
export interface TableSource extends Source {
  readonly table: Table;
  /** False where a section was asked for, and the file has only other keys. */
  readonly hasSection: boolean;
}

/** The first line with bad bytes that is no comment, for a format that tells no lines. */
function firstDamagedLine({ text }: Document): number | undefined {
  return (
    text.split('\n').findIndex((line) => isDamaged(line) && !/^\s*(?:[#;]|\/\/)/.test(line)) + 1 || undefined
  );
}

/** Refuses what no format may give: nesting past the limit, and text that the decoder could not read. */
function checkTree(tree: Table, document: Document): void {
  const seen = new Set<unknown>();
  function visit(value: unknown, depth: number, place: Place | undefined): void {
    const file = place?.file ?? document.file;
    const text = value instanceof Literal ? value.text : value;
    if (typeof text === 'string' && document.isDamaged && isDamaged(text)) {
      throw damageError(file, place?.line ?? firstDamagedLine(document));
    }
    if ((!Array.isArray(value) && !isPlainObject(value)) || seen.has(value)) return;
    if (depth > MAX_DEPTH)
      throw new ConfigFileLoadError(file, `it is nested past the limit of ${MAX_DEPTH} levels`, place);
    if (Array.isArray(value)) for (const item of value) visit(item, depth + 1, place);
    else {
      for (const [key, item] of Object.entries(value)) {
        const inner = document.placeOf(value, key) ?? place;
        visit(key, depth, inner);
        visit(item, depth + 1, inner);
      }
    }
    seen.add(value);
  }
  visit(tree, 1, undefined);
}

/** The keys that lead to a section, which may be spelled in any way. */
function pathTo(table: unknown, parts: readonly string[]): string[] | undefined {
  if (parts.length === 0) return [];
  if (!isPlainObject(table)) return undefined;
  for (let count = 1; count <= parts.length; count += 1) {
    const wanted = parts.slice(0, count).join('.');
    const spellings = Object.keys(table).filter((key) =>
      [flatName(key), key.toUpperCase()].some(
        (name) => name === flatName(wanted) || name === wanted.toUpperCase(),
      ),
    );
    for (const key of Object.hasOwn(table, wanted) ? [wanted] : spellings) {
      const rest = pathTo(table[key], parts.slice(count));
      if (rest) return [key, ...rest];
    }
  }
  return undefined;
}

/** Turns what a format gave into a source: checks it, picks the section and flattens that. */
export function tableSource(
  given: unknown,
  document: Document,
  { section, nestedDelimiter }: { section?: string | undefined; nestedDelimiter?: string | undefined },
): TableSource {
  const tree = given ?? {};
  if (!isPlainObject(tree)) throw document.error('it must hold a table of keys and values');
  checkTree(tree, document);
  const at = (path: readonly string[]): unknown =>
    path.reduce<unknown>((table, key) => (table as Table)[key], tree);
  const sectionPath = pathTo(tree, section ? section.split('.') : []);
  const table = (sectionPath && at(sectionPath)) ?? {};
  if (!isPlainObject(table)) throw document.error(`its section ${section} is not a table`);

  function originOf(inner: readonly string[]): Origin {
    const path = [...(sectionPath ?? []), ...inner];
    const place = document.placeOf(at(path.slice(0, -1)) as Table, path.at(-1) as string);
    const origin = { source: 'file', key: place?.key ?? path.join('.'), file: place?.file ?? document.file };
    return place ? { ...origin, line: place.line } : origin;
  }

  const source = treeSource('file', table, {
    nestedDelimiter,
    reportUnread: 'always',
    originOf,
    fail: (reason, { file = document.file, line }) => new ConfigFileLoadError(file, reason, { line }),
  });
  // `$schema` is for editors, and `x-` keys hold YAML anchors.
  const isForUs = ({ key }: Origin): boolean => !/^(?:\$schema$|x-)/.test(key) && !document.usedKeys.has(key);
  return {
    ...source,
    keys: () => [...(source.keys?.() ?? [])].filter(isForUs),
    table,
    hasSection: sectionPath !== undefined || Object.keys(tree).length === 0,
  };
}
