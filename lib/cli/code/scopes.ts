// Finds the declaration that a name refers to.
import type * as t from '@babel/types';
import { ancestorsOf, fileOf, isFunction, isMember, type Node, parentOf, type SourceFile } from './syntax';

interface Names {
  /** The names that each block, function or program declares. */
  readonly declared: Map<Node, Map<string, t.Identifier>>;
  /** Every identifier, by its name. */
  readonly spelled: Map<string, t.Identifier[]>;
}

const BLOCK = /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(?:In|Of)?Statement)$/;
const names = new WeakMap<SourceFile, Names>();

/** The identifiers in a pattern such as `{ a, b: [c = 1] }`. */
function boundBy(node: Node | null | undefined): t.Identifier[] {
  switch (node?.type) {
    case 'Identifier':
      return [node];
    case 'ObjectPattern':
      return node.properties.flatMap((part) => boundBy(part.type === 'RestElement' ? part : part.value));
    case 'ArrayPattern':
      return node.elements.flatMap(boundBy);
    case 'AssignmentPattern':
      return boundBy(node.left);
    case 'RestElement':
      return boundBy(node.argument);
    case 'TSParameterProperty':
      return boundBy(node.parameter);
    default:
      return [];
  }
}

function findNames(file: SourceFile): Names {
  const found: Names = { declared: new Map(), spelled: new Map() };
  function declare(pattern: Node | null | undefined, scope: Node | undefined): void {
    const own = found.declared.getOrInsertComputed(scope as Node, () => new Map());
    for (const id of boundBy(pattern)) own.getOrInsert(id.name, id);
  }
  const blockOf = (node: Node): Node | undefined => ancestorsOf(node).find(({ type }) => BLOCK.test(type));

  for (const node of file.nodes) {
    if (node.type === 'Identifier') found.spelled.getOrInsert(node.name, []).push(node);
    else if (node.type === 'VariableDeclaration') {
      const scope =
        node.kind === 'var' ? (ancestorsOf(node).find(isFunction) ?? file.nodes[0]) : blockOf(node);
      for (const { id } of node.declarations) declare(id, scope);
    } else if (/^(?:Function|Class|TSEnum|TSModule|TSImportEquals)Declaration$/.test(node.type)) {
      declare((node as t.ClassDeclaration).id, blockOf(node));
    } else if (node.type === 'FunctionExpression' || node.type === 'ClassExpression') declare(node.id, node);
    else if (node.type === 'ImportDeclaration')
      for (const { local } of node.specifiers) declare(local, blockOf(node));
    else if (node.type === 'TSEnumMember') declare(node.id, parentOf(node));
    else if (node.type === 'CatchClause') declare(node.param, node);
    if (isFunction(node)) for (const parameter of node.params) declare(parameter, node);
  }
  return found;
}

const namesOf = (file: SourceFile): Names => names.getOrInsertComputed(file, findNames);

/** The identifier that declares a name. A global has none. */
export function declarationOf(id: t.Identifier): t.Identifier | undefined {
  const { declared } = namesOf(fileOf(id));
  for (let scope = parentOf(id); scope; scope = parentOf(scope)) {
    const declaration = declared.get(scope)?.get(id.name);
    if (declaration) return declaration;
  }
  return undefined;
}

/** The names that a program or another block declares. */
export const declaredIn = (block: Node): t.Identifier[] => [
  ...(namesOf(fileOf(block)).declared.get(block)?.values() ?? []),
];

/** Each identifier of a file that has this name, keys and properties too. */
export const spellingsOf = (file: SourceFile, name: string): readonly t.Identifier[] =>
  namesOf(file).spelled.get(name) ?? [];

function isKey(id: t.Identifier): boolean {
  const parent = parentOf(id) as Node;
  const key = isMember(parent) ? parent.property : 'key' in parent && parent.key;
  return key === id && !('computed' in parent && parent.computed);
}

/** The uses of a variable or a parameter, in its own file. */
export function usesOf(declared: Node | null | undefined): Node[] {
  const own = declared?.type === 'AssignmentPattern' ? declared.left : declared;
  if (own?.type !== 'Identifier') return [];
  return spellingsOf(fileOf(own), own.name).filter(
    (id) => id !== own && !isKey(id) && declarationOf(id) === own,
  );
}
