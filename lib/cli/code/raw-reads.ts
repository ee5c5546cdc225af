// Finds where a file reads a variable without a getter.
import { endsOf, type Place } from './aliases';
import { spellingsOf } from './scopes';
import {
  childrenOf,
  fileOf,
  isCall,
  isMember,
  nameOf,
  type Node,
  parentOf,
  type SourceFile,
  sourceOf,
  textOf,
} from './syntax';

/** A read or an assignment. One with a computed key has no name, and nor has `parse(process.env)` or `app.env = process.env`. */
export interface Access {
  readonly name?: string | undefined;
  /** A member access, a property of a pattern, a call of `get`, or an `in`. */
  readonly node: Node;
}

export type RawRead = Access & { readonly name: string };

export const VARIABLE = /^[A-Z][A-Z\d_]*$/;
/** What has the variables as its `env`: globals, and then modules. */
const OWNER = /^(?:process|Bun|Deno|import\.meta|bun|\$env\/dynamic\/\w+)$/;

/** The keys that are taken from `process.env` or its like, where a place stands for that or for a part of it. */
export function environmentPath<S>({ node, path, module }: Place<S>): Place<S>['path'] | undefined {
  const root = module ?? (node.type === 'MetaProperty' ? sourceOf(node) : nameOf(node)) ?? '';
  const [owner, key, ...rest] = /^global(?:This)?$/.test(root) ? path : [root, ...path];
  return key === 'env' && typeof owner === 'string' && OWNER.test(owner) ? rest : undefined;
}

/** Whether these keys of an expression, or of what a pattern takes apart, lead to a single variable. */
function isVariable(node: Node, path: string[], depth = 0): boolean {
  const parent = parentOf(node) as Node;
  if (node.type === 'ObjectPattern') {
    if (parent.type === 'ObjectProperty')
      return isVariable(parentOf(parent) as Node, [nameOf(parent) ?? '', ...path]);
    const value = 'init' in parent ? parent.init : 'right' in parent && parent.right;
    return value ? isVariable(value, path) : false;
  }
  return endsOf(node, path).some((end) => {
    if (environmentPath(end)?.length === 1) return environmentPath(end)?.[0] === path.at(-1);
    // An alias may be one of two, as in `options.env ?? process.env`.
    const isEither = /^(?:Logical|Conditional)Expression$/.test(end.node.type) && depth < 3;
    const parts = isEither ? childrenOf(end.node).slice(-2) : [];
    return parts.some((part) => isVariable(part, end.path as string[], depth + 1));
  });
}

function isEnvironment(node: Node, name = ''): boolean {
  // Following every object costs as much as parsing, so a key in lower case needs an object that is called env.
  if (name && !VARIABLE.test(name) && !/env/i.test(nameOf(node) ?? 'env')) return false;
  // The first test rules out an object that only holds a variable under its name: `{ PORT: process.env.PORT }`.
  return isVariable(node, ['']) && isVariable(node, [name]);
}

/** Nest's service is known by its usual name, or by the type or value that the file declares it with. */
function isConfigService(node: Node): boolean {
  const name = nameOf(node);
  if (name === undefined) return isCall(node) && nameOf(node.arguments[0]) === 'ConfigService';
  const declarations = spellingsOf(fileOf(node), name).map((id) =>
    /^(?:VariableDeclarator|ClassProperty)$/.test(parentOf(id)?.type ?? '') ? (parentOf(id) as Node) : id,
  );
  return /^[_#]?configService$/.test(name) || declarations.map(sourceOf).join().includes('ConfigService');
}

export function isWrite(member: Node): boolean {
  const parent = parentOf(member);
  if (parent?.type === 'AssignmentExpression') return parent.left === member;
  if (isCall(parent)) return sourceOf(parent.callee) === 'Object.assign' && parent.arguments[0] === member;
  return parent?.type === 'UnaryExpression' && parent.operator === 'delete';
}

export function accessAt(node: Node): Access | undefined {
  const parent = parentOf(node) as Node;
  if (isMember(node)) {
    if (isCall(parent) && parent.callee === node) return undefined;
    const name = nameOf(node);
    const holder = parent.type === 'AssignmentExpression' && parent.right === node ? parent.left : undefined;
    const isStored = parent.type === 'ClassProperty' || isMember(holder);
    if ((isCall(parent) || isStored) && name === 'env') return isEnvironment(node) ? { node } : undefined;
    return isEnvironment(node.object, name) ? { name, node } : undefined;
  }
  if (node.type === 'ObjectProperty' && parent.type === 'ObjectPattern')
    return isEnvironment(parent, nameOf(node)) ? { name: nameOf(node), node } : undefined;
  if (node.type === 'BinaryExpression' && node.operator === 'in')
    return isEnvironment(node.right) ? { name: textOf(node.left), node } : undefined;
  if (!isCall(node) || !isMember(node.callee) || !/^get(?:OrThrow)?$/.test(nameOf(node.callee) ?? ''))
    return undefined;
  const name = textOf(node.arguments[0]);
  // Nest's other keys, such as `database.host`, are those of a config object.
  const isNest = VARIABLE.test(name ?? 'ANY') && isConfigService(node.callee.object);
  return isNest || isEnvironment(node.callee.object) ? { name, node } : undefined;
}

export const accessesIn = ({ nodes }: SourceFile): Access[] =>
  nodes.map(accessAt).filter((access) => access !== undefined);

export const isRawRead = (access: Access): access is RawRead => Boolean(access.name) && !isWrite(access.node);

export const rawReadsIn = (file: SourceFile): RawRead[] => accessesIn(file).filter(isRawRead);
