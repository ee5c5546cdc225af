// Finds where a file reads a variable without a getter.
import { endsOf, type Place } from './aliases';
import { isCall, isMember, nameOf, type Node, parentOf, type SourceFile } from './syntax';

export interface RawRead {
  readonly name: string;
  readonly node: Node;
}

/** The keys that are taken from `process.env`, where a place stands for that or for a part of it. */
export function environmentPath<S>({ node, path, module }: Place<S>): Place<S>['path'] | undefined {
  const isProcess =
    module === undefined ? nameOf(node) === 'process' && node.type === 'Identifier' : module === 'process';
  return isProcess && path[0] === 'env' ? path.slice(1) : undefined;
}

const isEnvironment = (node: Node): boolean => endsOf(node).some((end) => environmentPath(end)?.length === 0);

function isRead(member: Node): boolean {
  const parent = parentOf(member);
  if (parent?.type === 'AssignmentExpression') return parent.left !== member;
  if (parent?.type === 'UnaryExpression') return parent.operator !== 'delete';
  return !(isCall(parent) && parent.callee === member);
}

export function rawReadsIn(file: SourceFile): RawRead[] {
  const reads = (file.text.includes('env') ? file.nodes : []).flatMap((node): Node[] => {
    if (isMember(node)) return isRead(node) && isEnvironment(node.object) ? [node] : [];
    const isTaken = node.type === 'VariableDeclarator' && node.init && isEnvironment(node.init);
    return isTaken && node.id.type === 'ObjectPattern' ? node.id.properties : [];
  });
  return reads.flatMap((node) => {
    const name = nameOf(node);
    return name === undefined ? [] : { name, node };
  });
}
