import type * as SmolToml from 'smol-toml' with { 'resolution-mode': 'import' };
import { MAX_DEPTH } from '../../base/limits';
import { Literal } from '../../base/literal';
import { isBuiltIn } from '../../base/objects';
import { ConfigFileLoadError } from '../files/errors';
import { type Peer, requirePeer } from '../peers';
import type { Format, Table } from './document';
import { tomlExcess } from './toml-size';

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

/** Parses TOML. An error gives the parser's reason, which is fixed text, without the lines that it quotes. */
export function parseToml(text: string, file: string): Table {
  const { parse, TomlError } = requirePeer(SMOL_TOML, file);
  const excess = tomlExcess(text);
  if (excess) throw new ConfigFileLoadError(file, excess);
  try {
    return parse(text, { integersAsBigInt: 'asNeeded', maxDepth: MAX_DEPTH + 1 } as object);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = /^Invalid TOML document: ([a-z ,:-]+)[.\n]/.exec(error.message)?.[1] ?? 'syntax error';
    const isTooDeep = reason.includes('excessively nested');
    const said = isTooDeep ? `it is nested past the limit of ${MAX_DEPTH} levels` : `invalid TOML: ${reason}`;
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

/** The text with month 13 in each day that the calendar lacks. `undefined` where there is none. */
function withBadDaysMarked(text: string): string | undefined {
  let units: Buffer | undefined;
  for (const { 0: day, index } of text.matchAll(/\b\d{4}-\d\d-(?:29|3[01])/g)) {
    if (new Date(day).getUTCDate() === Number(day.slice(-2))) continue;
    (units ??= Buffer.from(text, 'utf16le')).write('13', (index + 5) * 2, 'utf16le');
  }
  return units?.toString('utf16le');
}

export const toml: Format = ({ text, file }) => {
  const tree = parseToml(text, file);
  // smol-toml rolls February 30 over into March. With month 13 in its place it refuses, if that is a date.
  const marked = withBadDaysMarked(text);
  if (marked) parseToml(marked, file);
  spellDates(tree, 1);
  return tree;
};
