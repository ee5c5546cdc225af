import { Refusal } from '../../base/value-type';
import { JSON_TOKEN } from '../data/json-token';

/** The items of a JSON array, with each number as it was written. */
function jsonItems(text: string): unknown[] | undefined {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  return JSON.parse(text.replace(JSON_TOKEN, (token) => (/^[-\d]/.test(token) ? `"${token}"` : token)));
}

/** Whether text that opens with a bracket was meant as an array. `[::1]:80` and `[a-z]+,[0-9]` were not. */
function isMeantAsArray(text: string, delimiter: string): boolean {
  const close = text.indexOf(']');
  if (close < 0 || /^\[\s*["'[]/.test(text)) return true;
  const inside = text.slice(1, close);
  if (/^[\da-f]*:[\da-f]*:[\w:.%]*$/i.test(inside)) return false;
  return close === text.length - 1 || inside.includes(delimiter) || /[,\r\n]/.test(inside);
}

/** The items of text that opens with a bracket. `undefined` where it is CSV after all. */
export function bracketedItems(text: string, delimiter: string): unknown[] | Refusal | undefined {
  const items = jsonItems(text);
  if (items || !isMeantAsArray(text, delimiter)) return items;
  const hint = 'Drop the brackets, write valid JSON, or quote an item that starts with a bracket.';
  return new Refusal('it is in brackets, but is not a JSON array', hint);
}
