import { MAX_ITEMS, MAX_KEY_PATH } from '../../base/limits';
import { matchAt } from '../../parsers/match-at';
import { positionFinder } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import { KEY_TOO_LONG, TOO_MANY_ITEMS } from '../files/limits';

/** An assignment, found where dotenv finds it. Its value is left to dotenv. */
export interface Assignment {
  readonly key: string;
  readonly line: number;
  /** Its text from the `=` or `:` on. */
  readonly rest: string;
  /** The quote around its value, if any. */
  readonly quote: string | undefined;
  /** Whether it looks like a piece of the value above, so that its key must not be shown. */
  readonly isFragment: boolean;
  /** Why its value is not what its writer meant. */
  loss: Loss | undefined;
}

export interface Loss {
  readonly code: string;
  readonly reason: string;
}

const loss = (code: string, reason: string): Loss => ({ code: `DOTENV_${code}`, reason });
const CUT = loss('CUT_VALUE', 'the value is cut at a #. Quote the value, or put a space before a comment');
const CUT_INSIDE = loss(
  'CUT_VALUE',
  'the value is cut at a #. Enclose it in a kind of quote that it does not hold',
);
const UNCLOSED = loss('UNCLOSED_QUOTE', 'the quote that opens the value is not closed');
const CURLY = loss('CURLY_QUOTE', 'the value is in curly quotes, which are kept as text. Use straight ones');
const MULTILINE = loss(
  'UNQUOTED_MULTILINE',
  'only the first line of the value is read. Put the whole value in quotes',
);
const FRAGMENT = loss(
  'UNQUOTED_MULTILINE',
  'the line seems to continue the value above. Put the whole value in quotes',
);
const AFTER = loss(
  'TEXT_AFTER_QUOTE',
  'text follows the closing quote, so the quotes are misread. Put the whole value in one pair, of another kind',
);
const STRAY = loss('MALFORMED_LINE', 'it takes its value from a later line. Write NAME=value on one line');
const MALFORMED = loss('MALFORMED_LINE', 'the line is not NAME=value, and is ignored');
const SET = loss('SET_PREFIX', 'the line starts with "set", and is ignored. Write NAME=value');

