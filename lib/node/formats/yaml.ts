import type * as Yaml from 'yaml';
import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import { MAX_FILE_BYTES } from '../files/limits';
import { type Document, type Format, newTable, type Table } from './document';
import { parseYaml, yamlLibrary } from './yaml-parse';

/** What a node counts as toward the size limit, beside its text. */
const NODE_BYTES = 32;

function scalarValue({ value, source }: Yaml.Scalar): unknown {
  if (typeof value === 'string' || value === null || source === undefined || value instanceof Uint8Array)
    return value;
  // As a number, a postal code or a file mode would lose its zero.
  if (/^0\d+$/.test(source)) return source;
  const isSmall = typeof value === 'bigint' && Number.isSafeInteger(Number(value));
  return new Literal(source, isSmall ? Number(value) : value);
}

/**
 * Gives a function from the contents of a parsed document to a tree, with aliases and merges resolved.
 * The limit on aliases holds for all that it is given together.
 * @param adopt Gives what stands in the tree for a node and its value. For a key, that must be text or a `Literal`.
 */
export function treeBuilder(
  document: Document,
  adopt: (value: unknown, node: Yaml.Scalar | Yaml.YAMLMap | Yaml.YAMLSeq) => unknown = (value) => value,
): (contents: unknown) => unknown {
  const library = yamlLibrary(document.file);
  const anchors = new Map<string, { value: unknown; size: number }>();
  let size = 0;
  let repeated = 0;

  function tableOf(node: Yaml.YAMLMap): Table {
    const table = newTable();
    const merged: unknown[] = [];
    for (const { key, value } of node.items) {
      const offset = (library.isNode(key) ? key : node).range?.[0] ?? 0;
      const { line } = document.positionOf(offset);
      const name = library.isScalar(key) && key.source === '<<' ? '<<' : valueOf(key);
      if (name === '<<' && (key as Yaml.Scalar).type === 'PLAIN') {
        for (const other of [valueOf(value)].flat()) {
          if (!isPlainObject(other))
            throw document.error('a merge key (<<) needs a table, or a list of tables', offset);
          merged.push(other);
        }
        continue;
      }
      const text = name instanceof Literal ? name.text : (name ?? (key as Yaml.Scalar | null)?.source);
      if (typeof text !== 'string')
        throw document.error('a key must be text. Quote a value that starts with {', offset);
      document.add(table, text, valueOf(value), { line });
    }
    for (const other of merged as Table[]) {
      for (const key of Object.keys(other).filter((name) => !Object.hasOwn(table, name))) {
        document.set(table, key, other[key], document.placeOf(other, key) ?? { line: 1 });
      }
    }
    return table;
  }

  function valueOf(node: unknown): unknown {
    if (library.isPair(node)) throw document.error('ordered maps and pairs are not supported');
    if (!library.isNode(node)) return null;
    if (library.isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor)
        throw document.error(
          'an alias has no finished anchor before it. Quote a value that starts with *',
          node.range?.[0],
        );
      size += anchor.size;
      repeated += anchor.size;
      if (repeated > MAX_FILE_BYTES)
        throw document.error('its aliases grow past the limit of 16 MiB', node.range?.[0]);
      return anchor.value;
    }
    const before = size;
    size += NODE_BYTES + (library.isScalar(node) ? (node.source?.length ?? 0) : 0);
    const built = library.isScalar(node)
      ? scalarValue(node)
      : library.isMap(node)
        ? tableOf(node)
        : node.items.map((item) => valueOf(item));
    const value = adopt(built, node);
    if (node.anchor) anchors.set(node.anchor, { value, size: size - before });
    return value;
  }

  return valueOf;
}

export const yaml: Format = (document) => {
  const [first, second] = parseYaml(document);
  if (second) throw document.error('it holds several YAML documents, where one was meant', second.range[0]);
  return treeBuilder(document)(first?.contents);
};
