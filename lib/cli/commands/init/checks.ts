// Tells how the code tests a value.
import { ancestorsOf, isCall, isFunction, nameOf, type Node, parentOf, sourceOf } from '../../code/syntax';
import { testsOn } from '../../code/tests';
import { usesOf } from '../../code/scopes';

const ASSERT = /^(?:assert(?:\.ok)?|invariant)$/;
/** A test for an unset value, with that value left out. */
const IS_UNSET = /^![()\s]*$|^(?:typeof)?[()\s]*(?:===?\s*['"]?(?:undefined|null)|!==?\s*['"]string)\b/;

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

/** Whether a test is only this read, or its comparison with `undefined`. */
export const isSetTest = (test: Node, read: Node): boolean =>
  sourceOf(test).replace(/ !==? (?:undefined|null)$/, '') === sourceOf(read);

function stops(statement: Node): boolean {
  if (statement.type === 'BlockStatement') return statement.body.some(stops);
  return statement.type === 'ThrowStatement' || /^(?:process|Deno)\.exit\((?!0?\))/.test(sourceOf(statement));
}

/** Whether an unset value is enough to stop the program here: `if (!value || …) throw`, or `assert(value)`. */
export function stopsWithout(node: Node): boolean {
  const [parent, above] = ancestorsOf(node) as [Node, Node];
  if (isCall(parent)) return ASSERT.test(sourceOf(parent.callee)) && parent.arguments[0] === node;
  const test = parent.type === 'UnaryExpression' && parent.operator === 'typeof' ? above : parent;
  if (!IS_UNSET.test(sourceOf(test).replace(sourceOf(node), ''))) return false;
  const around = ancestorsOf(test).find((at) => at.type !== 'LogicalExpression' || at.operator !== '||');
  return around?.type === 'IfStatement' && stops(around.consequent);
}

/** Whether a node runs only under a condition, or where its error may be caught. Each part of `if (!a || !b)` counts as tested. */
export function isConditional(node: Node): boolean {
  const parent = parentOf(node);
  if (!parent || parent.type === 'TryStatement') return Boolean(parent);
  const isPart = parent.type === 'LogicalExpression' && parent.operator === '||' && isTestedForTruth(parent);
  return (!isPart && testsOn(parent, node).length > 0) || isConditional(parent);
}

/** Whether a node runs when its file is loaded: at the top level, or in a function that is called there, as `main()`. */
export function runsOnLoad(node: Node, depth = 0): boolean {
  const own = ancestorsOf(node).find(isFunction);
  if (!own || depth > 3) return !own;
  const holder = (own.type === 'FunctionDeclaration' ? own : parentOf(own)) as Node;
  return ('id' in holder ? usesOf(holder.id) : [own]).some((name) => {
    const call = parentOf(name);
    const isRun = isCall(call) && (call.callee === name || nameOf(call.callee) === 'forEach');
    return isRun && !isConditional(call) && runsOnLoad(call, depth + 1);
  });
}
