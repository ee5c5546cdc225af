import type * as Yaml from 'yaml';
import { MAX_DEPTH, MAX_ITEMS } from '../../base/limits';
import { TOO_DEEP, TOO_MANY_ITEMS } from '../files/limits';
import type { Document } from './document';
import type { QuotedTexts } from './yaml-quoted';

const MAX_LINES = 2_000_000;
/** The library makes several objects for each line of a value. */
const MAX_VALUE_LINES = 1_000_000;

type Lexeme = readonly [text: string, type: Yaml.CST.TokenType | null];

/** For each kind of token, its tally, and how many of them one key or item can have. */
const SHARES: Partial<Record<Yaml.CST.TokenType, readonly [string, number]>> = {
  'map-value-ind': ['entries', 1],
  'seq-item-ind': ['entries', 1],
  'explicit-key-ind': ['keys', 1],
  comma: ['commas', 1],
  'doc-start': ['documents', 1],
  'doc-end': ['ends', 1],
  scalar: ['nodes', 2],
  'single-quoted-scalar': ['nodes', 2],
  'double-quoted-scalar': ['nodes', 2],
  alias: ['nodes', 2],
  'block-scalar-header': ['headers', 2],
  'flow-map-start': ['nodes', 2],
  'flow-seq-start': ['nodes', 2],
  anchor: ['properties', 4],
  tag: ['properties', 4],
};

function lineBreaksIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count += 1;
  return count;
}

/** The text's lexemes, for as long as it may be within the limits. The exact count is left to the tree. */
function* lexemesOf({ CST, Lexer }: typeof Yaml, document: Document): Generator<Lexeme> {
  if (document.positionOf(document.text.length - 1).line > MAX_LINES)
    throw document.error('it is past the limit of 2,000,000 lines of YAML');
  const tallies = new Map<string, number>();
  let isScalarText = false;
  let valueLines = 0;
  for (const lexeme of new Lexer().lex(document.text)) {
    const type: Yaml.CST.TokenType | null = isScalarText ? null : CST.tokenType(lexeme);
    if (isScalarText) valueLines += lineBreaksIn(lexeme);
    if (valueLines > MAX_VALUE_LINES)
      throw document.error('its values are past the limit of 1,000,000 lines of YAML');
    isScalarText = type === 'scalar';
    const [tally, share] = (type && SHARES[type]) ?? [];
    if (tally && share) {
      const count = (tallies.get(tally) ?? 0) + 1;
      // The document itself is a node too.
      if (count > (MAX_ITEMS + 1) * share) throw document.error(TOO_MANY_ITEMS);
      tallies.set(tally, count);
    }
    yield [lexeme, type];
  }
}

/** Leaves out blank lines and lines of comment, which the parser would keep. `skip` gets the length of each. */
function* withoutIdleLines(lexemes: Iterable<Lexeme>, skip: (length: number) => void): Generator<Lexeme> {
  /** The line so far, while it may still be idle. */
  let start: Lexeme[] | undefined;
  for (const lexeme of lexemes) {
    const [text, type] = lexeme;
    if (start && (type === 'space' || type === 'comment')) start.push(lexeme);
    else if (start && type === 'newline') {
      skip(start.reduce((length, [part]) => length + part.length, text.length));
      start = [];
    } else {
      if (start) yield* start;
      yield lexeme;
      start = type === 'newline' ? [] : undefined;
    }
  }
  if (start) yield* start;
}

/** The tokens of a YAML file, within the limits on files and in bounded memory. */
export function tokensOf(library: typeof Yaml, document: Document, quoted: QuotedTexts): Yaml.CST.Token[] {
  const parser = new library.Parser();
  const tokens: Yaml.CST.Token[] = [];
  const skip = (length: number): void => void (parser.offset += length);
  let isTagged = false;
  for (const [text, type] of withoutIdleLines(lexemesOf(library, document), skip)) {
    const isQuoted = type === 'double-quoted-scalar';
    tokens.push(...parser.next(isQuoted ? quoted.standIn(text, parser.offset, isTagged) : text));
    isTagged = type === 'tag' || (isTagged && /^(?:space|comment|newline|anchor)$/.test(type ?? ''));
    // The rest of a file that is not YAML would only add an error for each token.
    if (tokens.at(-1)?.type === 'error') break;
    // The later steps recurse, and V8 may abort when its stack is full.
    if (parser.stack.length > MAX_DEPTH + 2) throw document.error(TOO_DEEP, parser.offset);
  }
  return [...tokens, ...parser.end()];
}
