// Finds the variables that some files read, with a getter or without.
import { fullPrefix } from '../../sources/variables';
import { GETTERS } from '../base/getter-table';
import { envwiseExport } from '../code/aliases';
import { classesExport, fieldNamesOf, settingsClassesIn } from '../code/classes';
import { groupsIn, prefixesOf, UNKNOWN } from '../code/getter-calls';
import {
  type Access,
  accessAt,
  accessesIn,
  isRawRead,
  isWrite,
  type RawRead,
  VARIABLE,
} from '../code/raw-reads';
import {
  ancestorsOf,
  type Call,
  fileOf,
  isCall,
  isMember,
  nameOf,
  type Node,
  parentOf,
  type SourceFile,
  textOf,
} from '../code/syntax';
import { type Handed, reachOf } from './handed-names';

export interface Read extends RawRead {
  /** Where the node is a literal name: the read with a computed key that it is handed to. */
  readonly through?: Node;
}

export interface Usage {
  readonly reads: readonly Read[];
  /** The reads whose key is computed. */
  readonly computed: readonly Node[];
  readonly assigned: readonly Access[];
  /** The names that have a getter. */
  readonly covered: ReadonlySet<string>;
}

/** Any literal may be a name in a file that uses envwise. Elsewhere it takes upper case. */
function mentionsIn({ text, nodes }: SourceFile): Handed[] {
  const shape = text.includes('envwise') ? /^[\w.-]+$/ : VARIABLE;
  const literals = nodes.filter(({ type }) => type === 'StringLiteral' || type === 'TemplateLiteral');
  return literals.flatMap((literal) => {
    const name = textOf(literal) ?? '';
    return shape.test(name) ? reachOf(literal, name) : [];
  });
}

/** The call whose first argument a node is. */
function callOn(node: Node): Call | undefined {
  const parent = parentOf(node);
  return isCall(parent) && parent.arguments[0] === node ? parent : undefined;
}

/** Whether a node is the value of one of these options, in a call that goes to envwise. */
function isOption(node: Node, option: RegExp): boolean {
  const [property, , call] = ancestorsOf(node);
  return option.test(nameOf(property) ?? '') && isCall(call) && envwiseExport(call.callee) !== undefined;
}

function coveredBy(mentions: readonly Handed[]): string[] {
  const calls = mentions.flatMap((mention) => {
    const call = callOn(mention.node);
    return call ? { ...mention, call, callee: envwiseExport(call.callee) ?? '' } : [];
  });
  const groups = [...new Set(calls.map(({ call }) => fileOf(call)))].flatMap(groupsIn);
  function spelledBy(group: Call): string[] {
    const known = calls.filter(({ call }) => call === group).map(({ name }) => name);
    return known.length > 0 ? known : [UNKNOWN];
  }
  const sourcePrefixes = mentions.filter(({ node }) => isOption(node, /^prefix$/));
  const getters = calls.filter(({ callee }) => Object.hasOwn(GETTERS, callee));
  const named = getters.flatMap(({ call, literal, name }) => {
    // A wrapper of a getter takes the group that it is called in.
    const inner = prefixesOf(isCall(parentOf(literal)) ? literal : call, groups, spelledBy);
    const outer = sourcePrefixes.filter(({ node }) => fileOf(node) === fileOf(literal));
    const starts = outer.length > 0 ? outer.map((prefix) => fullPrefix(prefix.name)) : [''];
    return starts.flatMap((start) => inner.map((prefix) => start + prefix + name));
  });
  const aliases = [
    ...mentions.filter(({ node }) => isOption(node, /^(?:a|deprecatedA)liases$/)),
    ...calls.filter(({ call }) => classesExport(call.callee) === 'alias'),
  ];
  return [...named.filter((name) => !name.includes(UNKNOWN)), ...aliases.map(({ name }) => name)];
}

const isComputed = (access?: Access): boolean => Boolean(access && !access.name && !isWrite(access.node));

/** Whether a text may hold a read, a getter, a settings class, or a name that is handed to one. UTF-16 may hold anything. */
export const mayUseVariables = (text: string): boolean =>
  /env|configService|settings|\0/i.test(text) || /['"`][A-Z][A-Z\d_]*['"`]/.test(text);

export function usageOf(files: readonly SourceFile[]): Usage {
  const accesses = files.flatMap(accessesIn);
  const mentions = files.flatMap(mentionsIn);
  const handed = mentions.flatMap(({ node, name, literal }): Read[] => {
    const through = parentOf(node) as Node;
    const isKey = isMember(through) ? through.property === node : callOn(node);
    return isKey && isComputed(accessAt(through)) ? [{ name, node: literal, through }] : [];
  });
  return {
    reads: [...accesses.filter(isRawRead), ...handed],
    computed: accesses.filter(isComputed).map(({ node }) => node),
    assigned: accesses.filter(({ node }) => isWrite(node)),
    covered: new Set([...coveredBy(mentions), ...files.flatMap(settingsClassesIn).flatMap(fieldNamesOf)]),
  };
}
