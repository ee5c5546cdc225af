// Finds the tests that decide whether a piece of code runs.
import { childrenOf, isFunction, isMember, nameOf, type Node } from './syntax';

/** The statements beneath a node that match, less those of the functions in it. */
export const statementsIn = (node: Node, type: RegExp): Node[] =>
  type.test(node.type)
    ? [node]
    : childrenOf(node).flatMap((child) => (isFunction(child) ? [] : statementsIn(child, type)));

/** The test of an earlier statement that may leave the block, as `if (!enabled) return;` does. */
function exitTest(statement: Node): Node[] {
  const test =
    statement.type === 'IfStatement' ? statement.test : statement.type === 'SwitchStatement' && statement;
  return test && statementsIn(statement, /^(?:Return|Continue)Statement$/).length > 0 ? [test] : [];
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
      return parent.body.slice(0, (parent.body as Node[]).indexOf(child)).flatMap(exitTest);
    default:
      return [];
  }
}
