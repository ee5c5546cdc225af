// Finds what gives a field of a class its value.
import type * as t from '@babel/types';
import { ancestorsOf, isFunction, isMember, nameOf, type Node, nodesIn } from './syntax';

/** The field or method of this name, and each `this.name = …` in the class. */
export function membersOf(owner: t.Class, isNamed: (name: string) => boolean): Node[] {
  const assignments = nodesIn(owner.body).filter(
    (node): node is t.AssignmentExpression =>
      node.type === 'AssignmentExpression' &&
      isMember(node.left) &&
      node.left.object.type === 'ThisExpression',
  );
  return [
    ...owner.body.body.filter((member) => isNamed(nameOf(member) ?? '')),
    ...assignments.filter(({ left }) => isNamed(nameOf(left) ?? '')),
  ];
}

/** Whether an assignment is an initialiser: compilers write those as statements of the constructor. */
export function isInitialiser(assignment: Node): boolean {
  const method = ancestorsOf(assignment)[2];
  return isFunction(method) && 'kind' in method && method.kind === 'constructor';
}
