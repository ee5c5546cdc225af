import { MAX_DEPTH, MAX_VALUE_BYTES } from '../../base/limits';
import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import type { AnyOptions } from '../../base/option-types';
import { expected, Refusal, tooLong, type ValueType } from '../../base/value-type';
import { wouldRound } from '../number';
import { JSON_TOKEN } from './json-token';
import { applySchema, shapelessStandIn } from './schema';
import { winningValue } from './tables';

const tooDeep = (): Refusal => new Refusal(`it is nested past the limit of ${MAX_DEPTH} levels`);
const inexact = (): Refusal => new Refusal('it holds a number too large to keep exact', 'Quote that number.');

function notJson(text: string): Refusal {
  const hints = [
    [/^[[{]\s*\\"/, 'Its quotes have a backslash before them, which nothing took away. Remove those.'],
    [/^[[{]\s*['\w]/, 'JSON needs double quotes around keys and text.'],
    [/^[\w.-]+=[^=]/, 'Read key=value pairs with stringMap.'],
    [/^[\w.:/-]+,/, 'Read items with commas between them with stringList.'],
    [/^eyJ|^ew[o0]/, 'It looks like JSON in base64: decode it, or read it with base64.'],
  ] as const;
  return expected('valid JSON', hints.find(([look]) => look.test(text))?.[1]);
}

/**
 * The members of a JSON object in their order, repeated keys too, with each number or boolean as it was written.
 * They end at the first whose value is null, an array or an object, and that has `undefined`.
 */
export function jsonPairs(text: string): [key: string, value: string | undefined][] | Refusal {
  try {
    JSON.parse(text);
  } catch {
    return notJson(text.trim());
  }
  const pairs: [string, string | undefined][] = [];
  const member = /("[^"\\]*(?:\\.[^"\\]*)*")\s*:\s*("[^"\\]*(?:\\.[^"\\]*)*"|[^\s,}]+)/gs;
  for (const [, key = '', value = ''] of text.matchAll(member)) {
    if (/^[n[{]/.test(value)) return [...pairs, [JSON.parse(key), undefined]];
    pairs.push([JSON.parse(key), value.startsWith('"') ? JSON.parse(value) : value]);
  }
  return pairs;
}

function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return notJson(text);
  }
  let depth = 0;
  for (const [token] of text.matchAll(JSON_TOKEN)) {
    if (token === '[' || token === '{') depth += 1;
    else if (token === ']' || token === '}') depth -= 1;
    else if (!token.startsWith('"') && (wouldRound(token) || !Number.isFinite(Number(token))))
      return inexact();
    if (depth > MAX_DEPTH) return tooDeep();
  }
  return value;
}

/** A copy of a typed value, with each literal as the value that it stands for. */
export function plainData(typed: unknown): unknown {
  let refusal: Refusal | undefined;
  let size = 0;
  function copy(value: unknown, depth: number): unknown {
    size += typeof value === 'string' ? value.length : 1;
    if (size > MAX_VALUE_BYTES) refusal ??= tooLong();
    if (refusal) return undefined;
    if (value instanceof Literal) {
      if (typeof value.value === 'number' && wouldRound(value.text)) refusal = inexact();
      return copy(value.value, depth);
    }
    if (!Array.isArray(value) && !isPlainObject(value)) return value;
    if (depth > MAX_DEPTH) refusal = tooDeep();
    return Array.isArray(value)
      ? value.map((item) => copy(item, depth + 1))
      : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
  }
  const data = copy(typed, 1);
  return refusal ?? data;
}

export function validated(value: unknown, options: AnyOptions): unknown {
  return value instanceof Refusal ? value : applySchema(value, options);
}

export const jsonType: ValueType<unknown> = {
  name: 'json',
  noun: 'JSON',
  merge: winningValue,
  parse: (text, options) => validated(parseJson(text), options),
  fromTyped: (value, options) => validated(plainData(value), options),
  standIn: () => shapelessStandIn(),
};
