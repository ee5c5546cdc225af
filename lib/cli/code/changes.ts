// Finds what changes a variable, or the object in it, after its declaration.
import type * as t from '@babel/types';
import { endsOf } from './aliases';
import { referencesTo } from './scopes';
import { type Call, isCall, isCast, isFunction, isMember, nameOf, type Node, parentOf } from './syntax';

const CHANGES_ITSELF = /^(?:push|pop|shift|unshift|splice|fill|set|add|append|delete|clear)$/;
/** `Object.assign`, and its like in the usual packages. */
const CHANGES_FIRST_ARGUMENT = /^(?:assign|merge|extend|defaults|define|set$)|Merge|Extend/;

function isTarget(node: Node): boolean {
  const parent = parentOf(node) as Node;
  if (parent.type === 'ObjectProperty')
    return parentOf(parent)?.type === 'ObjectPattern' && parent.value === node;
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (/^(?:Assignment\w+|For(?:In|Of)Statement)$/.test(parent.type))
    return 'left' in parent && parent.left === node;
  return parent.type === 'UpdateExpression' || parent.type === 'ArrayPattern';
}

/** Whether a call is to one of the project's own functions, which changes the object that it is given. */
function changesArgument(call: Call, argument: Node): boolean {
  const callee = endsOf(call.callee)[0]?.node;
  const parameter = isFunction(callee)
    ? callee.params[(call.arguments as Node[]).indexOf(argument)]
    : undefined;
  return parameter?.type === 'Identifier' && changesOf(parameter, undefined, true).length > 0;
}

/**
 * The assignments and calls of a variable's own file that may change it, or the given key of it.
 * @param isParameter Then only what the caller would see counts, and no further function is looked into.
 */
export function changesOf(declaration: t.Identifier, key: unknown, isParameter = false): Node[] {
  return referencesTo(declaration).flatMap((reference) => {
    const keys: (string | undefined)[] = [];
    let node: Node = reference;
    let parent = parentOf(node) as Node;
    while (isCast(parent) || (isMember(parent) && parent.object === node)) {
      if (isMember(parent)) keys.push(nameOf(parent));
      [node, parent] = [parent, parentOf(parent) as Node];
    }
    const isOtherKey = typeof key === 'string' && keys[0] !== undefined && keys[0] !== key;
    if (!isCall(parent))
      return isTarget(node) && !isOtherKey && !(isParameter && keys.length === 0) ? parent : [];
    if (parent.callee === node) return CHANGES_ITSELF.test(keys.at(-1) ?? '') ? parent : [];
    const isByName = node === parent.arguments[0] && CHANGES_FIRST_ARGUMENT.test(nameOf(parent.callee) ?? '');
    return !isOtherKey && (isByName || (!isParameter && changesArgument(parent, node))) ? parent : [];
  });
}
