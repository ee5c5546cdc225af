// Tells how the code tests a value.
import { ancestorsOf, isCall, type Node, parentOf, sourceOf } from '../../code/syntax';
import { testsOn } from '../../code/tests';

const ASSERT = /^(?:assert(?:\.ok)?|invariant)$/;

export function isTestedForTruth(node: Node): boolean {
  const parent = parentOf(node) as Node;
  if (parent.type === 'LogicalExpression')
    return (
      (parent.operator === '&&' && parent.left === node) ||
      (parent.operator !== '??' && isTestedForTruth(parent))
    );
  if (isCall(parent)) return sourceOf(parent.callee) === 'Boolean' || ASSERT.test(sourceOf(parent.callee));
  return parent.type === 'UnaryExpression'
    ? parent.operator === '!'
    : 'test' in parent && parent.test === node;
}

/** Whether a read is the test of `text ? parseInt(text) : 5`. There the second read tells the use. */
export function isGuard(node: Node): boolean {
  const choice = ancestorsOf(node).find((around) => around.type === 'ConditionalExpression');
  if (!choice || choice.test.start !== node.start) return false;
  return isSetTest(choice.test, node) && sourceOf(choice.consequent).includes(sourceOf(node));
}

/** Whether a test is only this read, or its comparison with `undefined`. */
export const isSetTest = (test: Node, read: Node): boolean =>
  sourceOf(test).replace(/ !==? (?:undefined|null)$/, '') === sourceOf(read);

function stops(statement: Node): boolean {
  if (statement.type === 'BlockStatement') return statement.body.some(stops);
  return statement.type === 'ThrowStatement' || /^(?:process|Deno)\.exit\((?!0?\))/.test(sourceOf(statement));
}

/** Whether an unset value is enough to stop the program here: `if (!value || …) throw`, or `assert(value)`. */
export function stopsWithout(node: Node): boolean {
  let test = parentOf(node) as Node;
  if (isCall(test)) return ASSERT.test(sourceOf(test.callee)) && test.arguments[0] === node;
  if (test.type === 'UnaryExpression' && test.operator === 'typeof') test = parentOf(test) as Node;
  const isForUnset =
    test.type === 'BinaryExpression'
      ? /^===? (?:'undefined'|"undefined"|undefined|null)$|^!==? ['"]string['"]$/.test(
          `${test.operator} ${sourceOf(test.right)}`,
        )
      : test.type === 'UnaryExpression' && test.operator === '!';
  const around =
    isForUnset && ancestorsOf(test).find((at) => at.type !== 'LogicalExpression' || at.operator !== '||');
  return around !== false && around?.type === 'IfStatement' && stops(around.consequent);
}

/** Whether a node runs only under a condition. Each part of `if (!a || !b)` counts as tested. */
export function isConditional(node: Node): boolean {
  const parent = parentOf(node);
  if (!parent) return false;
  const isPart = parent.type === 'LogicalExpression' && parent.operator === '||' && isTestedForTruth(parent);
  return (!isPart && testsOn(parent, node).length > 0) || isConditional(parent);
}
