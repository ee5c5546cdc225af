// Follows a name to what it stands for: through constants, destructuring, imports and exports.
import type * as t from '@babel/types';
import { loadedBy, programOf } from './imports';
import { declarationOf, declaredIn, spellingsOf } from './scopes';
import {
  ancestorsOf,
  type Call,
  fileOf,
  isCall,
  isCast,
  isClass,
  isFunction,
  isMember,
  nameOf,
  narrowed,
  type Node,
  nodesIn,
  parentOf,
  sourceOf,
  textOf,
} from './syntax';

/** A step to a key that is not known, or to any item of a list. */
export const ANY_KEY = Symbol('any key');
/** A step to the keys of an object, and not to its values. */
const KEYS = Symbol('keys');

/** An expression, and the steps that are then taken from its value: `config` and `['db', 'host']`. */
export interface Place<Step = never> {
  readonly node: Node;
  readonly path: readonly (string | symbol | Step)[];
  /** Given where the value is that of a package, of one of Node's modules, or of a file that is no source. */
  readonly module?: string;
  /** Given where the node is a parameter of this function. */
  readonly parameterOf?: t.Function;
}

/** These give what they are given. Compilers wrap a `require` or a function in all but the first. */
const PASSES_ON = /^Object\.freeze$|\b_+(?:import(?:Default|Star)|interop_?[rR]equire\w+|toESM|name)$/;
export const TAKES_ITEMS = /^(?:forEach|map|flatMap|filter|find|some|every|reduce)$/;
/** No real chain of aliases is longer, and a circle would never end. */
const MAX_STEPS = 50;

/** What is at a path of the module that a literal names. */
function imported<S>(source: Node, path: Place<S>['path']): Place<S> {
  const specifier = textOf(source) ?? '';
  const program = programOf(specifier, source);
  if (program) return { node: program, path };
  const steps = path[0] === 'default' ? path.slice(1) : path;
  return { node: source, path: steps, module: specifier.replace(/^node:/, '') };
}

/** The `{}` of `(function (Level) { … })(Level || (Level = {}))`, which is a compiled enum or namespace. */
export function namespaceFilledBy(owner: Node): Node | undefined {
  const call = parentOf(owner);
  const given = isCall(call) && call.callee === owner ? call.arguments[0] : undefined;
  return given && /\|\|.*\{\}\)?$/.test(sourceOf(given)) ? nodesIn(given).at(-1) : undefined;
}

/** What a parameter is, where the code around its function tells. */
function parameter<S>(owner: t.Function, { node, path }: Place<S>): Place<S> {
  const namespace = namespaceFilledBy(owner);
  if (namespace) return { node: namespace, path };
  const call = parentOf(owner);
  if (isCall(call) && isMember(call.callee) && TAKES_ITEMS.test(nameOf(call.callee) ?? '')) {
    const item = owner.params[nameOf(call.callee) === 'reduce' ? 1 : 0];
    if (node === item) return { node: call.callee.object, path: [ANY_KEY, ...path] };
  }
  return { node, path, parameterOf: owner };
}

/** Where the value comes from that a declaration gives to a name, or to a part of a pattern. */
function declared<S>({ node, path }: Place<S>): Place<S>[] | undefined {
  const parent = parentOf(node) as Node;
  const around = parentOf(parent) as Node;
  if (isFunction(parent) && (parent.params as Node[]).includes(node))
    return [parameter(parent, { node, path })];
  switch (parent.type) {
    case 'ObjectProperty':
      return declared({ node: around, path: [nameOf(parent) ?? ANY_KEY, ...path] });
    case 'ArrayPattern': {
      const index = String((parent.elements as Node[]).indexOf(node));
      return declared({ node: parent, path: node.type === 'RestElement' ? [] : [index, ...path] });
    }
    case 'AssignmentPattern':
      return declared({ node: parent, path })?.concat({ node: parent.right, path });
    case 'RestElement':
    case 'ObjectPattern':
    case 'TSParameterProperty':
      return declared({ node: parent, path });
    case 'VariableDeclarator': {
      const loop = parentOf(around);
      if (parent.init) return [{ node: parent.init, path }];
      if (loop?.type === 'ForOfStatement') return [{ node: loop.right, path: [ANY_KEY, ...path] }];
      return loop?.type === 'ForInStatement' ? [{ node: loop.right, path: [KEYS] }] : undefined;
    }
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier': {
      const name = 'imported' in parent ? nameOf(parent.imported) : 'default';
      return [imported((around as t.ImportDeclaration).source, [name ?? '', ...path])];
    }
    case 'ImportNamespaceSpecifier':
      return [imported((around as t.ImportDeclaration).source, path)];
    case 'TSImportEqualsDeclaration':
      return [imported(nodesIn(parent).at(-1) as Node, path)];
    default:
      return [{ node: parent, path }];
  }
}

