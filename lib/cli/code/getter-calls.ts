// Finds the calls of getters, and the names that they spell.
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
  if (!found.has(file)) {
    const calls = file.nodes.filter(isCall).filter((call) => call.arguments.length > 0);
    const named = calls.map((call) => [call, envwiseExport(call.callee) ?? ''] as const);
    found.set(file, new Map(named.filter(([, name]) => name)));
  }
  return found.get(file) as Map<Call, string>;
}

/** Every call of a getter in a file, whether or not its name is literal. */
export const getterCallsIn = (file: SourceFile): Call[] =>
  [...envwiseCalls(file)].flatMap(([call, name]) => (Object.hasOwn(GETTERS, name) ? call : []));

/** The function that is all of a group's body: `database`, or `() => database()`. */
function functionOf(body: Node): Node | undefined {
  const named = isFunction(body) && isCall(body.body) ? body.body.callee : body;
  return endsOf(named)[0]?.node;
}

/** The prefixes of the groups that are written around a node, or that are given its function in the same file. */
function prefixesOf(node: Node, seen: readonly Node[] = []): string[] {
  const groups = [...envwiseCalls(fileOf(node))].flatMap(([call, name]) =>
    name === 'group' && !seen.includes(call) ? call : [],
  );
  for (const around of ancestorsOf(node).filter(isFunction)) {
    const own = groups.filter(
      ({ arguments: [, body] }) => body && (body === around || functionOf(body) === around),
    );
    if (own.length === 0) continue;
    return own.flatMap((group) => {
      const prefix = textOf(group.arguments[0])?.replace(/_?$/, '_');
      return prefix === undefined ? '' : prefixesOf(group, [...seen, group]).map((outer) => outer + prefix);
    });
  }
  return [''];
}

/** The whole names that a call with a literal name reads, with the prefixes of its groups. */
export function namesReadBy(call: Call): string[] {
  const name = textOf(call.arguments[0]);
  return name ? [...new Set(prefixesOf(call))].map((prefix) => prefix + name) : [];
}
