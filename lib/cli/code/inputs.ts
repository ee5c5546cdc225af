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
  parentOf,
  sourceOf,
} from './syntax';
import { statementsIn, testsBetween } from './tests';

interface Context {
  readonly stack: Stack | undefined;
  /** The setting in question, which tells its own row of a table from the others. */
  readonly setting?: string;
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

/** The items of a list, or the arguments of a call, that the path may lead into. */
function itemsAt(items: readonly (Node | null)[], [index, ...path]: Path): Place<Called>[] {
  const spread = items.findIndex((item) => item?.type === 'SpreadElement');
  const at = typeof index === 'string' ? Number(index) : NaN;
  const item = items[at];
  if (at >= 0 && (spread < 0 || at < spread)) return item ? [{ node: item, path }] : [];
  if (at >= 0 && spread === items.length - 1)
    return [{ node: (items[spread] as t.SpreadElement).argument, path: [String(at - spread), ...path] }];
  return items.flatMap((node) => (node ? { node, path: index === ANY_KEY && spread < 0 ? path : [] } : []));
}

/** The rows of a table that may be the setting's own. A spread may hold any row. */
function rowsFor<T extends Node>(rows: readonly T[], { setting }: Context): readonly T[] {
  const own = setting === undefined ? rows : spelling(setting, rows);
  return rows.filter((row) => own.includes(row) || row.type === 'SpreadElement');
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

  #changes({ node, path, parameterOf }: Place<Called>, context: Context): void {
    // A parameter was looked at as a name, one step earlier.
    if (parameterOf?.params.some((one) => one === node && one.type === 'Identifier')) return;
    const holder = (node.type === 'Identifier' && declarationOf(node)) || node;
    const keys = isClass(node) && isCalled(path[0]) ? path.slice(1) : path;
    for (const { by, path: changed } of changesTo(holder, keys)) {
      if (this.#open.has(by)) continue;
      this.#open.add(by);
      if (isCall(by) || by.type.includes('Pattern') || by.type.match(/^(?:Unary|ObjectProp)/))
        this.#add('unknown', by, context);
      else this.trace({ node: by, path: keys.slice(changed.length) }, context);
      this.#open.delete(by);
    }
  }

  /** An assignment is also made of what decides whether it runs. In a function that may not have run, that is unknown. */
  #assignment(node: t.AssignmentExpression, context: Context): void {
    const owner = ancestorsOf(node).find(isFunction);
    const isConstructor = owner?.type === 'ClassMethod' && owner.kind === 'constructor';
    if (owner && !isConstructor && !namespaceFilledBy(owner) && !frameOf(owner, context.stack))
      this.#add('unknown', node, context);
    if (isMember(node.left) && node.left.computed) this.#whole([node.left.property], context);
    // A compiled enum or namespace is made by `Level || (Level = {})`, where the test has no bearing on it.
    if (!sourceOf(node).endsWith('= {}')) this.#whole(testsBetween(node, owner), context);
  }

