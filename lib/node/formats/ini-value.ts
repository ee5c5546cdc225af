import { MAX_VALUE_BYTES } from '../../base/limits';
import { Literal } from '../../base/literal';
import { PythonReader } from './python';

const NOT_A_LIST = new Error('not a list');

/** A line's text without its comment: a `;` or `#` after white space, outside a quoted item. */
export function withoutComment(text: string): string {
  if (!/[;#]/.test(text)) return text.trim();
  let quote: string | undefined;
  let previous = '';
  for (let at = 0; at < text.length; at += 1) {
    const character = text.charAt(at);
    if (quote) {
      if (character === '\\' && text[at + 1] === quote && text.includes(quote, at + 2)) at += 1;
      else if (character === quote) quote = undefined;
    } else if (/["']/.test(character) && /^[,[({:=]?$/.test(previous)) {
      if (text.includes(character, at + 1)) quote = character;
    } else if (/[;#]/.test(character) && /\s/.test(text.charAt(at - 1))) {
      // In `color = #fff` the # starts the value.
      if (!(character === '#' && previous === '' && /\S/.test(text.charAt(at + 1))))
        return text.slice(0, at).trim();
    }
    if (/\S/.test(character)) previous = character;
  }
  return text.trim();
}

/** The items of `["a", 'b']`, `('a', 'b')` or `"a", 'b'`, if the text is such a list. */
function listItems(text: string, count: () => void): unknown[] | undefined {
  const bracketed = /^[[(]/.test(text) ? text : `[${text}]`;
  // INI has no escapes, so a backslash stays, unless the list is JSON.
  const reader = new PythonReader(bracketed.replace(/\\(?!["'])/g, '\\\\'), () => NOT_A_LIST, count);
  try {
    const value = reader.value();
    // ('a') is meant as a list of one, but (5) is not.
    const items = typeof value === 'string' ? [value] : value;
    if (!Array.isArray(items) || reader.at < reader.text.length) return undefined;
    return items.every((item) => typeof item === 'string' || item instanceof Literal) ? items : undefined;
  } catch (error) {
    if (error !== NOT_A_LIST) throw error;
    return undefined;
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** What a value's text stands for: itself, the inside of its quotes, or a list. */
export function iniValue(text: string, count: () => void): unknown {
  // No getter takes it, whatever it is.
  if (text.length > MAX_VALUE_BYTES + 2) return text;
  // ConfigObj's empty list.
  if (text === ',') return new Literal(text, []);
  const quote = /^["']/.exec(text)?.[0];
  if (quote && text.length > 1 && text.endsWith(quote)) {
    const inside = text.slice(1, -1);
    if (!inside.replaceAll(`\\${quote}`, '').includes(quote)) return inside.replaceAll(`\\${quote}`, quote);
  }
  // List getters read JSON by themselves.
  const mayBeList = quote
    ? text.includes(',')
    : text.startsWith('(') || (text.startsWith('[') && !isJson(text));
  const items = mayBeList ? listItems(text, count) : undefined;
  return items ? new Literal(text, items) : text;
}

/** Whether text that `iniValue` left as it is was meant as a tuple or set, so that splitting it would be wrong. */
export const isUnreadList = (text: string): boolean =>
  /^(?:\([^()]*\)$|[({][\s(]*["'])/s.test(text) && /[,\n]/.test(text);
