// Finds the tests that decide whether a piece of code runs.
import { childrenOf, isFunction, isMember, nameOf, type Node, parentOf } from './syntax';

/** The statements beneath a node that match, less those of the functions in it. */
export const statementsIn = (node: Node, type: RegExp): Node[] =>
  type.test(node.type)
    ? [node]
    : childrenOf(node).flatMap((child) => (isFunction(child) ? [] : statementsIn(child, type)));

/** What decides whether an earlier statement leaves the block, as `if (!enabled) return;` does. */
function exitTests(statement: Node): Node[] {
  if (statementsIn(statement, /^(?:Return|Continue)Statement$/).length === 0) return [];
  return statementsIn(statement, /^(?:If|Switch|Try)Statement$/).flatMap((choice) =>
    choice.type === 'IfStatement' ? [choice.test, ...childrenOf(choice).flatMap(exitTests)] : choice,
  );
}

/** What decides whether a node runs its child. A `switch` and a `try` stand for their own tests. */
export function testsOn(parent: Node, child: Node): Node[] {
  if (isMember(parent))
    return parent.object === child && nameOf(parent) === undefined ? [parent.property] : [];
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
    case 'WhileStatement':
      return parent.test === child ? [] : [parent.test];
    case 'LogicalExpression':
      return parent.right === child ? [parent.left] : [];
    case 'SwitchStatement':
      return parent.discriminant === child ? [] : [parent];
    case 'TryStatement':
      return parent.handler === child ? [parent] : [];
    case 'BlockStatement':
      return parent.body.slice(0, (parent.body as Node[]).indexOf(child)).flatMap(exitTests);
    default:
      return [];
  }
}

/** The tests on the way to a node, from one that holds it, or else from the top of its file. */
export function testsBetween(node: Node, outer?: Node): Node[] {
  const parent = parentOf(node);
  return node === outer || !parent ? [] : [...testsOn(parent, node), ...testsBetween(parent, outer)];
}