// dotenv's grammar. White space, even around the =, may span lines.
const BLANK = /\s*/y;
const HEAD = /(?:export\s+)?([\w.-]+)(\s*=|:\s)/y;
const REST_OF_LINE = /.*/y;
const UNQUOTED = /[^#\n]*/y;
const AFTER_QUOTE = /[^\S\n\u2028\u2029]*(?:#.*)?$/my;

const skip = (pattern: RegExp, text: string, at: number): number =>
  at + (matchAt(pattern, text, at)?.[0].length ?? 0);

/** The closing quote: the last that only a comment follows, up to the first without a backslash. */
function closingQuote(text: string, open: number): number | undefined {
  const quote = text.charAt(open);
  if (!/["'`]/.test(quote)) return undefined;
  let close: number | undefined;
  for (let at = text.indexOf(quote, open + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (matchAt(/[^\S\n\u2028\u2029]*(?:#|$)/my, text, at + 1)) close = at;
    if (text[at - 1] !== '\\') break;
  }
  return close;
}

/** Whether what follows `NAME=` is a note, as `# note` and `#your key here` are, and no value such as `#363636`. */
const isNote = (text: string): boolean => /^#\s|^#(?!(?!add )[\da-f]{3,8}\b)\S+\s+[^#\s][^#]*$/i.test(text);

function unquotedLoss(raw: string, after: string): Loss | undefined {
  const value = raw.trim();
  if (/^["'`]/.test(value) && !value.includes(value.charAt(0), 1)) return UNCLOSED;
  if (after.startsWith('#') && !/\s/.test(raw.slice(-1)) && !(raw === '' && isNote(after))) return CUT;
  if (value === '' && /^#(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8})\s*$/i.test(after)) return CUT;
  const quote = /^["'`]/.exec(value)?.[0];
  // In "a "b" #c", the inner quotes end the quoting, and the rest counts as a comment.
  const isList = /^(?:"[^"]*"|'[^']*') *,/.test(value);
  if (quote && !isList && !value.endsWith(quote) && after.trimEnd().endsWith(quote)) return CUT_INSIDE;
  // dotenv takes the first and last quote off "a","b", and leaves them on "a";.
  if (/^(?:"[^"]*"(?:;$| *, *".*"$)|'[^']*'(?:;$| *, *'.*'$))/.test(value)) return AFTER;
  if (/^[\u2018-\u201f]/.test(value) && /["'\u2018-\u201f]$/.test(value)) return CURLY;
  return value.startsWith('-----BEGIN') && !value.includes('-----END') ? MULTILINE : undefined;
}

/** Finds where the value that starts at `start` ends, and what is lost of it. */
function scanValue(text: string, start: number): { end: number; loss: Loss | undefined; quote?: string } {
  const open = skip(BLANK, text, start);
  const close = closingQuote(text, open);
  if (close === undefined) {
    const stop = skip(UNQUOTED, text, start);
    const end = skip(REST_OF_LINE, text, stop);
    const raw = text.slice(start, stop);
    const quote = /^'.*'$/.test(raw.trim()) ? "'" : undefined;
    return { end, loss: unquotedLoss(raw, text.slice(stop, end)), quote };
  }
  const inside = text.slice(open, close);
  // The quote that opens a later value, as in COLOR="#fff", was taken for the closing one.
  const ranOn = inside.includes('\n') && inside.endsWith('=') && text[close + 1] === '#';
  const startsLater = text.slice(start, open).includes('\n');
  return {
    end: skip(AFTER_QUOTE, text, close + 1),
    loss: ranOn ? UNCLOSED : startsLater ? STRAY : undefined,
    quote: text[open],
  };
}

/** Whether a line is the padded end of wrapped base64, which dotenv takes for a key. */
function isBase64End(line: string, followsBadLine: boolean): boolean {
  const looksSo = /^[A-Za-z\d]+={1,2}\s*$/.test(line) && /[a-z]/.test(line);
  return looksSo && (followsBadLine || line.includes('==') || (line.length > 20 && /\d/.test(line)));
}

/** Whether a line that is no assignment carries on the unquoted value above: a list, JSON or wrapped base64. */
function continues(line: string, { rest }: Assignment): boolean {
  const value = rest.replace(/^\s*[=:]/, '').trim();
  if (/^["'`]|#/.test(value)) return false;
  const isWrapped = value.length >= 40 && [value, line.trim()].every((part) => /^[\w+/-]+={0,2}$/.test(part));
  return isWrapped || /[,\\[{]$/.test(value);
}

/** Finds the assignments of .env text (with `\n` line ends). `drop` is told of each line that dotenv drops. */
export function scanDotenv(
  text: string,
  file: string,
  drop: (why: Loss, line: number) => void = () => undefined,
): { assignments: Assignment[] } {
  const assignments: Assignment[] = [];
  const positionOf = positionFinder(text);
  let isInPem = false;
  let lastBadLine = -1;

  for (let at = skip(BLANK, text, 0); at < text.length; at = skip(BLANK, text, at)) {
    const { line } = positionOf(at);
    const lineText = matchAt(REST_OF_LINE, text, at)?.[0] ?? '';
    const head = matchAt(HEAD, text, at);
    // The rest of an unquoted key was reported with its first line.
    const isPemLine: boolean =
      isInPem && /^(?:[A-Za-z\d+/]+=*|-----END.*|(?:Proc-Type|DEK-Info):.*)\s*$/.test(lineText);
    isInPem = isPemLine && !lineText.startsWith('-----END');
    const isEnd = isBase64End(lineText, lastBadLine === line - 1);
    const isSet = /^set\s+"?[\w.-]+=/i.test(lineText);
    const above = assignments.at(-1);
    const isDropped = (!head || isEnd) && !isSet && !lineText.startsWith('#');
    const carriesOn =
      isDropped &&
      above?.line === line - 1 &&
      lastBadLine !== line &&
      !above.loss &&
      continues(lineText, above);
    if (carriesOn) above.loss = MULTILINE;
    if (!head) {
      at += lineText.length;
      if (lineText.startsWith('#') || isPemLine) continue;
      if (!carriesOn) drop(isSet ? SET : MALFORMED, line);
      lastBadLine = line;
      continue;
    }
    const [whole, key = '', separator = ''] = head;
    if (assignments.length === MAX_ITEMS) throw new ConfigFileLoadError(file, TOO_MANY_ITEMS, { line });
    if (key.length > MAX_KEY_PATH) throw new ConfigFileLoadError(file, KEY_TOO_LONG, { line });
    const value = scanValue(text, at + whole.length);
    const rest = text.slice(at + whole.length - separator.length, value.end);
    const isFragment = isPemLine || isEnd;
    if (isFragment && !isPemLine && !carriesOn) drop(FRAGMENT, line);
    const isStray = separator.includes('\n') && rest.trim() !== ':';
    assignments.push({
      key,
      line,
      rest,
      quote: value.quote,
      isFragment,
      loss: isStray ? STRAY : value.loss,
    });
    isInPem ||= value.loss !== undefined && rest.includes('-----BEGIN');
    at = value.end;
  }
  return { assignments };
}
