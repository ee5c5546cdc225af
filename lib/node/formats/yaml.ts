import type * as Yaml from 'yaml';
import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import { MAX_FILE_BYTES } from '../files/access';
import { type Peer, requirePeer } from '../peers';
import { type Document, type Format, newTable, type Table } from './document';

const YAML: Peer<typeof Yaml> = {
  name: 'yaml',
  since: '2.6.0',
  bundled() {
    try {
      const library = require('yaml') as typeof Yaml;
      return 'Composer' in library ? library : undefined;
    } catch {
      return undefined;
    }
  },
};

const TOO_DEEP = `it is nested past the limit of ${MAX_DEPTH} levels`;
/** The library's messages quote the file, so errors are told by their code. */
const REASONS: Partial<Record<Yaml.ErrorCode, string>> = {
  BAD_INDENT: 'invalid YAML: the indentation is off, or a bracket is not closed',
  BLOCK_AS_IMPLICIT_KEY: 'invalid YAML: the indentation is off, or a value with ": " in it needs quotes',
  BAD_SCALAR_START: 'invalid YAML: a value that starts with this character needs quotes',
  MISSING_CHAR: 'invalid YAML: a quote, bracket, colon or space is missing',

  TAB_AS_INDENT: 'invalid YAML: it is indented with a tab',
  TAG_RESOLVE_FAILED: 'it holds an unknown tag. Quote a value that starts with !',
};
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

function parseContents({ Composer, Lexer, Parser }: typeof Yaml, document: Document): unknown {
  const { text } = document;
  const parser = new Parser();
  const tokens: Yaml.CST.Token[] = [];
  // The depth is checked token by token: the later steps recurse, and V8 may abort when its stack is full.
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    // The rest of a file that is not YAML would only add an error for each token.
    if (tokens.at(-1)?.type === 'error') break;
    if (parser.stack.length > MAX_DEPTH + 2) throw document.error(TOO_DEEP, parser.offset);
  }
  tokens.push(...parser.end());
  // The library's check of unique keys and its lookup of aliases are quadratic, so we do both ourselves.
  const parsed = [
    ...new Composer({ intAsBigInt: true, uniqueKeys: false }).compose(tokens, true, text.length),
  ];
  const fault = parsed.flatMap(({ errors, warnings }) => [
    ...errors,
    ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED'),
  ])[0];
  if (fault) {
    const reason = REASONS[fault.code] ?? `invalid YAML: ${fault.code.toLowerCase().replaceAll('_', ' ')}`;
    throw document.error(reason, fault.pos[0]);
  }
  // A last `---` with nothing after it loses nothing.
  const [first, second] = parsed.filter(
    ({ contents }) => contents && (contents as Yaml.Scalar).value !== null,
  );
  if (second) throw document.error('it holds several YAML documents, where one was meant', second.range[0]);
  return first?.contents;
}

export const yaml: Format = (document) => {
  const library = requirePeer(YAML, document.file);
  const contents = parseContents(library, document);
  const anchors = new Map<string, { value: unknown; size: number }>();
  let size = 0;
  let repeated = 0;

  function tableOf(node: Yaml.YAMLMap, depth: number): Table {
    const table = newTable();
    const merged: unknown[] = [];
    for (const { key, value } of node.items) {
      const offset = (library.isNode(key) ? key : node).range?.[0] ?? 0;
      const { line } = document.positionOf(offset);
      const name = library.isScalar(key) && key.source === '<<' ? '<<' : valueOf(key, depth);
      if (name === '<<' && (key as Yaml.Scalar).type === 'PLAIN') {
        for (const other of [valueOf(value, depth)].flat()) {
          if (!isPlainObject(other))
            throw document.error('a merge key (<<) needs a table, or a list of tables', offset);
          merged.push(other);
        }
        continue;
      }
      const text = name instanceof Literal ? name.text : (name ?? (key as Yaml.Scalar | null)?.source);
      if (typeof text !== 'string')
        throw document.error('a key must be text. Quote a value that starts with {', offset);
      document.add(table, text, valueOf(value, depth + 1), { line });
    }
    for (const other of merged as Table[]) {
      for (const key of Object.keys(other).filter((name) => !Object.hasOwn(table, name))) {
        document.set(table, key, other[key], document.placeOf(other, key) ?? { line: 1 });
      }
    }
    return table;
  }

  function valueOf(node: unknown, depth: number): unknown {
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
    if (depth > MAX_DEPTH && !library.isScalar(node)) throw document.error(TOO_DEEP, node.range?.[0]);
    const before = size;
    size += NODE_BYTES + (library.isScalar(node) ? (node.source?.length ?? 0) : 0);
    const value = library.isScalar(node)
      ? scalarValue(node)
      : library.isMap(node)
        ? tableOf(node, depth)
        : node.items.map((item) => valueOf(item, depth + 1));
    if (node.anchor) anchors.set(node.anchor, { value, size: size - before });
    return value;
  }

  return valueOf(contents, 1);
};
