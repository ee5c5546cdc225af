import { ConfigFileLoadError } from '../../node/files/errors';
import { parseToml } from '../../node/formats/toml';
import { type Leaf, leavesOf } from '../files/leaves';
import { tomlKey, tomlValue } from '../files/toml-text';
import { type Holder, type Pair, scanToml } from './toml-scan';

export type Path = readonly string[];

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

/** The text without a header's line, and without the blank line that set it apart. */
function withoutHeader(text: string, { start, bodyStart }: Holder): string {
  const end = lineEnd(text, bodyStart);
  const comment = text.slice(bodyStart, end).trim();
  if (comment) return splice(text, start, end, comment);
  const [before, after] = [text.slice(0, lineStart(text, start)), text.slice(end + 1)];
  if (after === '') return before.replace(/\n\n$/, '\n');
  return before + (before === '' || before.endsWith('\n\n') ? after.replace(/^\n/, '') : after);
}

/** The text without the pairs and headers at and below a path. Their comments stay. */
function withoutAll(text: string, holders: readonly Holder[], path: Path): string {
  const isGoing = (item: Holder | Pair): boolean => startsWith(item.path, path);
  const cuts = holders.flatMap((holder) => {
    // An inline table goes with the pair that holds it.
    if (holder.kind === 'inline' && isGoing(holder)) return [];
    const pairs = holder.pairs.filter(isGoing).map((pair) => ({
      start: pair.start,
      cut: (rest: string) => keepComments(withoutPair(rest, holder, pair), pair),
    }));
    const header = { start: holder.start, cut: (rest: string) => withoutHeader(rest, holder) };
    return holder.kind === 'header' && isGoing(holder) ? [header, ...pairs] : pairs;
  });
  // From the end, so that the offsets stay true.
  return cuts.sort((a, b) => b.start - a.start).reduce((rest, { cut }) => cut(rest), text);
}

const contentOf = (leaves: readonly Leaf[]): string =>
  leaves
    .map(([path, value]) => `${tomlKey(path)}=${tomlValue(value)}`)
    .sort()
    .join('\n');

/** The first text that holds just the leaves that were meant, so that an edit can fail but never do harm. */
function proven(candidates: readonly string[], leaves: readonly Leaf[], file: string, path: Path): string {
  const wanted = contentOf(leaves);
  const edited = candidates.find((candidate) => {
    try {
      return contentOf(leavesOf(parseToml(candidate, file))) === wanted;
    } catch {
      return false;
    }
  });
  if (edited !== undefined) return edited;
  throw new ConfigFileLoadError(
    file,
    `${tomlKey(path)} can't be changed without changing other keys. Edit the file by hand`,
  );
}

/** A TOML text with one key set. All else stays as it was written. */
export function setInToml(text: string, file: string, path: Path, value: unknown): string {
  const others = leavesOf(parseToml(text, file)).filter(([other]) => !isSame(other, path));
  const holders = scanToml(text, file);
  const written = tomlValue(value) as string;
  const changes = holders
    .flatMap(({ pairs }) => pairs.filter((pair) => isSame(pair.path, path)))
    .map((pair) => keepComments(splice(text, pair.valueStart, pair.end, written), pair));
  const candidates = changes.length > 0 ? changes : additions(text, holders, path, written);
  return proven(candidates, [...others, [path, value]], file, path);
}

/**
 * A TOML text without a key or table, and without the tables that this leaves empty.
 * @param section A table that stays while there are keys outside it, which would count without it.
 */
export function removeFromToml(text: string, file: string, path: Path, section: Path): string {
  const others = leavesOf(parseToml(text, file)).filter(([other]) => !startsWith(other, path));
  const isEmptied = (table: Path): boolean => !others.some(([other]) => startsWith(other, table));
  const emptied = path.map((_, end) => path.slice(0, end + 1)).find(isEmptied) ?? path;
  const holders = scanToml(text, file);
  if (others.length === 0 || !startsWith(section, emptied)) {
    return proven([withoutAll(text, holders, emptied)], others, file, path);
  }
  const rest = withoutAll(text, holders, path.slice(0, section.length + 1));
  // Where the section had no header of its own, it went with its last key. A second header wouldn't parse.
  return proven([`${withFinalBreak(rest)}\n[${tomlKey(section)}]\n`, rest], others, file, path);
}
