// Finds what changes a variable or an object after its declaration.
import { ANY_KEY, endsOf, type Place } from './aliases';
import { declarationOf } from './scopes';
import {
  type Call,
  fileOf,
  isCall,
  isClass,
  isFunction,
  isMember,
  nameOf,
  type Node,
  parentOf,
  type SourceFile,
  textOf,
} from './syntax';

export interface Change {
  /** The part of the object that is changed. Empty: any of it. */
  readonly path: Place['path'];
  /** An assignment, a member of a subclass, or other code whose effect is not known. */
  readonly by: Node;
}

const CHANGES_ITSELF = /^(?:push|pop|shift|unshift|splice|fill|add|append|delete|clear|set(?:[A-Z]\w*)?)$/;
/** `Object.assign`, and its like in the usual packages. */
const CHANGES_FIRST_ARGUMENT = /^(?:assign|merge|extend|defaults|definePropert|set$)|Merge|Extend/;

/** By the node that makes the object, or that declares the variable. */
const changes = new Map<Node, Change[]>();
const searched = new Set<SourceFile>();

function isTarget(node: Node): boolean {
  const parent = parentOf(node) as Node;
  if (parent.type === 'ObjectProperty')
    return parentOf(parent)?.type === 'ObjectPattern' && parent.value === node;
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (/^(?:Assignment\w+|For(?:In|Of)Statement)$/.test(parent.type))
    return 'left' in parent && parent.left === node;
  return parent.type === 'UpdateExpression' || parent.type === 'ArrayPattern';
}

const add = (node: Node, change: Change): unknown => changes.getOrInsert(node, []).push(change);

/** Notes a change to the object that an expression stands for. That of an instance counts for its classes too. */
function addToObject(object: Node, { path, by }: Change): void {
  for (const end of endsOf(object)) {
    const { node } = end;
    const isOwnExport = node.type === 'Program' && fileOf(node) === fileOf(by);
    if (end.module !== undefined || isOwnExport || node.type.endsWith('Literal')) continue;
    const change = { path: [...end.path, ...path], by };
    const above = node.type === 'NewExpression' ? node.callee : isClass(node) && node.superClass;
    const isOwnClass = above && above !== object && isClass(endsOf(above)[0]?.node);
    if (isOwnClass) addToObject(above, change);
    // One key of a built-in object may change another, as the `host` of a URL changes its `href`.
    add(node, node.type === 'NewExpression' && !isOwnClass ? { path: [], by } : change);
  }
}

function addCall(call: Call): void {
  const { callee, arguments: given } = call;
  const [end] = endsOf(callee);
  if (isFunction(end?.node) && end.path.length === 0) {
    end.node.params.forEach((parameter, index) => {
      const inside = changesTo(parameter).filter(({ path, by }) => path.length > 0 || isCall(by));
      for (const { path } of inside) if (given[index]) addToObject(given[index], { path, by: call });
    });
    return;
  }
  const name = String(end?.path.at(-1) ?? nameOf(callee) ?? '');
  const [first, second] = given;
  if (isMember(callee) && CHANGES_ITSELF.test(name)) addToObject(callee.object, { path: [], by: call });
  if (first && second && first.type !== 'ObjectExpression' && CHANGES_FIRST_ARGUMENT.test(name))
    addToObject(first, { path: textOf(second)?.split(/[.[]/, 1) ?? [ANY_KEY], by: call });
}

/** Notes the changes that a file makes, to its own objects and to those that it imports. */
export function searchForChanges(file: SourceFile): void {
  if (searched.has(file)) return;
  searched.add(file);
  for (const node of file.nodes) {
    const by = parentOf(node) as Node;
    if (isMember(node) && isTarget(node)) addToObject(node.object, { path: [nameOf(node) ?? ANY_KEY], by });
    if (node.type === 'Identifier' && isTarget(node)) {
      const declaration = declarationOf(node);
      if (declaration && declaration !== node) add(declaration, { path: [], by });
    }
    if (isClass(node) && node.superClass) {
      for (const member of node.body.body)
        addToObject(node.superClass, { path: [nameOf(member) ?? ''], by: member });
    }
  }
  // A call changes an argument where its function changes the parameter, so calls come last.
  file.nodes.filter(isCall).forEach(addCall);
}

/** The changes that may reach a part of an object, in its own file and in those that were searched. */
export function changesTo(node: Node, path: readonly unknown[] = []): Change[] {
  searchForChanges(fileOf(node));
  // Only a change to a named key leaves the rest alone, since an item of a list changes what its methods give.
  const isName = (key: unknown): boolean => typeof key === 'string' && !/^\d/.test(key);
  const isKnown = (step: unknown): boolean => step !== undefined && typeof step !== 'symbol';
  const isApart = (key: unknown, at: number): boolean => isName(key) && isKnown(path[at]) && key !== path[at];
  return changes.get(node)?.filter((change) => !change.path.some(isApart)) ?? [];
}
