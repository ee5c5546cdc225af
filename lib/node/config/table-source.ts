import { flatName } from '../../base/names';
import { isPlainObject } from '../../base/objects';
import type { Lookup, Origin, Source } from '../../base/source';
import { treeSource } from '../../sources/tree';
import { ConfigFileLoadError } from '../files/errors';
import type { Document, Place, Table } from '../formats/document';

/** The source of one config file, with the table that it answers from. */
export interface TableSource extends Source {
  readonly table: Table;
  /** The keys that lead to that table, as the file spells them. `undefined` where it lacks the section. */
  readonly path: readonly string[] | undefined;
  readonly document: Document;
}

/** Whether a getter of this type can read a table. */
export const takesTable = ({ type = '' }: Pick<Lookup, 'type'>): boolean =>
  /^(?:json|custom|stringMap|hostPort)$/.test(type);

/** A source whose tables only group its keys: beside `Model.rate`, a text getter finds `MODEL` unset, not invalid. */
export function withoutStrayTables<T extends Source>(source: T): T {
  return {
    ...source,
    get(name: string, lookup: Lookup) {
      const found = source.get(name, lookup);
      const isStray = isPlainObject(found?.value) && found.problem === undefined && !takesTable(lookup);
      return isStray && lookup.type !== undefined ? undefined : found;
    },
  };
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

export const valueAt = (tree: unknown, path: readonly string[]): unknown =>
  path.reduce((table, key) => Object(table)[key], tree);

/** Whether a tree has a table of this dotted name. */
export function hasTable(tree: Table, section: string): boolean {
  const path = pathTo(tree, section.split('.'));
  return path !== undefined && isPlainObject(valueAt(tree, path));
}

/** A document's tree, or one section of it, as a source. */
export function tableSource(
  tree: Table,
  document: Document,
  { section, nestedDelimiter }: { section?: string | undefined; nestedDelimiter?: string | undefined },
): TableSource {
  const sectionPath = pathTo(tree, section ? section.split('.') : []);
  const table = (sectionPath && valueAt(tree, sectionPath)) ?? {};
  if (!isPlainObject(table)) throw document.error(`its section ${section} is not a table`);

  const placeAt = (path: readonly string[]): Place | undefined =>
    document.placeOf(valueAt(tree, path.slice(0, -1)) as Table, path.at(-1) as string);

  function originOf(inner: readonly string[]): Origin {
    const path = [...(sectionPath ?? []), ...inner];
    const place = placeAt(path);
    const origin = { source: 'file', key: place?.key ?? path.join('.'), file: place?.file ?? document.file };
    return place ? { ...origin, line: place.line } : origin;
  }

  function problemInside(value: unknown): string | undefined {
    if (!isPlainObject(value)) return undefined;
    let problem: string | undefined;
    for (const key in value) problem ??= document.placeOf(value, key)?.problem ?? problemInside(value[key]);
    return problem;
  }

  /** What the format has noted against reading a key in this way. */
  function problemOf(inner: readonly string[], { type = '' }: Lookup): string | undefined {
    const path = [...(sectionPath ?? []), ...inner];
    const { problem, problemIfList, problemIfSingle } = placeAt(path) ?? {};
    const ofType = type.endsWith('List') ? problemIfList : type === 'json' ? undefined : problemIfSingle;
    return problem ?? ofType ?? problemInside(valueAt(tree, path));
  }

  const source = treeSource('file', table, {
    nestedDelimiter,
    reportUnread: 'always',
    originOf,
    problemOf,
    fail: (reason, { file = document.file, line }) => new ConfigFileLoadError(file, reason, { line }),
  });
  return {
    ...(document.hasFunctions ? withoutStrayTables(source) : source),
    *keys() {
      for (const origin of source.keys?.() ?? []) {
        // `$schema` is for editors, and `x-` keys hold YAML anchors.
        if (!/^(?:\$schema$|x-)/.test(origin.key) && !document.usedKeys.has(origin.key)) yield origin;
      }
    },
    table,
    path: sectionPath,
    document,
  };
}
