// Finds where a file reads a variable without a getter.
import { endsOf, type Place } from './aliases';
import { spellingsOf } from './scopes';
import {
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

export interface RawRead {
  readonly name: string;
  /** A member access, a property of a pattern, a call of `get`, or an `in`. */
  readonly node: Node;
}

/** A read or an assignment. One with a computed key has no name, and nor has `parse(process.env)`. */
export interface Access {
  readonly name: string | undefined;
  readonly node: Node;
  readonly isWrite: boolean;
}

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
    const either =
      end.node.type === 'LogicalExpression'
        ? [end.node.left, end.node.right]
        : end.node.type === 'ConditionalExpression' && [end.node.consequent, end.node.alternate];
    return either && depth < 3 && either.some((part) => isVariable(part, end.path as string[], depth + 1));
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
  const names = (declaration?: Node): boolean => sourceOf(declaration ?? node).includes('ConfigService');
  if (name === undefined) return isCall(node) && nameOf(node.arguments[0]) === 'ConfigService';
  return (
    /^[_#]?configService$/.test(name) ||
    spellingsOf(fileOf(node), name).some((id) => {
      const parent = parentOf(id);
      return names(/^(?:VariableDeclarator|ClassProperty)$/.test(parent?.type ?? '') ? parent : id);
    })
  );
}

function isWrite(member: Node): boolean {
  const parent = parentOf(member);
  if (parent?.type === 'AssignmentExpression') return parent.left === member;
  return parent?.type === 'UnaryExpression' && parent.operator === 'delete';
}

export function accessAt(node: Node): Access[] {
  const parent = parentOf(node) as Node;
  const access = (name?: string): Access[] => [{ name, node, isWrite: isWrite(node) }];
  if (isMember(node)) {
    if (isCall(parent) && parent.callee === node) return [];
    if (isCall(parent) && nameOf(node) === 'env') return isEnvironment(node) ? access() : [];
    return isEnvironment(node.object, nameOf(node)) ? access(nameOf(node)) : [];
  }
  if (node.type === 'ObjectProperty' && parent.type === 'ObjectPattern')
    return isEnvironment(parent, nameOf(node)) ? access(nameOf(node)) : [];
  if (node.type === 'BinaryExpression' && node.operator === 'in')
    return isEnvironment(node.right) ? access(textOf(node.left)) : [];
  if (!isCall(node) || !isMember(node.callee) || !/^get(?:OrThrow)?$/.test(nameOf(node.callee) ?? ''))
    return [];
  const name = textOf(node.arguments[0]);
  // Nest's other keys, such as `database.host`, are those of a config object.
  const isNest = VARIABLE.test(name ?? 'ANY') && isConfigService(node.callee.object);
  return isNest || isEnvironment(node.callee.object) ? access(name) : [];
}

export const accessesIn = (file: SourceFile): Access[] =>
  /env|config/i.test(file.text) ? file.nodes.flatMap(accessAt) : [];

export const rawReadsIn = (file: SourceFile): RawRead[] =>
  accessesIn(file).flatMap(({ name, node, isWrite }) => (name && !isWrite ? { name, node } : []));
