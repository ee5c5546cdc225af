// What the code does with the value of a raw read.
import type * as t from '@babel/types';
import {
  ancestorsOf,
  type Call,
  isCall,
  isCast,
  isFunction,
  isMember,
  nameOf,
  type Node,
  parentOf,
  sourceOf,
  textOf,
} from '../../code/syntax';
import { endsOf } from '../../code/aliases';
import { comparisonIn } from '../../code/inputs';
import { isWrite } from '../../code/raw-reads';
import { usesOf } from '../../code/scopes';
import { isSetTest, isTestedForTruth, stopsWithout } from './checks';

export interface Use {
  /** The read, or the use of a variable that holds it. */
  readonly start: Node;
  /** The getter for the type that the code turns it into. */
  readonly getter?: 'integer' | 'float' | 'boolean' | 'stringList';
  /** What takes the place of an unset value. */
  readonly fallback?: Node;
  /** What the code makes of empty text, where it has a word on that. */
  readonly empty?: 'unset' | 'kept';
  /** The text that it is compared with. */
  readonly compared?: string;
  /** Whether it is only tested for being set. */
  readonly isTest?: boolean;
  /** Whether it must stay text, since the code calls a method on it or compares it. */
  readonly isText?: boolean;
  /** Whether the fallback takes the place of 0 too, as in `Number(text) || 5`. */
  readonly refusesZero?: boolean;
  /** Where the code insists on a value. */
  readonly insists?: Node | undefined;
  /** The test of `text ? parseInt(text) : 5`, which is no use of its own. */
  readonly guard?: Node;
}

const NUMBER: Record<string, Use['getter']> = { parseInt: 'integer', parseFloat: 'float', Number: 'float' };

const isNothing = (node: Node): boolean => /^(?:undefined|null|void 0|NaN)$/.test(sourceOf(node));

function withFallback(use: Use, fallback: Node, empty: Use['empty']): Use {
  if (use.fallback) return use;
  return isNothing(fallback) ? { ...use, empty } : { ...use, fallback, empty };
}

function inCall(node: Node, call: Call, use: Use): Use[] {
  const callee = sourceOf(call.callee).replace(/^Number\./, '');
  const [first, radix] = call.arguments;
  const isDecimal = first === node && Object.hasOwn(NUMBER, callee) && (!radix || sourceOf(radix) === '10');
  if (isDecimal && !use.getter) return asNumber(call, use, NUMBER[callee]);
  // A list of texts, or a function of the project, may compare it as text.
  const mayCompare = comparisonIn(call) !== undefined || isFunction(endsOf(call.callee)[0]?.node);
  return [mayCompare && !use.getter && !use.fallback ? { ...use, isText: true } : use];
}

/** In `parseInt(text || '') || 5` the first fallback is only there for the compiler. */
const asNumber = (node: Node, use: Use, getter: Use['getter']): Use[] =>
  follow(node, { ...use, fallback: textOf(use.fallback) === '' ? undefined : use.fallback, getter });

function inMethod(member: Node, use: Use): Use[] {
  const call = parentOf(member);
  if (use.getter) return [use];
  const text = { ...use, isText: true };
  if (!isCall(call) || call.callee !== member) return [text];
  if (/^(?:trim|toLowerCase)$/.test(nameOf(member) ?? '')) return follow(call, text);
  const isList = nameOf(member) === 'split' && textOf(call.arguments[0]) === ',';
  return isList ? follow(call, { ...use, getter: 'stringList' }) : [text];
}

function inComparison(node: Node, { left, right, operator }: t.BinaryExpression, use: Use): Use[] {
  const other = left === node ? right : left;
  if (use.getter || !/^[=!]==?$/.test(operator)) return [use];
  if (isNothing(other)) return [{ ...use, isTest: true, empty: use.empty ?? 'kept' }];
  const compared = textOf(other);
  if (compared !== 'true' && compared !== 'false') return [{ ...use, compared, isText: true }];
  return follow(parentOf(node) as Node, { ...use, compared, getter: 'boolean' });
}

