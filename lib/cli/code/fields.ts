// Finds what gives a field of a class its value.
import type * as t from '@babel/types';
import { flatName, leafName } from '../../base/names';
import type { Executed } from './stack';
import {
  fileOf,
  isCall,
  isClass,
  isMember,
  nameOf,
  narrowed,
  type Node,
  nodesIn,
  parentOf,
  parseFile,
  sourceOf,
  textOf,
} from './syntax';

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

export const decoratorsOn = (member: Node): Node[] =>
  ('decorators' in member && member.decorators?.map(({ expression }) => expression)) || [];

/** The decorators of a field. A compiler makes them a call that names the prototype and the field. */
function decoratorsOf(owner: t.Class, isNamed: (name: string) => boolean): Node[] {
  const compiled = fileOf(owner)
    .nodes.filter(isCall)
    .flatMap(({ callee, arguments: given }) => {
      const at = given.findIndex((argument) => sourceOf(argument) === `${nameOfClass(owner)}.prototype`);
      return at >= 0 && isNamed(textOf(given[at + 1]) ?? '') ? (given[at - 1] ?? callee) : [];
    });
  return [...membersOf(owner, isNamed).flatMap(decoratorsOn), ...compiled];
}

const nameOfClass = (owner: t.Class): string =>
  nameOf(owner.id ?? (parentOf(owner) as t.VariableDeclarator).id) ?? '';

function prefixOf(owner: t.Class): string {
  const own = owner.body.body.find((member) => nameOf(member) === 'prefix') as t.ClassProperty | undefined;
  return flatName(textOf(own?.value ?? undefined) ?? nameOfClass(owner).replace(/Settings$/, ''));
}

/**
 * The decorators of a field of a settings class, and its initial values. The field is known by its name, and the class
 * by its prefix. Where that class inherits the field, each class that has one of this name counts.
 */
export function declarationsOf(
  { name, groups }: Executed,
  withValues: boolean,
  files: readonly string[],
): Node[] | undefined {
  const isNamed = (key: string): boolean => flatName(key) === flatName(leafName(name, groups));
  const classes = files
    .flatMap((file) => parseFile(file).nodes.filter(isClass))
    .filter(({ superClass }) => superClass);
  const own = (nodesOf: (owner: t.Class) => Node[]): Node[] =>
    narrowed(
      classes.filter((owner) => nodesOf(owner).length > 0),
      (owner) => prefixOf(owner) === flatName(groups.at(-1) ?? ''),
    ).flatMap(nodesOf);
  const decorators = own((owner) => decoratorsOf(owner, isNamed));
  const values = withValues ? own((owner) => membersOf(owner, isNamed)) : [];
  return decorators.length > 0 ? [...decorators, ...values] : undefined;
}
