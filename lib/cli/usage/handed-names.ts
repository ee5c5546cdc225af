// Follows a literal name to where it is used: through constants, lists, and the project's own functions.
import type * as t from '@babel/types';
import { endsOf } from '../code/aliases';
import { usesOf } from '../code/scopes';
import {
  ancestorsOf,
  type Call,
  isCall,
  isCast,
  isClass,
  isFunction,
  isMember,
  nameOf,
  type Node,
  parentOf,
} from '../code/syntax';

/** An expression that holds a name, or a list with that name in it. */
export interface Handed {
  readonly node: Node;
  readonly name: string;
  /** Where the name is written. */
  readonly literal: Node;
}

function parametersOf(callee: Node | undefined): Node[] {
  const [{ node, path } = { path: [] }] = callee ? endsOf(callee) : [];
  const owner = node?.type === 'ThisExpression' ? ancestorsOf(node).find(isClass) : node;
  const target = isClass(owner) ? owner.body.body.find((member) => nameOf(member) === path[0]) : owner;
  return isFunction(target) ? target.params : [];
}

/** The expressions that take an expression's value next. */
function takersOf(node: Node, parent: Node): Node[] {
  if (isCast(parent) || parent.type === 'ArrayExpression') return [parent];
  if (parent.type === 'VariableDeclarator') return usesOf(parent.id);
  if (parent.type === 'ForOfStatement')
    return usesOf((parent.left as t.VariableDeclaration).declarations?.[0]?.id);
  if (isCall(parent)) return usesOf(parametersOf(parent.callee)[(parent.arguments as Node[]).indexOf(node)]);
  const isLoop = isMember(parent) && /^(?:forEach|map|filter|find|some|every)$/.test(nameOf(parent) ?? '');
  return isLoop ? usesOf(parametersOf((parentOf(parent) as Call).arguments?.[0])[0]) : [];
}

function stepFrom({ node, name, literal }: Handed): Handed[] {
  const parent = parentOf(node) as Node;
  if (parent.type === 'TemplateLiteral' && parent.expressions.length === 1)
    return [{ node: parent, name: parent.quasis.map(({ value }) => value.cooked).join(name), literal }];
  return takersOf(node, parent).map((taker) => ({ node: taker, name, literal }));
}

/** Every expression that a literal reaches, itself first. */
export function reachOf(literal: Node, name: string): Handed[] {
  const reached = new Map<Node, Handed>([[literal, { node: literal, name, literal }]]);
  for (const handed of reached.values())
    for (const next of stepFrom(handed)) if (!reached.has(next.node)) reached.set(next.node, next);
  return [...reached.values()];
}
