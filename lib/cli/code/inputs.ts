// Tells what an expression is made of, without evaluating it.
import type * as t from '@babel/types';
import { GETTERS } from '../base/getter-table';
import { ANY_KEY, follow, namespaceFilledBy, type Place } from './aliases';
import { changesTo } from './changes';
import { decoratorsOn, membersOf } from './fields';
import { environmentPath } from './raw-reads';
import { declarationOf } from './scopes';
import { spelling, type Stack, standsFor } from './stack';
import {
  ancestorsOf,
  type Call,
  childrenOf,
  isCall,
  isClass,
  isFunction,
  isMember,
  nameOf,
  type Node,
  sourceOf,
} from './syntax';
import { statementsIn, testsBetween } from './tests';

interface Context {
  readonly stack: Stack | undefined;
  /** The setting in question, which tells its own row of a table from the others. */
  readonly setting?: string;
  /** The test that is being traced, if it is one. */
  readonly test?: Node;
  /** The innermost comparison that the value goes into. */
  readonly comparison?: Node;
  /** Whether the value goes to a schema, where a function is a check that has no bearing on a default. */
  readonly isForSchema?: boolean;
}

export interface Input extends Context {
  /** `constant`: a literal, or a source file on the way to one. `unknown`: whatever else the program may find. */
  readonly kind: 'constant' | 'getter' | 'variable' | 'unknown';
  readonly node: Node;
  /** The name of a variable. */
  readonly name?: string;
}

/** A step that calls the value. */
interface Called {
  readonly call: Call;
  readonly stack: Stack | undefined;
}

type Path = Place<Called>['path'];

/** The globals that give the same result on every machine, and at any time. */
const PURE_GLOBAL =
  /^(?:undefined|NaN|Infinity|Math|Number|String|Boolean|BigInt|Object|Array|JSON|Set|Map|RegExp|URL|Date|Uint8Array|Buffer|parseInt|parseFloat|encodeURI(?:Component)?)$/;
const IMPURE_KEY = /^(?:random|now|toLocale\w+|allocUnsafe)$/;
const SCHEMA_BUILDER =
  /^(?:(?:zod|valibot|arktype)\b|envwise\/classes (?:v|setting|secret|devOnly|alias|pushToEnv)$)/;
const OPERATION = /^(?:(?:Binary|Unary|Array|Object)Expression|Template\w+|SpreadElement|\w+Literal)$/;
const COMPARISON = /^(?:[=!]==?|[<>]=?|includes|has|startsWith|endsWith)$/;
/** Recursion would never end, and the constants of real programs take a few dozen steps. */
const MAX_STEPS = 2000;
const MAX_DEPTH = 200;

const isCalled = (step: Path[number] | undefined): step is Called => typeof step === 'object';

/** `===`, `includes` or the like, where a node compares. */
export function comparisonIn(node: Node): string | undefined {
  if (node.type === 'SwitchStatement') return '===';
  const word = isCall(node)
    ? nameOf(node.callee)
    : node.type === 'BinaryExpression'
      ? node.operator
      : undefined;
  return COMPARISON.test(word ?? '') ? word : undefined;
}

function isCounter(node: Node): boolean {
  const declaration = node.type === 'Identifier' ? declarationOf(node) : undefined;
  return declaration !== undefined && ancestorsOf(declaration)[2]?.type === 'ForStatement';
}

/** The items of a list, or the arguments of a call, that the path may lead into. */
function itemsAt(items: readonly (Node | null)[], [index, ...path]: Path): Place<Called>[] {
  const spread = items.findIndex((item) => item?.type === 'SpreadElement');
  const at = typeof index === 'string' ? Number(index) : NaN;
  const item = items[at];
  if (at >= 0 && (spread < 0 || at < spread)) return item ? [{ node: item, path }] : [];
  if (at >= 0 && spread === items.length - 1)
    return [{ node: (items[spread] as t.SpreadElement).argument, path: [String(at - spread), ...path] }];
  return items.flatMap((node) => (node ? { node, path: [] } : []));
}

