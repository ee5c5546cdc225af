// Finds the calls in the source that a getter's stack names.
import { flatName } from '../../base/names';
import { endsOf, envwiseExport } from './aliases';
import { getterCallsIn, namesReadBy } from './getter-calls';
import {
  ancestorsOf,
  type Call,
  isCall,
  isFunction,
  isMember,
  nameOf,
  narrowed,
  type Node,
  nodesIn,
  parseFile,
  textOf,
} from './syntax';

export interface Frame {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Whether it called the frame before it by itself, and not by way of `map`, `group` or the like. */
  readonly isDirect: boolean;
}

/** A getter call that ran. */
export interface Executed {
  readonly name: string;
  readonly type: string;
  readonly groups: readonly string[];
  readonly hasDefault: boolean;
  /** Whether it read a field of a settings class. */
  readonly isField: boolean;
  /** Innermost first. An older envwise gives none. */
  readonly frames: readonly Frame[];
}

/** How the program came into a function. */
export interface Stack {
  readonly functions: readonly Node[];
  /** The call that led there, or each one that may have, where a line has several. */
  readonly calls: readonly Call[];
  readonly isDirect: boolean;
  /** The stack of the code that those calls stand in. */
  readonly caller: Stack | undefined;
  /** The stack of the code around the function. */
  readonly outer: Stack | undefined;
}

export const standsFor = (node: Node, functions: readonly Node[]): boolean =>
  endsOf(node).some((end) => functions.includes(end.node));

/** Those of some calls, or rows of a table, that spell a setting's name or a part of it. All, where none does. */
export function spelling<T extends Node>(name: string, nodes: readonly T[]): T[] {
  const whole = flatName(name);
  const wordsIn = (node: Node): string[] =>
    nodesIn(node)
      .flatMap((part) => (part.type === 'ObjectProperty' ? nameOf(part) : textOf(part)) ?? [])
      .map(flatName);
  if (nodes.length < 2) return [...nodes];
  const inPart = narrowed(nodes, (node) => wordsIn(node).some((word) => `_${whole}_`.includes(`_${word}_`)));
  return narrowed(inPart, (node) => wordsIn(node).includes(whole));
}

/** The calls on a frame's line. Compilers of TypeScript keep the lines, but not the columns. */
function callsAt({ file, line, column }: Frame): readonly Call[] {
  const { nodes, lineStarts } = parseFile(file);
  const [start = Infinity, next = Infinity] = lineStarts.slice(line - 1);
  const calls = nodes.filter(isCall).filter(({ callee: { end } }) => end && end >= start && end < next);
  // V8 points at the function's name, or at the bracket after `(0, envwise.port)`.
  const columnOf = ({ callee }: Call): number =>
    callee.type === 'SequenceExpression'
      ? Number(callee.end) - start + 2
      : Number((isMember(callee) ? callee.property : callee).start) - start + 1;
  return /\.[cm]?tsx?$/.test(file) ? calls : narrowed(calls, (call) => columnOf(call) === column);
}

function getterCallsAt({ name, type, frames: [frame] }: Executed, files: readonly string[]): readonly Call[] {
  const fits = (call: Call): boolean => namesReadBy(call).some((own) => `_${name}`.endsWith(`_${own}`));
  const onLine = frame
    ? callsAt(frame).filter((call) => fits(call) || textOf(call.arguments[0]) === undefined)
    : [];
  if (onLine.length > 0) {
    const getters = narrowed(onLine, (call) => envwiseExport(call.callee) === type);
    return narrowed(narrowed(getters, fits), (call) => namesReadBy(call).includes(name));
  }
  // A compiler has moved the call to another line.
  const all = (frame ? [frame.file] : files).map(parseFile).flatMap(getterCallsIn);
  return all.filter((call) => namesReadBy(call).includes(name));
}

function stackAbove(
  inner: readonly Call[],
  [frame, ...outer]: readonly Frame[],
  name: string,
): Stack | undefined {
  if (!frame) return undefined;
  const functions = inner.flatMap((call) => ancestorsOf(call).find(isFunction) ?? []);
  const leadsThere = (call: Call): boolean =>
    [call.callee, ...call.arguments].some((node) => standsFor(node, functions));
  const others = narrowed(callsAt(frame), (call) => !inner.includes(call));
  const calls = spelling(name, narrowed(others, leadsThere));
  const caller = stackAbove(calls, outer, name);
  return { functions, calls, isDirect: frame.isDirect, caller, outer: caller };
}

/** Where a getter was called. */
export interface Site {
  readonly calls: readonly Call[];
  readonly stack: Stack | undefined;
}

const sites = new WeakMap<Executed, Site>();

export function siteOf(executed: Executed, files: readonly string[]): Site {
  return sites.getOrInsertComputed(executed, () => {
    const calls = executed.isField ? [] : getterCallsAt(executed, files);
    return { calls, stack: stackAbove(calls, executed.frames.slice(1), executed.name) };
  });
}

/** The calls that led into a function, innermost first. */
export const callsOn = (stack: Stack | undefined): Call[] =>
  stack ? [...stack.calls, ...callsOn(stack.caller)] : [];
