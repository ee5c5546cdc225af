// A .env file as Compose reads it. Unlike dotenv, it takes brackets in a name and a name alone, a # needs a space
// before it, backticks are text, and there are more escapes.
import { scanDotenv } from '../../../node/dotenv/scan';
import { damageError, isDamaged, positionFinder } from '../../../node/files/decode';
import { ConfigFileLoadError } from '../../../node/files/errors';
import { itemCounter } from '../../../node/files/limits';
import { matchAt } from '../../../parsers/match-at';
import type { Spot } from '../deployment';
import { EXTERNAL } from '../external';
import type { Input } from '../field';
import { literal } from './interpolate';

/** A variable as a Compose file or an env_file writes it. A line that is no assignment has an empty name. */
export interface Written extends Spot {
  readonly name: string;
  /** Text to interpolate. Without any, the value comes from the project's variable of that name. */
  readonly template?: string | undefined;
  /** Why its value is probably not what was meant. */
  readonly problem?: string | undefined;
  /** Why Compose would refuse it. */
  readonly refusal?: string | undefined;
}

type Statement = Omit<Written, keyof Spot> & { readonly end: number };

const HEAD = /(?:export[ \t]+)?([\p{L}\p{N}_.[\]-]+)[^\S\n]*(?:([=:])[^\S\n]*|$)/muy;
const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const NO_ASSIGNMENT = 'the line is not NAME=value, so Compose refuses the file';

const restOfLine = (text: string, at: number): string => matchAt(/[^\n]*/y, text, at)?.[0] ?? '';

function quotedAt(text: string, open: number): Omit<Statement, 'name'> {
  let close = open + 1;
  while (close < text.length && text[close] !== text[open]) close += text[close] === '\\' ? 2 : 1;
  const inside = text.slice(open + 1, close);
  if (close >= text.length || !matchAt(/[^\S\n]*(?:#|$)|[ \t]+[\w.-]+=/my, text, close + 1)) {
    const refusal = 'the quote that opens the value is not closed, or text follows it';
    return { refusal, end: open + restOfLine(text, open).length };
  }
  if (text[open] === "'") return { template: literal(inside.replaceAll("\\'", "'")), end: close + 1 };
  const template = inside.replace(/\\([abfnrtv$"\\]|0[01][0-7]{2})/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? literal(code)),
  );
  return { template, end: close + 1 };
}

function statementAt(text: string, at: number): Statement {
  const [head = '', name = '', separator] = matchAt(HEAD, text, at) ?? [];
  const start = at + head.length;
  if (separator && /["']/.test(text.charAt(start))) return { name, ...quotedAt(text, start) };
  const rest = restOfLine(text, start);
  const template = separator && rest.split(' #', 1)[0]?.trimEnd();
  return { name, template, refusal: name ? undefined : NO_ASSIGNMENT, end: start + rest.length };
}

function rawStatementAt(text: string, at: number): Statement {
  const content = restOfLine(text, at);
  const [, name = '', value] = /^([^\s=]+)(?:=(.*))?$/s.exec(content) ?? [];
  const refusal = name ? undefined : NO_ASSIGNMENT;
  return { name, template: value && literal(value), refusal, end: at + content.length };
}

/** The variables of a file, in order. With `isRaw`, as for `format: raw`, a value is the rest of its line. */
export function readEnvFile({ file, text }: Input, isRaw = false): Written[] {
  // Curly quotes and a value that runs over its line do the same harm in Compose as in dotenv, so its scan finds them.
  const mistaken = (isRaw ? [] : scanDotenv(text, file).assignments).filter(({ loss }) =>
    /CURLY|MULTILINE/.test(loss?.code ?? ''),
  );
  const problems = new Map(mistaken.map(({ line, loss }) => [line, loss?.reason]));
  const count = itemCounter((reason) => new ConfigFileLoadError(file, reason));
  const positionOf = positionFinder(text);
  const written: Written[] = [];
  const starts = /#[^\n]*|\S/g;
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    if (start[0].startsWith('#')) continue;
    count();
    const { end, ...statement } = (isRaw ? rawStatementAt : statementAt)(text, start.index);
    const { line } = positionOf(start.index);
    // Damaged text would not survive the environment, and its problem would be lost with it.
    const damage = isDamaged(statement.template ?? '') && {
      template: EXTERNAL,
      problem: damageError(file, line).reason,
    };
    written.push({ ...statement, file, line, problem: problems.get(line), ...damage });
    starts.lastIndex = end;
  }
  return written;
}