/** What is assigned to `module.exports`, or to the key of it that the path starts with. */
function assignedExports<S>({ node, path }: Place<S>): Place<S>[] {
  return spellingsOf(fileOf(node), 'exports').flatMap((id) => {
    const parent = parentOf(id) as Node;
    const whole = sourceOf(parent) === 'module.exports' ? parent : id;
    const member = parentOf(whole);
    const target = isMember(member) && nameOf(member) === path[0] ? member : whole;
    const assignment = parentOf(target);
    if (assignment?.type !== 'AssignmentExpression' || assignment.left !== target) return [];
    // esbuild lists the exports for Node in code that never runs.
    if (sourceOf(parentOf(assignment) as Node).startsWith('0 &&')) return [];
    // Compilers begin a module with these, and give the values later.
    if (/^(?:(?:exports\.\S+ = )*void 0|__toCommonJS\(\w+\))$/.test(sourceOf(assignment.right))) return [];
    return { node: assignment, path: target === whole ? path : path.slice(1) };
  });
}

/** What a compiled module exports through a getter: `defineProperty(exports, 'a', { get })` or `__export(all, { a })`. */
function gottenBy({ callee, arguments: [, second, third] }: Call, name: unknown): Node | undefined {
  const isOne = nameOf(callee) === 'defineProperty' && textOf(second) === name;
  const getters = isOne ? third : /^_+export$/.test(nameOf(callee) ?? '') ? second : undefined;
  if (getters?.type !== 'ObjectExpression') return undefined;
  const getter = propertiesOf(getters, [isOne ? 'get' : String(name)])[0]?.node;
  if (!isFunction(getter)) return undefined;
  const result = nodesIn(getter.body).find((node) => node.type === 'ReturnStatement');
  return result?.argument ?? getter.body;
}

/** The `'x'` of `export * from 'x'`, as it is written or as it is compiled. */
function starOf(statement: Node): Node | undefined {
  if (statement.type === 'ExportAllDeclaration') return statement.source;
  const isStar = isCall(statement) && /^_+(?:export_?star|reExport)$/i.test(nameOf(statement.callee) ?? '');
  return isStar ? nodesIn(statement).find((node) => node.type === 'StringLiteral') : undefined;
}

/** What one statement exports under the name that the path starts with. */
function exportedBy<S>(statement: Node, path: Place<S>['path']): Place<S> | undefined {
  const [name, ...rest] = path;
  const at = (node?: Node): Place<S> | undefined => node && { node, path: rest };
  if (isCall(statement)) return at(gottenBy(statement, name));
  if (statement.type === 'TSExportAssignment')
    return { node: statement.expression, path: name === 'default' ? rest : path };
  if (statement.type === 'ExportDefaultDeclaration' && name === 'default') return at(statement.declaration);
  if (statement.type !== 'ExportNamedDeclaration') return undefined;
  const { declaration, specifiers, source } = statement;
  if (declaration) {
    const id = declaredIn(parentOf(statement) as Node).find((one) => one.name === name);
    return id && ancestorsOf(id).includes(declaration) ? at(id) : undefined;
  }
  const specifier = specifiers.find((one) => nameOf(one.exported) === name);
  const local = specifier && 'local' in specifier ? specifier.local : undefined;
  return specifier && source ? imported(source, local ? [nameOf(local) ?? '', ...rest] : rest) : at(local);
}

/** What a program exports under the name that the path starts with. */
function exported<S>(place: Place<S>, seen = new Set<Node>()): Place<S>[] {
  const { node, path } = place;
  if (node.type !== 'Program') return [place];
  if (seen.has(node)) return [];
  seen.add(node);
  const statements = node.body.map((one) => (one.type === 'ExpressionStatement' ? one.expression : one));
  const own = statements.flatMap((statement) => exportedBy(statement, path) ?? []);
  if (own.length > 0) return own;
  // The default export of a CommonJS module is all that it exports, unless a compiler has given it one.
  const isWhole = path[0] === 'default' && !fileOf(node).text.includes('__esModule');
  const assigned = assignedExports(isWhole ? { node, path: path.slice(1) } : place);
  if (assigned.length > 0) return assigned;
  const stars = statements.flatMap((statement) => starOf(statement) ?? []);
  const passedOn = stars.flatMap((source) => exported(imported(source, path), seen));
  return narrowed(passedOn, ({ module }) => module === undefined);
}