/** The rows of a table that may be the setting's own. A spread may hold any row. */
function rowsAt(table: Node, path: Path, { setting }: Context): Place<Called>[] {
  const rows = childrenOf(table);
  const own = setting === undefined ? rows : spelling(setting, rows);
  return rows.flatMap((node) => {
    if (node.type === 'SpreadElement') return { node: node.argument, path };
    return own.includes(node) ? { node, path: path.slice(1) } : [];
  });
}

/** What a value is chosen from, and what chooses. `undefined`: it is made in another way. */
function partsOf({ node, path }: Place<Called>, context: Context): Place<Called>[] | undefined {
  const at = (steps: Path, ...nodes: (Node | null | undefined)[]): Place<Called>[] =>
    nodes.flatMap((one) => (one ? { node: one, path: steps } : []));
  const [key] = path;
  if (isCall(node)) return at([{ call: node, stack: context.stack }, ...path], node.callee);
  // A loop that counts through a table takes each row, as `for…of` does.
  if (isMember(node) && isCounter(node.property)) return at([ANY_KEY, ...path], node.object);
  if (isMember(node)) return [...at([], node.property), ...at([ANY_KEY, ...path], node.object)];
  switch (node.type) {
    case 'ConditionalExpression':
      return [...at([], node.test), ...at(path, node.consequent, node.alternate)];
    case 'LogicalExpression':
      return at(path, node.left, node.right);
    case 'SwitchStatement':
      return at([], node.discriminant, ...node.cases.map(({ test }) => test));
    case 'ObjectProperty':
    case 'ClassProperty':
    case 'ClassPrivateProperty':
      return [...at([], nameOf(node) === undefined ? node.key : undefined), ...at(path, node.value)];
    case 'TSEnumDeclaration':
      return at([], ...node.body.members.filter(({ id }) => typeof key !== 'string' || nameOf(id) === key));
    case 'TSEnumMember':
      return at([], node.initializer);
    case 'ObjectExpression':
    case 'ArrayExpression':
      if (key === ANY_KEY) return rowsAt(node, path, context);
      return 'elements' in node && typeof key === 'string' && /^\d+$/.test(key)
        ? itemsAt(node.elements, path)
        : undefined;
    default:
      return undefined;
  }
}

/** Whether a literal, an operator or a global brings in nothing of the machine or the clock. */
function isPure({ node, path }: Place<Called>): boolean {
  if (path.some((key) => typeof key === 'string' && IMPURE_KEY.test(key))) return false;
  if (node.type !== 'Identifier') return OPERATION.test(node.type);
  // TypeScript declares a compiled enum as a bare `var`, and then assigns to it.
  const declaration = declarationOf(node);
  if (declaration) return changesTo(declaration).length > 0;
  const isClock = node.name === 'Date' && isCalled(path[0]) && path[0].call.arguments.length !== 1;
  return PURE_GLOBAL.test(node.name) && !isClock;
}

/** The part of a stack that tells how the program came into a function. */
function frameOf(owner: Node, stack: Stack | undefined): Stack | undefined {
  return !stack || stack.functions.includes(owner) ? stack : frameOf(owner, stack.outer);
}

class Tracer {
  readonly inputs: Input[] = [];
  /** The changes that are being traced, since one may be made of the value that it changes. */
  readonly #open = new Set<Node>();
  #steps = 0;
  #depth = 0;

