import type * as Yaml from 'yaml';
import { MAX_DEPTH } from '../../base/limits';
import { TOO_DEEP, tooManyTokens } from '../files/limits';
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

/** For each document of a file, since the library holds only one at a time. */
const MAX_TOKENS = 1_000_000;

/** Refuses a text that would take the library too much memory. Keys and items are counted later, in the tree. */
function checkSize({ CST, Lexer }: typeof Yaml, document: Document): void {
  let count = 0;
  let openBrackets = 0;
  let marksInRow = 0;
  for (const lexeme of new Lexer().lex(document.text)) {
    if (lexeme === CST.SCALAR || /^ *$/.test(lexeme)) continue;
    if (lexeme === '[' || lexeme === '{') openBrackets += 1;
    if (lexeme === ']' || lexeme === '}') openBrackets -= 1;
    marksInRow = /^[-?:]$/.test(lexeme) ? marksInRow + 1 : 0;
    if (Math.max(openBrackets, marksInRow) > MAX_DEPTH) throw document.error(TOO_DEEP);
    if (lexeme === '---') {
      document.count();
      count = 0;
    }
    count += 1;
    // The library makes objects for each line of a value, and for each character in double quotes.
    for (let at = lexeme.indexOf('\n', 1); at > 0; at = lexeme.indexOf('\n', at + 1)) count += 1;
    if (lexeme.startsWith('"')) count += Math.floor(lexeme.length / 16);
    if (count > MAX_TOKENS) throw document.error(tooManyTokens(MAX_TOKENS));
  }
}

/** The syntax tree of each document. Depth is checked first, since V8 may abort if composing fills the stack. */
function* syntaxOf({ CST, Parser }: typeof Yaml, document: Document): Generator<Yaml.CST.Token> {
  try {
    for (const token of new Parser().parse(document.text)) {
      if (token.type === 'document')
        CST.visit(token, ({ key, value }, path) => {
          if (path.length > MAX_DEPTH + 1) throw document.error(TOO_DEEP, (key ?? value)?.offset);
        });
      yield token;
      // The rest of a file that is not YAML would only add an error for each token.
      if (token.type === 'error') return;
    }
  } catch (error) {
    throw (error as Error).name === 'RangeError' ? document.error(TOO_DEEP) : error;
  }
}

/** Parses YAML within the limits on files, and gives the documents that are not empty. Aliases are left as they are. */
export function* parseYaml(document: Document, customTags: Yaml.Tags = []): Generator<Yaml.Document.Parsed> {
  const library = yamlLibrary(document.file);
  checkSize(library, document);
  // The library's check of unique keys and its lookup of aliases are quadratic, so we do both ourselves.
  const composer = new library.Composer({ intAsBigInt: true, uniqueKeys: false, customTags });
  for (const one of composer.compose(syntaxOf(library, document), true, document.text.length)) {
    const fault = one.errors[0] ?? one.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault) {
      const reason = REASONS[fault.code] ?? `invalid YAML: ${fault.code.toLowerCase().replaceAll('_', ' ')}`;
      throw document.error(reason, fault.pos[0]);
    }
    if (one.contents && (one.contents as Yaml.Scalar).value !== null) yield one;
  }
}