  #end(place: Place<Called>, context: Context): void {
    const { node, path, module, parameterOf } = place;
    const variable = environmentPath(place)?.[0];
    const each = (nodes: readonly (Node | null | undefined)[], steps = path): void =>
      nodes.forEach((one) => one && this.trace({ node: one, path: steps }, context));
    if (typeof variable === 'string') return this.#add('variable', node, context, variable);
    if (module !== undefined) return this.#package(module, place, context);
    if (parameterOf) return this.#parameter(parameterOf, place, context);
    if (isFunction(node)) return this.#function(node, path, context);
    if (isClass(node)) return this.#class(node, path, context);
    if (isCall(node)) return each([node.callee], [{ call: node, stack: context.stack }, ...path]);
    if (isMember(node)) return (each([node.property], []), each([node.object], [ANY_KEY, ...path]));
    switch (node.type) {
      case 'ConditionalExpression':
        return (each([node.test], []), each([node.consequent, node.alternate]));
      case 'LogicalExpression':
        return each([node.left, node.right]);
      case 'SwitchStatement':
        return each([node.discriminant, ...node.cases.map(({ test }) => test)], []);
      case 'ObjectProperty':
        return (each([node.computed ? node.key : undefined], []), each([node.value]));
      case 'ClassProperty':
      case 'ClassPrivateProperty':
        return each([node.value]);
      case 'Identifier': {
        const declaration = parentOf(parentOf(declarationOf(node) ?? node) as Node);
        // A variable with no initial value is made of its assignments.
        if (declarationOf(node) && declaration?.type === 'VariableDeclaration' && !declaration.declare)
          return;
        break;
      }
      case 'ObjectExpression':
        if (path[0] !== ANY_KEY) break;
        for (const row of rowsFor(node.properties, context)) {
          if (row.type === 'SpreadElement') each([row.argument]);
          else each([row], path.slice(1));
        }
        return this.#arguments(path, context);
      case 'TSEnumDeclaration':
        return each(
          node.members
            .filter(({ id }) => typeof path[0] !== 'string' || nameOf(id) === path[0])
            .map(({ initializer }) => initializer),
          [],
        );
      case 'ArrayExpression': {
        if (path[0] !== ANY_KEY && !(typeof path[0] === 'string' && /^\d+$/.test(path[0]))) break;
        const items = path[0] === ANY_KEY ? rowsFor(childrenOf(node), context) : node.elements;
        return itemsAt(items, path).forEach((item) => this.trace(item, context));
      }
    }
    const name = node.type === 'Identifier' && !declarationOf(node) ? node.name : '';
    const isClock = name === 'Date' && isCalled(path[0]) && path[0].call.arguments.length !== 1;
    const isPure = PURE_GLOBAL.test(name) ? !isClock : OPERATION.test(node.type);
    this.#add(
      isPure && !path.some((key) => typeof key === 'string' && IMPURE_KEY.test(key)) ? 'constant' : 'unknown',
      node,
      context,
    );
    if (isPure) this.#whole(childrenOf(node), context);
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
    const body =
      isEnvwise &&
      isCalled(called) &&
      /^(?:load|group|lazy|check)$/.test(name) &&
      called.call.arguments.find((_, index) => index === Number(name === 'group'));
    if (body) {
      // The result of `lazy` has yet to be called, and that of `check` has the settings under `value`.
      const steps = name === 'lazy' || name === 'check' ? rest.slice(1) : rest;
      return this.trace({ node: body, path: [called, ...steps] }, { ...context, stack: called.stack });
    }
    if (!SCHEMA_BUILDER.test(`${module} ${name}`))
      return (this.#add('unknown', node, context), this.#arguments(path, context));
    path.forEach((step, index) =>
      this.#arguments([step], { ...context, isForSchema: !/fault$/.test(String(path[index - 1] ?? '')) }),
    );
  }

  /** A parameter is made of what its caller gave. That of a callback is made of the rest of the call that took it. */
  #parameter(owner: t.Function, { node, path }: Place<Called>, context: Context): void {
    const stack = frameOf(owner, context.stack) ?? this.#factoryCall(owner, context.stack);
    if (!stack || (stack.isDirect && stack.calls.length === 0)) return this.#add('unknown', node, context);
    const outside = { ...context, stack: stack.caller };
    const index = (owner.params as Node[]).indexOf(node) - Number(nameOf(owner.params[0]) === 'this');
    for (const call of stack.calls) {
      const { callee, arguments: given } = call;
      if (!stack.isDirect || /^(?:call|apply)$/.test(nameOf(callee) ?? '')) {
        this.#whole(
          [callee, ...given].filter((part) => !standsFor(part, [owner])),
          outside,
        );
        this.#arguments(path, context);
      } else {
        const items =
          node.type === 'RestElement'
            ? itemsAt(given.slice(index), path)
            : itemsAt(given, [String(index), ...path]);
        for (const item of items) this.trace(item, outside);
      }
    }
  }

  /** The call of a factory that has returned, such as `createEnv('DB')`. The call of the function that it made leads there. */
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
export function inputsOf(node: Node, stack?: Stack): Input[] {
  const tracer = new Tracer();
  tracer.trace({ node, path: [] }, { stack });
  return tracer.inputs;
}

/** What an argument of a call, or one key of it, is made of. The path starts with the index of the argument. */
export function inputsOfArgument(call: Call, path: readonly string[], context: Context): Input[] {
  const tracer = new Tracer();
  for (const item of itemsAt(call.arguments, path)) tracer.trace(item, context);
  return tracer.inputs;
}
