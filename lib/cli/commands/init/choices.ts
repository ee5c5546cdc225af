// Chooses the getter and the default that suit every use of a name.
import { type AnyGetter, GETTERS, tryGetter } from '../../base/getter-table';
import { isCast, type Node, sourceOf, textOf } from '../../code/syntax';
import type { Use } from './uses';

/** Without a sample, other names that end in URL may well hold a path. */
const SERVER_URL = /(?:^|_)(?:DATABASE|DB|POSTGRES(?:QL)?|MYSQL|MONGO(?:DB)?|REDIS|AMQP|RABBITMQ)_UR[IL]$/;

function literalOf(node: Node | undefined): string | number | boolean | undefined {
  if (isCast(node)) return literalOf(node.expression);
  if (node?.type === 'NumericLiteral' || node?.type === 'BooleanLiteral') return node.value;
  return node && /^-\d+$/.test(sourceOf(node)) ? Number(sourceOf(node)) : textOf(node);
}

/** The text that has the same effect at a use as an unset variable. A computed fallback has none. */
function fallbackText({ fallback, getter, compared }: Use): string | undefined {
  if (getter === 'stringList' && fallback && sourceOf(fallback) === '[]') return '';
  const text = literalOf(fallback)?.toString();
  if (getter !== 'boolean' || (fallback && text === undefined)) return text;
  return String(compared === 'true' ? text === 'true' : text !== 'false');
}

/** What a getter makes of a text, unless it refuses it. */
export function parsed(getter: string, text: string): unknown {
  if (getter === 'string') return text;
  if (getter === 'stringList' && text === '') return [];
  return (tryGetter(GETTERS[getter] as AnyGetter, text, {}) as { value?: unknown }).value;
}

/** The type that a use asks for. A fallback such as `|| 5` has one of its own. */
function askedBy({ getter, fallback, isText }: Use): string {
  if (getter || isText) return getter ?? 'string';
  const literal = literalOf(fallback);
  if (typeof literal === 'number') return Number.isInteger(literal) ? 'integer' : 'float';
  return typeof literal === 'boolean' ? 'boolean' : 'string';
}

/** A getter other than `string` must take the example's value and every fallback. */
export function getterFor(name: string, uses: readonly Use[], sample: string): string {
  const samples = [sample || [], uses.flatMap((use) => fallbackText(use) ?? [])].flat();
  const asked = [...new Set(uses.filter(({ isTest }) => !isTest).map(askedBy))].join() || 'string';
  const mayGuess = !uses.some(({ isText }) => isText) && !/List|boolean/.test(asked);
  const isUrl = samples.length > 0 ? /(?:UR[IL]|ENDPOINT|DSN)$/.test(name) : SERVER_URL.test(name);
  const guess = /(?:^|_)PORT$/.test(name) ? 'port' : isUrl && asked === 'string' && 'urlString';
  const takesAll = (getter: string): boolean => samples.every((text) => parsed(getter, text) !== undefined);
  if (mayGuess && guess && takesAll(guess)) return guess;
  return Object.hasOwn(GETTERS, asked) && takesAll(asked) ? asked : 'string';
}

/** The fallback that changes nothing at any use once it is the default, as text. */
export function sharedFallback(uses: readonly Use[], getter: string): string | undefined {
  const first = uses.find((use) => fallbackText(use) !== undefined);
  const text = first && fallbackText(first);
  function allows(use: Use): boolean {
    // As text, `false` and `0` would be true, and `??` and `||` differ on empty text.
    if (use.fallback && getter === 'string')
      return literalOf(use.fallback) === text && (text === '' || use.empty === first?.empty);
    if (use.fallback || use.getter === 'boolean') return fallbackText(use) === text;
    if (use.isTest) return use.empty === 'unset' && !parsed(getter, text as string);
    return use.compared !== undefined && use.compared !== text;
  }
  return first && uses.every(allows) ? text : undefined;
}