function inChoice(node: Node, choice: t.LogicalExpression, use: Use): Use[] {
  const { operator, right } = choice;
  if (right === node) return operator === '&&' ? [use] : follow(choice, use);
  if (!use.getter || use.getter === 'stringList')
    return follow(choice, withFallback(use, right, operator === '||' ? 'unset' : 'kept'));
  // `??` does nothing for the NaN of an unset number.
  if (use.getter === 'boolean' || operator !== '||') return [use];
  const refusesZero = !use.fallback || sourceOf(right) === (textOf(use.fallback) ?? sourceOf(use.fallback));
  return follow(choice, { ...withFallback(use, right, 'unset'), refusesZero });
}

/** The uses of the value of an expression, with what has been done to it so far. */
function follow(node: Node, use: Use): Use[] {
  const parent = parentOf(node) as Node;
  const isRaw = !use.getter && !use.fallback;
  if (isCast(parent))
    return follow(parent, (parent as Node).type === 'TSNonNullExpression' ? { insists: node, ...use } : use);
  if (isRaw && stopsWithout(node)) use = { insists: node, ...use };
  if (isTestedForTruth(node)) return isRaw ? [{ ...use, isTest: true, empty: 'unset' }] : [use];
  if (isCall(parent)) return inCall(node, parent, use);
  if (isMember(parent)) return parent.object === node ? inMethod(parent, use) : [use];
  switch (parent.type) {
    case 'LogicalExpression':
      return inChoice(node, parent, use);
    case 'ConditionalExpression': {
      if (parent.consequent !== node || !isSetTest(parent.test, use.start)) return [use];
      const empty = parent.test.type === 'BinaryExpression' ? 'kept' : 'unset';
      return follow(parent, withFallback({ ...use, guard: parent.test }, parent.alternate, empty));
    }
    case 'BinaryExpression':
      return inComparison(node, parent, use);
    case 'UnaryExpression':
      if (parent.operator === 'typeof') return [{ ...use, isTest: true, empty: use.empty ?? 'kept' }];
      return parent.operator === '+' && !use.getter ? asNumber(parent, use, 'float') : [use];
    case 'SwitchStatement':
      return [{ ...use, isText: !use.getter }];
    case 'VariableDeclarator':
      return use.getter ? [use] : inVariable(parent.id, use);
    default:
      return [use];
  }
}

function inVariable(id: Node, use: Use): Use[] {
  // Following earlier uses too would never end for `var a = a || process.env.A`.
  const later = usesOf(id).filter(({ start }) => (start ?? 0) > (use.start.start ?? 0));
  const isExported = ancestorsOf(id)[2]?.type === 'ExportNamedDeclaration';
  const own = later.flatMap((start) => follow(start, { ...use, start }));
  // A variable that is assigned again may have a value from elsewhere by the time that it is checked.
  if (later.some(isWrite)) return own.map((one) => ({ ...one, insists: undefined }));
  return own.length === 0 || isExported ? [...own, use] : own;
}

export function usesOfRead(start: Node): Use[] {
  if (start.type === 'BinaryExpression') return [{ start, isTest: true, empty: 'kept' }];
  if (start.type === 'ObjectProperty') {
    const { value } = start;
    const hasDefault = value.type === 'AssignmentPattern';
    return inVariable(value, hasDefault ? withFallback({ start }, value.right, 'kept') : { start });
  }
  if (!isCall(start)) return follow(start, { start });
  // Nest's `get` takes a fallback, options, or both.
  const second = start.arguments[1];
  if (second && second.type !== 'ObjectExpression')
    return follow(start, withFallback({ start }, second, 'kept'));
  return follow(start, nameOf(start.callee) === 'getOrThrow' ? { start, insists: start } : { start });
}
