import { ConfigFileLoadError } from '../../node/files/errors';
import { parseToml } from '../../node/formats/toml';
import { type Leaf, leavesOf } from '../files/leaves';
import { tomlKey, tomlValue } from '../files/toml-text';
import { type Holder, type Pair, scanToml } from './toml-scan';

type Path = readonly string[];

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((key, index) => path[index] === key);
const isSame = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b);

const splice = (text: string, start: number, end: number, insert = ''): string =>
  text.slice(0, start) + insert + text.slice(end);
const lineStart = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf('\n') + 1;
const lineEnd = (text: string, offset: number): number => `${text}\n`.indexOf('\n', offset);
const withFinalBreak = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`);

/** Moves the comments inside a value that is going away to the lines above its key. */
function keepComments(text: string, { start, comments }: Pair): string {
  const offset = lineStart(text, start);
  return splice(text, offset, offset, comments.map((comment) => `${comment}\n`).join(''));
}

function withPairIn(text: string, holder: Holder, firstHeader: Holder | undefined, line: string): string {
  const last = holder.pairs.at(-1);
  if (holder.kind === 'inline') {
    const offset = last?.end ?? holder.bodyStart;
    return splice(text, offset, offset, last ? `, ${line}` : ` ${line} `);
  }
  if (last || holder.kind === 'header') {
    const offset = lineEnd(text, last?.end ?? holder.bodyStart);
    return withFinalBreak(splice(text, offset, offset, `\n${line}`));
  }
  if (!firstHeader) return `${withFinalBreak(text)}${line}\n`;
  // The comments right above a header are about its table.
  const lines = text.slice(0, lineStart(text, firstHeader.start)).split('\n').slice(0, -1);
  const above = lines.slice(0, lines.findLastIndex((each) => each.trim() === '') + 1);
  const offset = above.reduce((sum, each) => sum + each.length + 1, 0);
  return splice(text, offset, offset, `${line}\n\n`);
}

/** The ways to add a key, the tidiest first. Which of them TOML allows depends on how the tables were written. */
function additions(text: string, holders: readonly Holder[], path: Path, value: string): string[] {
  const parent = path.slice(0, -1);
  const firstHeader = holders.find(({ kind }) => kind === 'header');
  const around = holders.filter((holder) => startsWith(parent, holder.path));
  const nearest = around.reduce((best, holder) => (holder.path.length > best.path.length ? holder : best));
  const dotted = withPairIn(
    text,
    nearest,
    firstHeader,
    `${tomlKey(path.slice(nearest.path.length))} = ${value}`,
  );
  if (isSame(nearest.path, parent)) return [dotted];
  const table = `[${tomlKey(parent)}]\n${tomlKey(path.slice(-1))} = ${value}\n`;
  return [text.trim() === '' ? table : `${withFinalBreak(text)}\n${table}`, dotted];
}

function withoutPair(text: string, holder: Holder, pair: Pair): string {
  if (holder.kind === 'inline') {
    const after = /^[ \t]*,[ \t]*/.exec(text.slice(pair.end))?.[0] ?? '';
    const before = text.slice(0, pair.start).trimEnd();
    const isAfterComma =
      !after && before.endsWith(',') && !text.slice(before.length, pair.start).includes('\n');
    return splice(text, isAfterComma ? before.length - 1 : pair.start, pair.end + after.length);
  }
  const end = lineEnd(text, pair.end);
  const comment = text.slice(pair.end, end).trim();
  return comment
    ? splice(text, pair.start, end, comment)
    : splice(text, lineStart(text, pair.start), end + 1);
}

const contentOf = (leaves: readonly Leaf[]): string =>
  leaves
    .map(([path, value]) => `${tomlKey(path)}=${tomlValue(value)}`)
    .sort()
    .join('\n');

/**
 * A TOML text with one key set, or removed where `value` is `undefined`. All else stays as it was written.
 * The result is parsed and compared with what was meant, so that an edit can fail but never do harm.
 */
export function editToml(text: string, file: string, path: Path, value: unknown): string {
  const others = leavesOf(parseToml(text, file)).filter(([other]) => !isSame(other, path));
  const wanted = contentOf(value === undefined ? others : [...others, [path, value]]);
  const holders = scanToml(text, file);
  const written = tomlValue(value);
  const changes = holders.flatMap((holder) =>
    holder.pairs
      .filter((pair) => isSame(pair.path, path))
      .map((pair) =>
        keepComments(
          written ? splice(text, pair.valueStart, pair.end, written) : withoutPair(text, holder, pair),
          pair,
        ),
      ),
  );
  const edited = (changes.length === 0 && written ? additions(text, holders, path, written) : changes).find(
    (candidate) => {
      try {
        return contentOf(leavesOf(parseToml(candidate, file))) === wanted;
      } catch {
        return false;
      }
    },
  );
  if (edited !== undefined) return edited;
  throw new ConfigFileLoadError(
    file,
    `${tomlKey(path)} can't be changed without changing other keys. Edit the file by hand`,
  );
}
