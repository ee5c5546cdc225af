import type * as SmolToml from 'smol-toml' with { 'resolution-mode': 'import' };
import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import { isBuiltIn } from '../../base/objects';
import { matchAt } from '../../parsers/match-at';
import { ConfigFileLoadError } from '../files/errors';
import { checkTokens, TOO_DEEP } from '../files/limits';
import { type Peer, requirePeer } from '../peers';
import type { Format, Table } from './document';

const SMOL_TOML: Peer<typeof SmolToml> = {
  name: 'smol-toml',
  since: '1.6.1',
  bundled() {
    try {
      const library = require('smol-toml') as typeof SmolToml;
      return 'TomlError' in library ? library : undefined;
    } catch {
      return undefined;
    }
  },
};

/** A comment, a string's opening quote, a date, or a mark that stands for a key, an item or a table. */
const TOKEN = /#.*|"""|'''|["'=,.[{]|(?<![\w.-])\d{4}-\d\d-\d\d(?! *=)/g;
const MAX_TOKENS = 500_000;

/** The dates and marks of a text that stand outside its strings and comments. */
function* tokensOf(text: string): Generator<RegExpExecArray> {
  for (let at = 0, match; (match = matchAt(TOKEN, text, at));) {
    const [token] = match;
    at = match.index + token.length;
    if (!/^["'#]/.test(token)) yield match;
    else if (!token.startsWith('#')) {
      while (at < text.length && !text.startsWith(token, at))
        at += token[0] === '"' && text[at] === '\\' ? 2 : 1;
      // A triple quote may have more quotes right before it.
      while (token.length === 3 && text[at + 3] === token[0]) at += 1;
      at += token.length;
    }
  }
}

/** Parses TOML. An error gives the parser's reason, which is fixed text, without the lines that it quotes. */
export function parseToml(text: string, file: string): Table {
  const { parse, TomlError } = requirePeer(SMOL_TOML, file);
  checkTokens(tokensOf(text), MAX_TOKENS, file);
  try {
    return parse(text, { integersAsBigInt: 'asNeeded', maxDepth: MAX_DEPTH + 1 } as object);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = /^Invalid TOML document: ([a-z ,:-]+)[.\n]/.exec(error.message)?.[1] ?? 'syntax error';
    const said = reason.includes('excessively nested') ? TOO_DEEP : `invalid TOML: ${reason}`;
    throw new ConfigFileLoadError(file, said, { line: error.line, column: error.column });
  }
}

/** Gives dates their text, in place, so that one without a zone follows the getter's rules. */
function spellDates(container: Table, depth: number): void {
  for (const [key, value] of Object.entries(container)) {
    if (isBuiltIn(value, 'Date')) {
      const text = value.toISOString().replace('.000', '');
      container[key] = new Literal(text, text);
    } else if (typeof value === 'object' && depth <= MAX_DEPTH) spellDates(value as Table, depth + 1);
  }
}

export const toml: Format = (document) => {
  const tree = parseToml(document.text, document.file);
  // smol-toml rolls February 30 over into March.
  for (const { 0: day, index } of tokensOf(document.text)) {
    if (day.length > 1 && new Date(day).getUTCDate() < Number(day.slice(-2)))
      throw document.error('invalid TOML: invalid date', index);
  }
  spellDates(tree, 1);
  return tree;
};