  #add(kind: Input['kind'], node: Node, context: Context, name?: string): void {
    this.inputs.push({ ...context, kind, node, name });
  }

  #whole(nodes: readonly Node[], context: Context): void {
    for (const node of nodes) this.trace({ node, path: [] }, context);
  }

  /** A built-in method, such as `join`, gives what is made of its arguments too. */
  #arguments(path: Path, context: Context): void {
    for (const step of path) {
      if (isCalled(step)) this.#whole(step.call.arguments, { ...context, stack: step.stack });
    }
  }

  trace(place: Place<Called>, given: Context): void {
    const { node, path } = place;
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) return this.#add('unknown', node, given);
    const context = comparisonIn(node) ? { ...given, comparison: node } : given;
    this.#depth += 1;
    const next = follow(place);
    this.#changes(place, context);
    if (node.type === 'AssignmentExpression') this.#assignment(node, context);
    if (next && node.type === 'Program') this.#add('constant', node, context);
    if (!next) this.#end(place, context);
    else if (next.length === 0) this.#arguments(path, context);
    else for (const further of next) this.trace(further, context);
    this.#depth -= 1;
  }

  #changes({ node, path }: Place<Called>, context: Context): void {
    const holder = (node.type === 'Identifier' && declarationOf(node)) || node;
    const keys = isClass(node) && isCalled(path[0]) ? path.slice(1) : path;
    for (const { by, path: changed } of changesTo(holder, keys)) {
      // What `if (!cached) cached = read()` assigns has not decided its own test.
      if (this.#open.has(by) || (context.test && testsBetween(by).includes(context.test))) continue;
      this.#open.add(by);
      if (/^(?:Assignment|Class)/.test(by.type))
        this.trace({ node: by, path: keys.slice(changed.length) }, context);
      else this.#add('unknown', by, context);
      this.#open.delete(by);
    }
  }

  /** An assignment is also made of what decides whether it runs. */
  #assignment(node: t.AssignmentExpression, context: Context): void {
    // This starts a compiled enum or namespace: `Level || (Level = {})`.
    if (sourceOf(node).endsWith('= {}')) return;
    const around = ancestorsOf(node).find((one) => isFunction(one) || one.type === 'TryStatement');
    const isConstructor = around?.type === 'ClassMethod' && around.kind === 'constructor';
    const hasRun = !around || isConstructor || namespaceFilledBy(around) || frameOf(around, context.stack);
    if (!hasRun || !isMember(node.left)) this.#add('unknown', node, context);
    if (isMember(node.left) && node.left.computed) this.#whole([node.left.property], context);
    this.#whole(testsBetween(node, around), context);
  }

  #end(place: Place<Called>, context: Context): void {
    const { node, path, module, parameterOf } = place;
    const variable = environmentPath(place)?.[0];
    if (typeof variable === 'string') return this.#add('variable', node, context, variable);
    if (module !== undefined) return this.#package(module, place, context);
    if (parameterOf) return this.#parameter(parameterOf, place, context);
    if (isFunction(node)) return this.#function(node, path, context);
    if (isClass(node)) return this.#class(node, path, context);
    const parts = partsOf(place, context);
    if (parts) return parts.forEach((part) => this.trace(part, context));
    const isConstant = isPure(place);
    this.#add(isConstant ? 'constant' : 'unknown', node, context);
    if (isConstant) this.#whole(childrenOf(node), context);
    this.#arguments(path, context);
  }

  #package(module: string, { node, path }: Place<Called>, context: Context): void {
    const [key, called, ...rest] = path;
    const name = typeof key === 'string' ? key : '';
    const isEnvwise = /^envwise(?:\/node)?$/.test(module);
    if (isEnvwise && Object.hasOwn(GETTERS, name)) {
      if (isCalled(called)) this.#add('getter', called.call, { ...context, stack: called.stack });
      return this.#arguments(rest, context);
    }
    const isRunner = isEnvwise && /^(?:load|group|lazy|check)$/.test(name);
    const body = isCalled(called) && called.call.arguments[name === 'group' ? 1 : 0];
    if (isRunner && body) {
      // The result of `lazy` has yet to be called, and that of `check` has the settings under `value`.
      const steps = name === 'lazy' || name === 'check' ? rest.slice(1) : rest;
      return this.trace({ node: body, path: [called, ...steps] }, { ...context, stack: called.stack });
    }
    const isSchema = SCHEMA_BUILDER.test(`${module} ${name}`);
    if (!isSchema) this.#add('unknown', node, context);
    path.forEach((step, index) => {
      const givesDefault = path[index - 1] === 'default' || path[index - 1] === 'prefault';
      this.#arguments([step], { ...context, isForSchema: isSchema && !givesDefault });
    });
  }

  /** A parameter is made of what its caller gave. That of a callback is made of the rest of the call that took it. */
  #parameter(owner: t.Function, { node, path }: Place<Called>, context: Context): void {
    const stack = frameOf(owner, context.stack) ?? this.#factoryCall(owner, context.stack);
    if (!stack || (stack.isDirect && stack.calls.length === 0)) return this.#add('unknown', node, context);
    const outside = { ...context, stack: stack.caller };
    const index = (owner.params as Node[]).indexOf(node) - Number(nameOf(owner.params[0]) === 'this');
    for (const { callee, arguments: given } of stack.calls) {
      if (stack.isDirect && !/^(?:call|apply)$/.test(nameOf(callee) ?? '')) {
        const isRest = node.type === 'RestElement';
        const items = isRest ? itemsAt(given.slice(index), path) : itemsAt(given, [String(index), ...path]);
        for (const item of items) this.trace(item, outside);
      } else {
        const others = [callee, ...given].filter((part) => !standsFor(part, [owner]));
        this.#whole(others, outside);
        this.#arguments(path, context);
      }
    }
  }

  /** The call of a factory that has returned, such as `createEnv('DB')`: the function that it made leads there. */
  #factoryCall(factory: Node, stack: Stack | undefined): Stack | undefined {
    if (!stack || this.#open.has(factory)) return undefined;
    const made = stack.functions.find((inner) => ancestorsOf(inner).includes(factory));
    const [call, another] = stack.calls;
    if (!made || !call || another) return this.#factoryCall(factory, stack.outer);
    const tracer = new Tracer();
    tracer.#open.add(factory);
    tracer.#whole([call.callee], { stack: stack.caller });
    const [way, other] = tracer.inputs.filter(({ node }) => node === made);
    return other ? undefined : frameOf(factory, way?.stack);
  }

  /** A function is made of what it returns, and of the tests that choose among that. */
  #function(node: t.Function, path: Path, context: Context): void {
    const isAccessor = 'kind' in node && node.kind === 'get';
    const called: Path[number] | undefined = isAccessor ? undefined : path[0];
    const rest = isAccessor ? path : path.slice(1);
    if (called === undefined && !isAccessor && context.isForSchema) return;
    if (node.generator || (called !== undefined && !isCalled(called)))
      return this.#add('unknown', node, context);
    this.#add('constant', node, context);
    const stack = {
      functions: [node],
      calls: called ? [called.call] : [],
      isDirect: called !== undefined,
      caller: called?.stack,
      outer: context.stack,
    };
    const inside = { ...context, stack };
    if (node.body.type !== 'BlockStatement') return this.trace({ node: node.body, path: rest }, inside);
    for (const statement of statementsIn(node.body, /^ReturnStatement$/)) {
      for (const result of childrenOf(statement)) this.trace({ node: result, path: rest }, inside);
      this.#whole(testsBetween(statement, node.body), inside);
    }
  }

  #class(node: t.Class, path: Path, context: Context): void {
    const [key, ...rest] = isCalled(path[0]) ? path.slice(1) : path;
    const members = membersOf(node, (name) => name === key);
    if (members.length === 0 && node.superClass) return this.trace({ node: node.superClass, path }, context);
    if (members.length === 0 && changesTo(node, [key]).length === 0) this.#add('unknown', node, context);
    for (const member of members) {
      // A decorator may give a field any value, as `@setting` does.
      if (decoratorsOn(member).length > 0) this.#add('unknown', member, context);
      // The assignments among the members were traced as changes.
      if (member.type !== 'AssignmentExpression') this.trace({ node: member, path: rest }, context);
    }
  }
}

/** What the value of an expression is made of. */
export function inputsOf(node: Node, context: Context = { stack: undefined }): Input[] {
  const tracer = new Tracer();
  tracer.trace({ node, path: [] }, context);
  return tracer.inputs;
}

/** What an argument of a call, or one key of it, is made of. The path starts with the index of the argument. */
export function inputsOfArgument(call: Call, path: readonly string[], context: Context): Input[] {
  const tracer = new Tracer();
  for (const item of itemsAt(call.arguments, path)) tracer.trace(item, context);
  return tracer.inputs;
}
