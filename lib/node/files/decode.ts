import { TextDecoder } from 'node:util';
import { watching } from '../../base/watching';
import { type FileSpec, readBytes } from './access';
import { ConfigFileLoadError, type Position } from './errors';

/** Stands for bytes that can't be read: half a surrogate pair, which no valid text holds. It does no harm in a comment. */
const DAMAGE = '\udcfd';

export const isDamaged = (text: string): boolean => /(?<![\ud800-\udbff])\udcfd/.test(text);

/** The error for a key or value that `isDamaged`. */
export function damageError(file: string, line: number | undefined): ConfigFileLoadError {
  const reason =
    "it holds bytes that are not valid text. Save the file as UTF-8, or, where there is an encoding option, name its code page, such as 'windows-1252'";
  return new ConfigFileLoadError(file, reason, { line });
}

/** Gives the line and column of offsets in a text. Offsets that only grow take one pass in all. */
export function positionFinder(text: string): (offset: number) => Required<Position> & { line: number } {
  let [line, start, end] = [1, 0, text.indexOf('\n')];
  return (offset) => {
    if (offset < start) [line, start, end] = [1, 0, text.indexOf('\n')];
    while (end >= 0 && end < offset) [line, start, end] = [line + 1, end + 1, text.indexOf('\n', end + 1)];
    return { line, column: offset - start + 1 };
  };
}

/** The name that TextDecoder knows an encoding by. Throws a TypeError for one that it doesn't. */
export function encodingName(encoding: string): string {
  try {
    return new TextDecoder(
      encoding.replace(/^(?:utf-?16|ucs-?2)-?(be)?(?:le)?$/i, (_, be) => `utf-16${be ?? 'le'}`),
    ).encoding;
  } catch {
    throw new TypeError(
      `The encoding ${encoding} is unknown. Use a WHATWG name, such as windows-1252 or shift_jis.`,
    );
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('efbbbf')) return 'utf-8';
  return start.startsWith('fffe') ? 'utf-16le' : start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** Without a mark, UTF-16 shows by its ASCII: the first character, and the second or a line feed. */
function guessedEncoding(bytes: Uint8Array): string {
  const isBig = bytes[0] === 0;
  const isAscii = (at: number): boolean =>
    bytes[isBig ? at : at + 1] === 0 && (bytes[isBig ? at + 1 : at] || 128) < 128;
  const goesOn = (): boolean =>
    bytes.length === 2 || isAscii(2) || Buffer.from(bytes).includes(Buffer.from(isBig ? [0, 10] : [10, 0]));
  return isAscii(0) && goesOn() ? `utf-16${isBig ? 'be' : 'le'}` : 'utf-8';
}

/** Decodes, and tells the decoder's U+FFFD for bad bytes apart from one that the file really holds. */
function decodeMarkingDamage(name: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(name);
  const text = decoder.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  // With its last byte one lower, a real U+FFFD decodes to U+FFFC, while bad bytes stay bad.
  const last = name === 'utf-8' ? 0xbd : 0xfd;
  const lowered = bytes.map((byte) => (byte === last ? byte - 1 : byte));
  const probe = name.startsWith('utf-') ? decoder.decode(lowered) : text;
  return text.replace(/\ufffd+/g, (run, at: number) =>
    probe.slice(at, at + run.length).includes('\ufffd') ? DAMAGE.repeat(run.length) : run,
  );
}

/** A piece at a time, since millions of matches at once would fill the heap. */
const withLineFeeds = (text: string): string =>
  text.replace(/\r[^]{0,65536}\n?/g, (piece) => piece.split(/\r\n?/).join('\n'));

/** The text of a file's bytes, with `\n` for every line end. A byte-order mark outranks `encoding`. */
export function decode(bytes: Uint8Array, file: string, encoding?: string): string {
  const name = markedEncoding(bytes) ?? (encoding ? encodingName(encoding) : guessedEncoding(bytes));
  if (name === 'utf-32') throw new ConfigFileLoadError(file, 'it is UTF-32. Save it as UTF-8');
  const decoded = decodeMarkingDamage(name, bytes);
  // DOS tools end a file with Ctrl-Z, and some editors add a second mark.
  const text = withLineFeeds(
    decoded.slice(decoded.startsWith('\ufeff') ? 1 : 0, decoded.endsWith('\x1a') ? -1 : undefined),
  );
  const zero = text.indexOf('\0');
  if (zero >= 0 || (name.startsWith('utf-16') && bytes.length % 2 === 1)) {
    const reason =
      'it is binary, or mixes UTF-16 with another encoding (as >> in PowerShell does). Save it as UTF-8';
    throw new ConfigFileLoadError(file, reason, {
      line: positionFinder(text)(zero < 0 ? text.length : zero).line,
    });
  }
  return text;
}

/** The text of a file. `undefined` where it is absent and not required. */
export function readText(spec: FileSpec, encoding?: string): string | undefined {
  const bytes = readBytes(spec);
  return bytes && decode(bytes, spec.file, encoding);
}

/** The text of a source's file. While that is half written, `watch` puts in its last good text. */
export function readSourceText(spec: FileSpec, encoding?: string, mayBeEmpty = false): string | undefined {
  const text = readText(spec, encoding);
  return text === undefined ? text : (watching()?.textOf(spec.file, text, mayBeEmpty) ?? text);
}
