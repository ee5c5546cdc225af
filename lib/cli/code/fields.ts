// Finds what gives a field of a class its value.
import type * as t from '@babel/types';
import { flatName, leafName } from '../../base/names';
import { endsOf } from './aliases';
import type { Executed } from './stack';
import {
  childrenOf,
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
  const isOwn = (target: Node): boolean =>
    isMember(target) && target.object.type === 'ThisExpression' && isNamed(nameOf(target) ?? '');
  const nodes = nodesIn(owner.body);
  const assignments = nodes.filter((node) => node.type === 'AssignmentExpression' && isOwn(node.left));
  // For older targets, a compiler makes a field a call: `__publicField(this, 'name', value)`.
  const defined = nodes
    .filter(isCall)
    .flatMap(({ arguments: [self, key, value] }) =>
      self?.type === 'ThisExpression' && value && isNamed(textOf(key) ?? '') ? value : [],
    );
  return [...owner.body.body.filter((member) => isNamed(nameOf(member) ?? '')), ...assignments, ...defined];
}

export const decoratorsOn = (member: Node): Node[] =>
  ('decorators' in member && member.decorators?.map(({ expression }) => expression)) || [];

/**
 * The decorators of a field. A compiler makes them a call that names the prototype and the field, or standard ones a
 * list such as `_host_decorators`.
 */
function decoratorsOf(owner: t.Class, isNamed: (name: string) => boolean): Node[] {
  const compiled = fileOf(owner)
    .nodes.filter(isCall)
    .flatMap(({ callee, arguments: given }) => {
      const at = given.findIndex((argument) => sourceOf(argument) === `${nameOfClass(owner)}.prototype`);
      return at >= 0 && isNamed(textOf(given[at + 1]) ?? '') ? (given[at - 1] ?? callee) : [];
    });
  const standard = nodesIn(owner).flatMap((node) =>
    node.type === 'AssignmentExpression' && isNamed(/^_(\w+)_dec/.exec(nameOf(node.left) ?? '')?.[1] ?? '')
      ? node.right
      : [],
  );
  return [...membersOf(owner, isNamed).flatMap(decoratorsOn), ...compiled, ...standard];
}

const nameOfClass = (owner: t.Class): string =>
  nameOf(owner.id ?? (parentOf(owner) as t.VariableDeclarator).id) ?? '';

function prefixOf(owner: t.Class): string {
  const field = owner.body.body.find((member) => nameOf(member) === 'prefix');
  // A compiler may make a static field an assignment or a call after the class.
  const isAssigned = (node: Node): boolean =>
    isCall(node)
      ? nameOf(node.arguments[0]) === nameOfClass(owner) && textOf(node.arguments[1]) === 'prefix'
      : node.type === 'AssignmentExpression' && sourceOf(node.left) === `${nameOfClass(owner)}.prefix`;
  const own = field ?? fileOf(owner).nodes.find(isAssigned);
  return flatName(textOf(own && childrenOf(own).at(-1)) ?? nameOfClass(owner).replace(/Settings$/, ''));
}

function lineageOf(owner: Node | undefined): Node[] {
  return isClass(owner) && owner.superClass ? [owner, ...lineageOf(endsOf(owner.superClass)[0]?.node)] : [];
}

/** The decorators of a field of a settings class, and its initial values. The class is known by its prefix. */
export function declarationsOf(
  executed: Executed,
  withValues: boolean,
  files: readonly string[],
): Node[] | undefined {
  const { name, groups } = executed;
  const isNamed = (key: string): boolean => flatName(key) === flatName(leafName(name, groups));
  const classes = files
    .flatMap((file) => parseFile(file).nodes.filter(isClass))
    .filter((one) => one.superClass);
  const named = classes.filter((owner) => prefixOf(owner) === flatName(groups.at(-1) ?? ''));
  const own = (nodesOf: (owner: t.Class) => Node[]): Node[] => {
    const having = classes.filter((owner) => nodesOf(owner).length > 0);
    const related = narrowed(having, (owner) => named.flatMap(lineageOf).includes(owner));
    return narrowed(related, (owner) => named.includes(owner)).flatMap(nodesOf);
  };
  const decorators = own((owner) => decoratorsOf(owner, isNamed));
  const values = withValues ? own((owner) => membersOf(owner, isNamed)) : [];
  return decorators.length > 0 ? [...decorators, ...values] : undefined;
}
