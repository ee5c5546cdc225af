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

/** A call of `group`, with its prefix where that is known. */
export interface Group {
  readonly call: Call;
  readonly prefix: string | undefined;
}

export const groupsIn = (file: SourceFile): Group[] =>
  [...envwiseCalls(file)].flatMap(([call, name]) =>
    name === 'group' ? { call, prefix: textOf(call.arguments[0]) } : [],
  );

/** The prefixes of the groups that are written around a node, or that are given its function. */
export function prefixesOf(node: Node, groups = groupsIn(fileOf(node))): string[] {
  for (const around of ancestorsOf(node).filter(isFunction)) {
    const own = groups.filter(({ call }) => {
      const body = call.arguments[1];
      return body && (body === around || functionOf(body) === around);
    });
    if (own.length === 0) continue;
    const others = groups.filter((group) => !own.includes(group));
    return own.flatMap(({ call, prefix }) =>
      prefix === undefined ? '' : prefixesOf(call, others).map((outer) => outer + fullPrefix(prefix)),
    );
  }
  return [''];
}

/** The whole names that a call with a literal name reads, with the prefixes of its groups. */
export function namesReadBy(call: Call): string[] {
  const name = textOf(call.arguments[0]);
  return name ? [...new Set(prefixesOf(call))].map((prefix) => prefix + name) : [];
}
