import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import { matchAt } from '../../parsers/match-at';
import { TOO_DEEP } from '../files/limits';
import { type Document, type Format, newTable } from './document';

const BLANK = /\s+/y;
const BLANK_OR_COMMENT = /\s+|\/\/[^\n]*|\/\*[^]*?\*\//y;
const ATOM = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])|true|false|null/y;

/** A number with its spelling. Past 2^53 a whole one is a bigint, so that it stays exact. */
export function numberLiteral(text: string): Literal {
  const digits = text.replaceAll('_', '');
  const isBig = /^[+-]?\d{16,4096}$/.test(digits) && !Number.isSafeInteger(Number(digits));
  return new Literal(text, isBig ? BigInt(digits) : Number(digits));
}

/** Reads JSON. `JSON.parse` would round numbers, drop repeated keys, tell no lines and quote the file. */
function readJson(document: Document, isJsonc: boolean): unknown {
  const { text } = document;
  let at = 0;

  function take(pattern: RegExp): string | undefined {
    const token = matchAt(pattern, text, at)?.[0];
    at += token?.length ?? 0;
    return token;
  }

  function peek(): string | undefined {
    while (take(isJsonc ? BLANK_OR_COMMENT : BLANK));
    if (isJsonc && text.startsWith('/*', at)) throw document.error('a comment is not closed', at);
    return text[at];
  }

  function unexpected(wanted: string): Error {
    const isComment = /^(?:\/[/*]|#)/.test(text.slice(at, at + 2)) && !isJsonc;
    const comment = 'JSON allows no comment. Remove it, or name the file .jsonc';
    const found =
      at >= text.length
        ? ', but the file ends'
        : /['\u2018-\u201f]/.test(text.charAt(at))
          ? '. Use straight double quotes'
          : '';
    return document.error(isComment ? comment : `invalid JSON: expected ${wanted}${found}`, at);
  }

  function readString(): string {
    const start = at;
    for (at += 1; at < text.length && text[at] !== '"'; at += text[at] === '\\' ? 2 : 1);
    at += 1;
    try {
      return JSON.parse(text.slice(start, at)) as string;
    } catch {
      throw document.error(
        'invalid JSON: a string is not closed, or holds a line break or a bad escape',
        start,
      );
    }
  }

  function readItems(close: string, readItem: () => void): void {
    at += 1;
    while (peek() !== close) {
      document.count();
      readItem();
      if (peek() === close) break;
      if (text[at] !== ',') throw unexpected(`a comma or ${close}`);
      const comma = at;
      at += 1;
      if (peek() === close && !isJsonc) {
        throw document.error('JSON allows no trailing comma. Remove it, or name the file .jsonc', comma);
      }
    }
    at += 1;
  }

  function readValue(depth: number): unknown {
    const first = peek();
    if (first === '"') return readString();
    if (first !== '[' && first !== '{') {
      const atom = take(ATOM);
      if (atom === undefined) throw unexpected('a value');
      return /\d/.test(atom) ? numberLiteral(atom) : JSON.parse(atom);
    }
    if (depth > MAX_DEPTH) throw document.error(TOO_DEEP, at);
    if (first === '[') {
      const items: unknown[] = [];
      readItems(']', () => items.push(readValue(depth + 1)));
      return items;
    }
    const table = newTable();
    readItems('}', () => {
      if (text[at] !== '"') throw unexpected('a key in double quotes');
      const { line } = document.positionOf(at);
      const key = readString();
      if (peek() !== ':') throw unexpected('a colon');
      at += 1;
      document.add(table, key, readValue(depth + 1), { line });
    });
    return table;
  }

  const tree = peek() === undefined ? undefined : readValue(1);
  if (peek() !== undefined) throw unexpected('the end of the file');
  return tree;
}

export const json: Format = (document) => readJson(document, false);

/** JSON with comments and trailing commas. */
export const jsonc: Format = (document) => readJson(document, true);
