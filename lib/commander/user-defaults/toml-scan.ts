import { parseToml } from '../../node/formats/toml';
import { leavesOf } from '../files/leaves';

/** A `key = value` in a text, by its offsets. */
export interface Pair {
  /** The whole path, from the top of the document. */
  readonly path: readonly string[];
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
  /** The comments inside the value, as a long array may have. */
  readonly comments: readonly string[];
}

/** What holds pairs: the top of the document, a `[header]` or an inline table. */
export interface Holder {
  readonly kind: 'top' | 'header' | 'inline';
  readonly path: readonly string[];
  readonly start: number;
  /** Where its header or opening brace ends. */
  readonly bodyStart: number;
  readonly pairs: Pair[];
}

const TOKEN =
  /"""[^\\"]*(?:(?:\\[^]|"(?!""))[^\\"]*)*"{3,5}|'''[^]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|#[^\n]*|[[\]{}=,\n]|[^\s"'#[\]{}=,]+/g;

/** Finds where the keys of valid TOML stand. What they mean is left to the parser, a key's spelling too. */
export function scanToml(text: string, file: string): Holder[] {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith('#'));
  const holders: Holder[] = [];
  let at = 0;
  const peek = (): string => tokens[at]?.[0] ?? '\n';
  const offset = (): number => tokens[at]?.index ?? text.length;
  const previousEnd = (): number => (tokens[at - 1]?.index ?? 0) + (tokens[at - 1]?.[0].length ?? 0);

  function open(kind: Holder['kind'], path: readonly string[], start: number): Holder {
    const holder = { kind, path, start, bodyStart: previousEnd(), pairs: [] };
    holders.push(holder);
    return holder;
  }

  function keyBefore(stop: string): readonly string[] {
    const start = offset();
    while (peek() !== stop) at += 1;
    return leavesOf(parseToml(`${text.slice(start, offset())}=0`, file))[0]?.[0] ?? [];
  }

  function skipValue(): void {
    let depth = 0;
    do {
      if (peek() === '[' || peek() === '{') depth += 1;
      else if (peek() === ']' || peek() === '}') depth -= 1;
      at += 1;
    } while (depth > 0 || ![',', '}', '\n'].includes(peek()));
  }

  function pair(holder: Holder): void {
    const start = offset();
    const path = [...holder.path, ...keyBefore('=')];
    at += 1;
    const valueStart = offset();
    if (peek() === '{') {
      at += 1;
      const inline = open('inline', path, valueStart);
      while (peek() !== '}') {
        if (peek() === ',' || peek() === '\n') at += 1;
        else pair(inline);
      }
      at += 1;
    } else skipValue();
    const end = previousEnd();
    const comments = (text.slice(valueStart, end).match(TOKEN) ?? []).filter((token) =>
      token.startsWith('#'),
    );
    holder.pairs.push({ path, start, valueStart, end, comments });
  }

  let holder = open('top', [], 0);
  while (at < tokens.length) {
    const start = offset();
    if (peek() === '\n') at += 1;
    else if (peek() !== '[') pair(holder);
    else {
      while (peek() === '[') at += 1;
      const path = keyBefore(']');
      while (peek() === ']') at += 1;
      holder = open('header', path, start);
    }
  }
  return holders;
}