/** The properties of an object literal that may be the one with this name. A later one hides the earlier ones. */
function propertiesOf<S>({ properties }: t.ObjectExpression, path: Place<S>['path']): Place<S>[] {
  const last = properties.findLastIndex((part) => nameOf(part) === path[0]);
  return properties.slice(Math.max(last, 0)).flatMap((part): Place<S>[] => {
    if (part.type === 'SpreadElement') return [{ node: part.argument, path }];
    if (nameOf(part) === undefined) return [{ node: part, path: [] }];
    return nameOf(part) === path[0]
      ? [{ node: 'value' in part ? part.value : part, path: path.slice(1) }]
      : [];
  });
}

/** What a call gives, where that is a module, its argument or a part of that. */
function resultOf<S>(call: Call, path: Place<S>['path']): Place<S>[] | undefined {
  const [node] = call.arguments;
  if (!node) return undefined;
  if (loadedBy(call) !== undefined) return [imported(node, path)];
  const callee = sourceOf(call.callee);
  const [item, side, ...rest] = path;
  if (PASSES_ON.test(callee)) return [{ node, path }];
  // The initial value of a field with a standard decorator is the last argument, where it has one.
  const last = call.arguments.at(-1) as Node;
  if (callee === '__runInitializers') return last.type === 'ThisExpression' ? [] : [{ node: last, path }];
  if (callee === 'Object.keys') return [{ node, path: [KEYS, ...path] }];
  if (callee === 'Object.values' && item === ANY_KEY) return [{ node, path }];
  if (callee === 'Object.entries' && item === ANY_KEY && (side === '0' || side === '1'))
    return [{ node, path: [side === '0' ? KEYS : ANY_KEY, ...rest] }];
  return undefined;
}

/** One step towards what a place stands for. `undefined`: it is no alias of anything. */
export function follow<S>(place: Place<S>): Place<S>[] | undefined {
  const { node, path } = place;
  if (place.module !== undefined || place.parameterOf) return undefined;
  if (isCast(node)) return [{ node: node.expression, path }];
  if (isMember(node)) {
    const key = nameOf(node);
    return key === undefined ? undefined : [{ node: node.object, path: [key, ...path] }];
  }
  if (isCall(node)) return resultOf(node, path);
  switch (node.type) {
    case 'Identifier': {
      const declaration = declarationOf(node);
      if (declaration) return declared({ node: declaration, path });
      const program = fileOf(node).nodes[0] as Node;
      if (node.name === 'module' && path[0] === 'exports') return [{ node: program, path: path.slice(1) }];
      return node.name === 'exports' ? [{ node: program, path }] : undefined;
    }
    case 'ThisExpression': {
      const owner = ancestorsOf(node).find((around) => isClass(around) || around.type === 'ObjectMethod');
      return owner && [{ node: isClass(owner) ? owner : (parentOf(owner) as Node), path }];
    }
    case 'TSModuleDeclaration': {
      const member = declaredIn(node.body ?? node).find((id) => id.name === path[0]);
      return member && [{ node: member, path: path.slice(1) }];
    }
    case 'Program': {
      const found = exported(place);
      return found.length > 0 ? found : undefined;
    }
    case 'ObjectExpression':
      return typeof path[0] === 'string' || path[0] === KEYS ? propertiesOf(node, path) : undefined;
    case 'AssignmentExpression':
      return node.operator === '=' ? [{ node: node.right, path }] : undefined;
    case 'SequenceExpression':
      return [{ node: node.expressions.at(-1) as Node, path }];
    case 'AwaitExpression':
      return [{ node: node.argument, path }];
    default:
      return undefined;
  }
}

/** What an expression stands for in the end: a package's export, a global, a parameter, a function or a value. */
export function endsOf(node: Node, path: Place['path'] = []): Place[] {
  const ends: Place[] = [];
  const places: Place[] = [{ node, path }];
  for (const place of places) {
    const next = places.length < MAX_STEPS ? follow(place) : undefined;
    if (next) places.push(...next);
    else ends.push(place);
  }
  return ends;
}

/** The name of the export of envwise that an expression stands for, under whatever name it was imported. */
export function envwiseExport(node: Node): string | undefined {
  const end = endsOf(node).find(
    ({ module = '', path }) => /^envwise(?:\/node)?$/.test(module) && path.length === 1,
  );
  return typeof end?.path[0] === 'string' ? end.path[0] : undefined;
}
