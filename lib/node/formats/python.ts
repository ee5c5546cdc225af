import { MAX_DEPTH, MAX_VALUE_BYTES } from '../../base/limits';
import { Literal } from '../../base/literal';
import { matchAt } from '../../parsers/match-at';
import { TOO_DEEP } from '../files/limits';
import { newTable } from './document';
import { numberLiteral } from './json';

/** A gin macro, `%NAME`, before it is replaced. */
export class Macro {
  constructor(readonly name: string) {}
}

const SPACE = /[^\S\n]+|\\\n/y;
const SPACE_OR_COMMENT = /\s+|\\\n|#[^\n]*/y;
const STRING_START = /(r?[bu]?|br)('''|"""|'|")/iy;
const NUMBER = /[+-]?(?:0[xob][\da-f_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?)(?![\w.])/iy;
const ESCAPE =
  /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([^]))/g;
const ESCAPES: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Reads Python literals, as gin files and ConfigObj lists hold them. */
export class PythonReader {
  at = 0;

  /**
   * @param error Makes the error for a reason and an offset.
   * @param count Is told of each key and item.
   */
  constructor(
    readonly text: string,
    readonly error: (reason: string, offset: number) => Error,
    readonly count: () => void,
  ) {}

  /** Takes what a sticky pattern matches here. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = matchAt(pattern, this.text, this.at) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }

  /** Passes over space. Inside brackets, that includes line breaks and comments. */
  skip(isInBrackets: boolean): void {
    while (this.take(isInBrackets ? SPACE_OR_COMMENT : SPACE));
  }

  /** One value. `depth` counts the brackets around it. */
  value(depth = 0): unknown {
    this.skip(depth > 0);
    const text = this.strings(depth);
    if (text !== undefined) return text;
    const open = this.take(/[[({]/y)?.[0];
    if (open) return this.#container(open, depth + 1);
    const number = this.take(NUMBER)?.[0];
    if (number) return this.#number(number);
    const word = this.take(/(?:True|False|None)\b|%[\w./]+|@[\w./]+(?:\(\s*\))?/y)?.[0];
    if (!word)
      throw this.error('expected a Python literal, a %macro or an @reference. Text needs quotes', this.at);
    if (word.startsWith('%')) return new Macro(word.slice(1));
    return word.startsWith('@') ? word : word === 'None' ? null : new Literal(word, word === 'True');
  }

  /** A string, joined with those right after it. `undefined` where none starts here. */
  strings(depth = 0): string | undefined {
    let joined: string | undefined;
    for (let start = this.take(STRING_START); start; start = this.take(STRING_START)) {
      const [, prefix = '', quote = ''] = start;
      const from = this.at;
      while (!this.text.startsWith(quote, this.at)) {
        const character = this.text[this.at];
        if (character === undefined || (character === '\n' && quote.length === 1))
          throw this.error('a string is not closed', start.index);
        this.at += character === '\\' ? 2 : 1;
      }
      const body = this.text.slice(from, this.at);
      joined = (joined ?? '') + (/r/i.test(prefix) ? body : this.#unescape(body, from));
      this.at += quote.length;
      this.skip(depth > 0);
    }
    return joined;
  }

  #unescape(body: string, offset: number): string {
    // However it is escaped, this is too long for any getter.
    if (body.length > MAX_VALUE_BYTES * 4) return body;
    return body.replace(
      ESCAPE,
      (whole, octal?: string, x?: string, u?: string, wide?: string, other?: string) => {
        if (other === undefined)
          return String.fromCodePoint(octal ? parseInt(octal, 8) : parseInt(x ?? u ?? wide ?? '', 16));
        if ('xuUN'.includes(other))
          throw this.error("a string holds a bad escape. Double the backslash, or write r'…'", offset);
        return ESCAPES[other] ?? whole;
      },
    );
  }

  #number(text: string): unknown {
    const [, sign, digits] = /^([+-]?)(0[xob].*)$/i.exec(text.replaceAll('_', '')) ?? [];
    if (!digits) return numberLiteral(text);
    if (digits.length > 4096 || Number.isNaN(Number(digits)))
      throw this.error('a number is malformed', this.at - text.length);
    // Getters read decimal digits only, so this one goes without its spelling.
    return numberLiteral(`${sign}${BigInt(digits)}`).value;
  }

  #container(open: string, depth: number): unknown {
    const start = this.at - 1;
    if (depth > MAX_DEPTH) throw this.error(TOO_DEEP, start);
    const close = open === '[' ? ']' : open === '(' ? ')' : '}';
    const items: unknown[] = [];
    const table = newTable();
    let hasComma = true;
    for (this.skip(true); this.text[this.at] !== close; this.skip(true)) {
      if (this.at >= this.text.length) throw this.error('a bracket is not closed', start);
      if (!hasComma) throw this.error(`expected a comma or ${close}`, this.at);
      this.count();
      const offset = this.at;
      const item = this.value(depth);
      this.skip(true);
      if (open === '{') {
        const key = item instanceof Literal ? item.text : item;
        if (typeof key !== 'string' || !this.take(/:/y))
          throw this.error('expected a key and a colon', offset);
        if (Object.hasOwn(table, key)) throw this.error('a key is set twice in one dictionary', offset);
        table[key] = this.value(depth);
        this.skip(true);
      } else items.push(item);
      hasComma = this.take(/,/y) !== undefined;
    }
    this.at += 1;
    if (open === '{') return table;
    return open === '(' && items.length === 1 && !hasComma ? items[0] : items;
  }
}
