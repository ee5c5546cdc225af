// Finds the ways that lead to a call, and what the conditions on each of them are made of.
import type * as t from '@babel/types';
import { endsOf, envwiseExport, TAKES_ITEMS } from './aliases';
import { searchForChanges } from './changes';
import { loadedBy, programOf } from './imports';
import { comparisonIn, type Input, inputsOf } from './inputs';
import { declaredIn, spellingsOf, usesOf } from './scopes';
import { callsOn, type Stack } from './stack';
import {
  ancestorsOf,
  type Call,
  childrenOf,
  isCall,
  isFunction,
  isMember,
  nameOf,
  type Node,
  parentOf,
  parseFile,
  textOf,
} from './syntax';
import { testsBetween, testsOn } from './tests';

/** Something that a condition is made of. */
export interface Decider extends Input {
  /** Whether it is taken from the result of a load, so that the condition stands outside that load. */
  readonly isLoaded: boolean;
  /** The literals that it is compared with, and how: `in` where they are the keys of a table. */
  readonly literals: readonly (string | number)[];
  readonly operator: string | undefined;
}

export interface Way {
  /** The calls of the project's own functions along it. */
  readonly calls: readonly Call[];
  readonly deciders: readonly Decider[];
}

interface Climb {
  readonly start: Node;
  readonly tests: readonly Node[];
  /** The functions below the start, each with the call that leads into it. */
  readonly entered: readonly [Node, Call][];
  /** The function that the start stands for, while nothing has called it. */
  readonly held?: Node;
}

/** These only store a function or take it out again, so the search goes on for the code that calls it. */
const HOLDER =
  /^(?:Object|Array|Class|Export|TS|Variable|Assignment|Conditional|Logical|(?:Optional)?Member)/;
/** A method with a common name, such as `create`, seems to be used all over a large program. */
const MAX_WAYS = 100;
const MAX_CALLS = 6;

const isLoad = ({ callee }: Call): boolean => /^(?:load|lazy|check)$/.test(envwiseExport(callee) ?? '');

/** The keys of the table that a test chooses from, as in `drivers[name]`. */
function keysChosenBy(test: Node): string[] {
  const member = parentOf(test);
  const tables = isMember(member) && member.property === test ? endsOf(member.object) : [];
  const rows = tables.flatMap(({ node }) => (node.type === 'ObjectExpression' ? childrenOf(node) : []));
  return rows.flatMap((row) => nameOf(row) ?? []);
}

/** What decides whether a method uses a part of its call: the list of `list.map(f)`, or the key of `map.get(key)`. */
function testsOfMethod({ callee, arguments: given }: Call, part: Node): Node[] {
  if (!isMember(callee)) return [];
  if (part === callee) return nameOf(callee) === 'get' ? given : [];
  return TAKES_ITEMS.test(nameOf(callee) ?? '') ? [callee.object] : [];
}

const functionCalledBy = ({ callee }: Call): t.Function | undefined =>
  endsOf(callee)
    .map(({ node }) => node)
    .find(isFunction);

/** What decides whether the project's own function uses an argument, as in `when(isOn, read)`. */
function testsOnArgument(call: Call, argument: Node): Node[] {
  const taker = functionCalledBy(call);
  const parameter = taker?.params[(call.arguments as Node[]).indexOf(argument)];
  return usesOf(parameter).flatMap((use) => testsBetween(use, taker));
}

function decidersIn(test: Node, stack: Stack | undefined): Decider[] {
  const inputs = inputsOf(test, { stack, test });
  const keys = keysChosenBy(test);
  const compared = inputs.filter(({ kind, comparison }) => kind === 'constant' && comparison);
  const literalOf = ({ node }: Input): string | number | [] =>
    node.type === 'NumericLiteral' ? node.value : (textOf(node) ?? []);
  return inputs
    .filter(({ kind }) => kind !== 'constant')
    .map((input) => ({
      ...input,
      isLoaded: input.kind === 'getter' && callsOn(input.stack).some(isLoad),
      literals: [
        ...compared.filter(({ comparison }) => comparison === input.comparison).flatMap(literalOf),
        ...keys,
      ],
      operator: keys.length > 0 ? 'in' : input.comparison && comparisonIn(input.comparison),
    }));
}

