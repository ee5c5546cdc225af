import type * as Yaml from 'yaml';
import { MAX_DEPTH, MAX_ITEMS } from '../../base/limits';
import { TOO_DEEP, TOO_MANY_ITEMS } from '../files/limits';
import { type Peer, requirePeer } from '../peers';
import type { Document } from './document';

const YAML: Peer<typeof Yaml> = {
  name: 'yaml',
  since: '2.6.0',
  bundled() {
    try {
      const library = require('yaml') as typeof Yaml;
      return 'Composer' in library ? library : undefined;
    } catch {
      return undefined;
    }
  },
};

/** The yaml package, which reading `file` needs. */
export const yamlLibrary = (file: string): typeof Yaml => requirePeer(YAML, file);

/** The library's messages quote the file, so errors are told by their code. */
const REASONS: Partial<Record<Yaml.ErrorCode, string>> = {
  BAD_INDENT: 'invalid YAML: the indentation is off, or a bracket is not closed',
  BLOCK_AS_IMPLICIT_KEY: 'invalid YAML: the indentation is off, or a value with ": " in it needs quotes',
  BAD_SCALAR_START: 'invalid YAML: a value that starts with this character needs quotes',
  MISSING_CHAR: 'invalid YAML: a quote, bracket, colon or space is missing',
  TAB_AS_INDENT: 'invalid YAML: it is indented with a tab',
  TAG_RESOLVE_FAILED: 'it holds an unknown tag. Quote a value that starts with !',
};

// The library keeps several objects for each line, and one for each character in double quotes.
const MAX_LINES = 500_000;
const MAX_QUOTED = 4 * 1024 * 1024;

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

/** The text's lexemes, for as long as it may be within the limits. The exact count is left to the tree. */
function* lexemesOf({ CST, Lexer }: typeof Yaml, document: Document): Generator<string> {
  if (document.positionOf(document.text.length - 1).line > MAX_LINES)
    throw document.error('it is past the limit of 500,000 lines of YAML');
  const tallies = new Map<string, number>();
  let quoted = 0;
  let isScalarText = false;
  for (const lexeme of new Lexer().lex(document.text)) {
    const type: Yaml.CST.TokenType | null = isScalarText ? null : CST.tokenType(lexeme);
    isScalarText = type === 'scalar';
    const [tally, share] = (type && SHARES[type]) ?? [];
    if (tally && share) {
      const count = (tallies.get(tally) ?? 0) + 1;
      // The document itself is a node too.
      if (count > (MAX_ITEMS + 1) * share) throw document.error(TOO_MANY_ITEMS);
      tallies.set(tally, count);
    }
    // In single quotes, such text means the same and is read in one piece.
    const isSimple = type === 'double-quoted-scalar' && /^"[^"'\\\n]*"$/.test(lexeme);
    if (type === 'double-quoted-scalar' && !isSimple) quoted += lexeme.length;
    if (quoted > MAX_QUOTED) throw document.error('its double-quoted text is past the limit of 4 MiB');
    yield isSimple ? `'${lexeme.slice(1, -1)}'` : lexeme;
  }
}

function tokensOf(library: typeof Yaml, document: Document): Yaml.CST.Token[] {
  const parser = new library.Parser();
  const tokens: Yaml.CST.Token[] = [];
  for (const lexeme of lexemesOf(library, document)) {
    tokens.push(...parser.next(lexeme));
    // The rest of a file that is not YAML would only add an error for each token.
    if (tokens.at(-1)?.type === 'error') break;
    // The later steps recurse, and V8 may abort when its stack is full.
    if (parser.stack.length > MAX_DEPTH + 2) throw document.error(TOO_DEEP, parser.offset);
  }
  return [...tokens, ...parser.end()];
}

/** Makes a composer keep only its first fault. It would build an Error, with a stack, for each of millions. */
function keepFirstFault(composer: Yaml.Composer): void {
  const hooks = composer as unknown as {
    onError(source: unknown, code: string, message: string, isWarning?: boolean): void;
  };
  const record = hooks.onError;
  let hasFault = false;
  hooks.onError = (source, code, message, isWarning) => {
    if (hasFault || (isWarning && code !== 'TAG_RESOLVE_FAILED')) return;
    hasFault = true;
    record(source, code, message, isWarning);
  };
}

/** Parses YAML within the limits on files, and gives the documents that are not empty. Aliases are left as they are. */
export function parseYaml(document: Document, customTags: Yaml.Tags = []): Yaml.Document.Parsed[] {
  const library = yamlLibrary(document.file);
  // The library's check of unique keys and its lookup of aliases are quadratic, so we do both ourselves.
  const composer = new library.Composer({ intAsBigInt: true, uniqueKeys: false, customTags });
  keepFirstFault(composer);
  const parsed: Yaml.Document.Parsed[] = [];
  for (const one of composer.compose(tokensOf(library, document), true, document.text.length)) {
    const fault = one.errors[0] ?? one.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault) {
      const reason = REASONS[fault.code] ?? `invalid YAML: ${fault.code.toLowerCase().replaceAll('_', ' ')}`;
      throw document.error(reason, fault.pos[0]);
    }
    if (one.contents && (one.contents as Yaml.Scalar).value !== null) parsed.push(one);
  }
  return parsed;
}
