// A .env file as Compose reads it. Its assignments are where dotenv finds them, but its values differ: a # needs a
// space before it, backticks are text, there are more escapes, and a name may stand alone.
import { damageError, isDamaged } from '../../../node/files/decode';
import { ConfigFileLoadError } from '../../../node/files/errors';
import { itemCounter } from '../../../node/files/limits';
import { type Assignment, scanDotenv } from '../../../node/dotenv/scan';
import type { Spot } from '../deployment';
import type { Input } from '../field';
import { literal } from './interpolate';

/** A variable as a Compose file or an env_file writes it. */
export interface Written extends Spot {
  readonly name: string;
  /** Text to interpolate. Without any, the value comes from the project's variable of that name. */
  readonly template: string | undefined;
  /** Why its value is hardly what was meant. */
  readonly problem?: string | undefined;
}

const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  $: '$$',
};

/** The place of the quote that closes the one at the start. */
function closingQuote(text: string): number {
  for (let at = 1; at < text.length; at += text[at] === '\\' ? 2 : 1) if (text[at] === text[0]) return at;
  return -1;
}

function templateOf({ rest, line }: Assignment, file: string): string {
  const text = rest.replace(/^\s*[=:][ \t]*/, '');
  if (!/^["']/.test(text)) {
    if (!text.trimEnd().includes('\n')) return (text.split(' #', 1)[0] ?? '').trim();
    throw new ConfigFileLoadError(
      file,
      'a value of several lines needs " or \' around it, right after the =',
      { line },
    );
  }
  const close = closingQuote(text);
  if (close < 0 || !/^\s*(?:#|$)/.test(text.slice(close + 1)))
    throw new ConfigFileLoadError(file, 'the quote that opens the value is not closed, or text follows it', {
      line,
    });
  const inside = text.slice(1, close);
  if (text.startsWith("'")) return literal(inside.replaceAll("\\'", "'"));
  return inside.replace(/\\([abfnrtv$"\\])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

/** The variables of a file, in order. With `isRaw`, as for `format: raw`, a value is the rest of its line. */
export function readEnvFile({ file, text }: Input, isRaw = false): Written[] {
  const assignments = new Map(
    (isRaw ? [] : scanDotenv(text, file).assignments).map((assignment) => [assignment.line, assignment]),
  );
  const count = itemCounter((reason) => new ConfigFileLoadError(file, reason));
  const written: Written[] = [];
  let next = 1;
  text.split('\n').forEach((content, index) => {
    const line = index + 1;
    if (line < next || /^\s*(?:#|$)/.test(content)) return;
    count();
    const assignment = assignments.get(line);
    const [, name = assignment?.key, raw] =
      (isRaw ? /^\s*([^\s=]+)(?:=(.*))?$/s : /^\s*(?:export\s+)?([\w.-]+)\s*$/).exec(content) ?? [];
    if (name === undefined) throw new ConfigFileLoadError(file, 'the line is not NAME=value', { line });
    const template = assignment ? templateOf(assignment, file) : raw && literal(raw);
    if (isDamaged(name + template)) throw damageError(file, line);
    const { code = '', reason } = assignment?.loss ?? {};
    written.push({ name, template, file, line, problem: /CURLY|MULTILINE/.test(code) ? reason : undefined });
    next = line + (assignment?.rest.split('\n').length ?? 1);
  });
  return written;
}