/** The name that a node gives to the function or object in it. */
function nameGivenBy(node: Node): string | undefined {
  if (node.type === 'AssignmentExpression') return nameOf(node.left);
  return 'id' in node ? nameOf(node.id ?? undefined) : 'key' in node ? nameOf(node) : undefined;
}

/** Whether an identifier gives a name, as a declaration, a key or an import does, and so uses none. */
function isNaming(id: Node): boolean {
  const parent = parentOf(id) as Node;
  const named = 'key' in parent ? parent.key : 'id' in parent && parent.id;
  return named === id || parent.type.endsWith('Specifier');
}

/** Climbs from a call to the top level of the files that ran. A function is known by its name, wherever that stands. */
export class Ways {
  readonly #files;
  /** The names that files import each function under, and the calls that load each program. */
  readonly #names = new Map<Node, string[]>();
  readonly #loads: Map<Node | undefined, Node[]>;

  constructor(paths: readonly string[]) {
    this.#files = paths.map(parseFile);
    this.#files.forEach(searchForChanges);
    for (const id of this.#files.flatMap(({ nodes }) => nodes.slice(0, 1)).flatMap(declaredIn)) {
      for (const { node } of endsOf(id)) this.#names.getOrInsert(node, []).push(id.name);
    }
    const loads = this.#files.flatMap(({ nodes }) => nodes.filter(loadedBy));
    this.#loads = Map.groupBy(loads, (node) => programOf(loadedBy(node) as string, node));
  }

  /** The programs that `require` and `import()` name, whether or not they ran. */
  get programs(): Node[] {
    return [...this.#loads.keys()].flatMap((program) => program ?? []);
  }

  #usesOf(holder: Node): Node[] {
    const names = new Set([nameGivenBy(holder) ?? [], this.#names.get(holder) ?? []].flat());
    const spellings = [...names].flatMap((name) => this.#files.flatMap((file) => spellingsOf(file, name)));
    return spellings.filter((id) => !isNaming(id));
  }

  /** Each way to a node that has a condition on it. */
  to(target: Node): Way[] {
    const ways: Way[] = [];
    const climbs: Climb[] = [{ start: target, tests: [], entered: [] }];
    const seen = new Set<Node>();
    for (const climb of climbs) {
      let { tests, entered, held } = climb;
      for (const node of [climb.start, ...ancestorsOf(climb.start)]) {
        const parent = parentOf(node);
        if (isFunction(node) || (node.type === 'ClassProperty' && !node.static)) held = node;
        const uses = held ? this.#usesOf(node) : (this.#loads.get(node) ?? []);
        for (const start of uses) {
          if (seen.has(start) || climbs.length >= MAX_WAYS || entered.length >= MAX_CALLS) continue;
          seen.add(start);
          climbs.push({ start, tests, entered, held });
        }
        if (held && isCall(parent)) {
          const callee = parent.callee === node ? held : functionCalledBy(parent);
          if (callee) entered = [...entered, [callee, parent]];
          tests = [...tests, ...testsOnArgument(parent, node)];
        }
        const isInMap = isCall(parent) && nameOf(parent.callee) === 'Map';
        if (!HOLDER.test(parent?.type ?? '') && !isInMap) held = undefined;
        if (isCall(parent)) tests = [...tests, ...testsOfMethod(parent, node)];
        if (parent) tests = [...tests, ...testsOn(parent, node)];
      }
      let stack: Stack | undefined;
      for (const [owner, call] of entered.toReversed())
        stack = { functions: [owner], calls: [call], isDirect: true, caller: stack, outer: stack };
      if (tests.length > 0)
        ways.push({ calls: callsOn(stack), deciders: tests.flatMap((test) => decidersIn(test, stack)) });
    }
    return ways;
  }
}
