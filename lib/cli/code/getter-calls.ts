// Finds the calls of getters, and the names that they spell.
import { fullPrefix } from '../../sources/variables';
import { GETTERS } from '../base/getter-table';
import { endsOf, envwiseExport } from './aliases';
import {
  ancestorsOf,
  type Call,
  fileOf,
  isCall,
  isFunction,
  type Node,
  type SourceFile,
  textOf,
} from './syntax';

const found = new WeakMap<SourceFile, Map<Call, string>>();

/** The calls of a file that go to envwise, each with the name of the export. */
function envwiseCalls(file: SourceFile): ReadonlyMap<Call, string> {
  return found.getOrInsertComputed(file, () => {
    const calls = file.nodes.filter(isCall).filter((call) => call.arguments.length > 0);
    const named = calls.map((call) => [call, envwiseExport(call.callee) ?? ''] as const);
    return new Map(named.filter(([, name]) => name));
  });
}

/** Every call of a getter in a file, whether or not its name is literal. */
export const getterCallsIn = (file: SourceFile): Call[] =>
  [...envwiseCalls(file)].flatMap(([call, name]) => (Object.hasOwn(GETTERS, name) ? call : []));

/** The function that is all of a group's body: `database`, or `() => database()`. */
function functionOf(body: Node): Node | undefined {
  const named = isFunction(body) && isCall(body.body) ? body.body.callee : body;
  return endsOf(named)[0]?.node;
}

/** Stands for a prefix that is computed. */
export const UNKNOWN = '?_';

export const groupsIn = (file: SourceFile): Call[] =>
  [...envwiseCalls(file)].flatMap(([call, name]) => (name === 'group' ? call : []));

/** The prefixes of the groups that are written around a node, or that are given its function. */
export function prefixesOf(node: Node, groups: Call[], spelledBy: (group: Call) => string[]): string[] {
  for (const around of ancestorsOf(node).filter(isFunction)) {
    const own = groups.filter(({ arguments: [, body] }) => body && [body, functionOf(body)].includes(around));
    if (own.length === 0) continue;
    const others = groups.filter((group) => !own.includes(group));
    return own.flatMap((group) => {
      const outer = prefixesOf(group, others, spelledBy);
      return spelledBy(group).flatMap((prefix) => outer.map((start) => start + fullPrefix(prefix)));
    });
  }
  return [''];
}

/** The names that a call with a literal name reads, with the prefixes of its groups as far as they are known. */
export function namesReadBy(call: Call): string[] {
  const name = textOf(call.arguments[0]);
  if (!name) return [];
  const prefixes = prefixesOf(call, groupsIn(fileOf(call)), (group) => [
    textOf(group.arguments[0]) ?? UNKNOWN,
  ]);
  return [...new Set(prefixes.map((prefix) => prefix.split(UNKNOWN).at(-1) + name))];
}
