import type * as SmolToml from 'smol-toml' with { 'resolution-mode': 'import' };
import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import { isBuiltIn } from '../../base/objects';
import { ConfigFileLoadError } from '../files/errors';
import { TOO_DEEP, tooManyTokens } from '../files/limits';
import { type Peer, requirePeer } from '../peers';
import { codeTokens, hasMoreTokens } from './code-tokens';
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

/** A date, or a mark that stands for a key, an item or a table. */
const TOKEN =
  /(?<comment>#.*)|(?<quote>"""|")|(?<raw>'''|')|(?<![\w.-])(?<day>\d{4}-\d\d-\d\d)(?! *=)|[=,.[{]/g;
const MAX_TOKENS = 500_000;

/** Parses TOML. An error gives the parser's reason, which is fixed text, without the lines that it quotes. */
export function parseToml(text: string, file: string): Table {
  const { parse, TomlError } = requirePeer(SMOL_TOML, file);
  if (hasMoreTokens(text, TOKEN, MAX_TOKENS)) throw new ConfigFileLoadError(file, tooManyTokens(MAX_TOKENS));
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
  for (const { groups: { day } = {}, index } of codeTokens(document.text, TOKEN)) {
    if (day && new Date(day).getUTCDate() < Number(day.slice(-2)))
      throw document.error('invalid TOML: invalid date', index);
  }
  spellDates(tree, 1);
  return tree;
};
