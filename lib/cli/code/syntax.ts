// Parses source files, and answers the small questions about a node that all other files here ask.
import { readFileSync } from 'node:fs';
import type * as babel from '@babel/parser';
import type * as t from '@babel/types';

export type Node = t.Node;
export type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;

export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** The offset at which each line starts. */
  readonly lineStarts: readonly number[];
  /** The program first, then every node in it, each before its children. Empty where it can't be parsed, or is minified. */
  readonly nodes: readonly Node[];
}

type Linked = Node & { parent?: Node };

/** A large file with this many nodes to a line is a minified bundle. Its reused names take minutes to follow. */
const MINIFIED_LINE = 100;
const LINE_END = /\r(?!\n)|[\n\u2028\u2029]/g;
const byPath = new Map<string, SourceFile>();
const byProgram = new Map<Node, SourceFile>();

function optionsFor(path: string, decorators: babel.ParserPlugin): babel.ParserOptions {
  // In a .ts file, `<T>x` is a cast and no element.
  const dialect: babel.ParserPlugin[] = /\.[cm]?ts$/.test(path)
    ? ['typescript']
    : ['jsx', path.endsWith('.tsx') ? 'typescript' : 'flow'];
  return {
    sourceType: 'unambiguous',
    // This lets through what only some hosts allow, such as a `return` at top level.
    errorRecovery: true,
    attachComment: false,
    // Locations are much of a tree's memory, and offsets tell the same.
    locations: false,
    // Then `import()` is a call, as `require()` is.
    createImportExpressions: false,
    plugins: [...dialect, decorators, 'decoratorAutoAccessors'],
  };
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const parent = parentOf(node);
  for (const value of Object.values(node) as (Node | (Node | null)[] | null)[]) {
    if (typeof value !== 'object' || value === parent) continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) children.push(child);
  }
  return children;
}

/** A node and all beneath it, each before its children. */
export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  const waiting = [root];
  for (let node; (node = waiting.pop());) {
    nodes.push(node);
    for (const child of childrenOf(node).reverse()) {
      (child as Linked).parent = node;
      waiting.push(child);
    }
  }
  return nodes;
}

function readFile(path: string): SourceFile {
  // Loading it takes as long as a small module runs, so that waits until the command has started its child process.
  const { parse } = require('@babel/parser') as typeof babel;
  // TypeScript takes both kinds of decorators, and each plugin refuses some of the other's.
  for (const decorators of ['decorators-legacy', 'decorators'] as const) {
    try {
      const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
      const lineStarts = [0, ...Array.from(text.matchAll(LINE_END), ({ index }) => index + 1)];
      const nodes = nodesIn(parse(text, optionsFor(path, decorators)).program);
      if (nodes.length > 20_000 && nodes.length / lineStarts.length > MINIFIED_LINE) break;
      const file = { path, text, lineStarts, nodes };
      byProgram.set(nodes[0] as Node, file);
      return file;
    } catch {
      // The parser's message may quote the code, so only the fact is kept.
    }
  }
  return { path, text: '', lineStarts: [], nodes: [] };
}

/** A JavaScript or TypeScript file, by its absolute path. Each is parsed once. */
export const parseFile = (path: string): SourceFile => byPath.getOrInsertComputed(path, readFile);

export const fileOf = (node: Node): SourceFile =>
  node.type === 'Program' ? (byProgram.get(node) as SourceFile) : fileOf(parentOf(node) as Node);

export const lineOf = (node: Node): number =>
  fileOf(node).lineStarts.findLastIndex((start) => start <= Number(node.start)) + 1;

export const sourceOf = (node: Node): string => fileOf(node).text.slice(node.start ?? 0, node.end ?? 0);

export const parentOf = (node: Node): Node | undefined => (node as Linked).parent;

/** The nodes around one, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let at = parentOf(node); at; at = parentOf(at)) ancestors.push(at);
  return ancestors;
}

export const isCall = (node?: Node): node is Call =>
  node?.type === 'CallExpression' ||
  node?.type === 'OptionalCallExpression' ||
  node?.type === 'NewExpression';

export const isMember = (node?: Node): node is Member =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';

export const isFunction = (node?: Node): node is t.Function =>
  node !== undefined && 'params' in node && 'body' in node;

export const isClass = (node?: Node): node is t.Class =>
  node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';

/** Whether a node only gives a type to the expression in it: `x as T`, `x!`, `x satisfies T`. */
export const isCast = (node?: Node): node is t.TSAsExpression =>
  /^(?:TS(?:As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion|TypeCastExpression)$/.test(
    node?.type ?? '',
  );

/** The content of a string literal, or of a template with nothing in it. */
export function textOf(node?: Node): string | undefined {
  if (isCast(node)) return textOf(node.expression);
  if (node?.type === 'StringLiteral') return node.value;
  const isPlain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** The name that an identifier, a member access, a property or a field spells, unless it is computed. */
export function nameOf(node?: Node): string | undefined {
  if (!node) return undefined;
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'PrivateName') return `#${node.id.name}`;
  if (node.type === 'NumericLiteral') return String(node.value);
  const key = isMember(node) ? node.property : 'key' in node ? node.key : undefined;
  if (!key) return textOf(node);
  const isComputed = 'computed' in node && node.computed && key.type !== 'NumericLiteral';
  return isComputed ? textOf(key) : nameOf(key);
}

/** The items that pass a test, or all where none does. */
export function narrowed<T>(items: readonly T[], test: (item: T) => unknown): T[] {
  const passed = items.filter(test);
  return passed.length > 0 ? passed : [...items];
}
