import fs from 'node:fs';
import { dirname } from 'node:path';
import { Problem } from '../../base/errors';
import { codeOf, pause, readBytes } from '../../node/files/access';
import { damageError, decode, isDamaged } from '../../node/files/decode';
import { ConfigFileLoadError } from '../../node/files/errors';
import { linkTarget, writeAtomically } from '../../node/files/write';

/** An edit holds its lock for milliseconds. One that is this old was left by a process that died. */
const STALE_AFTER_MS = 30_000;

const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/** Encodes a text with the encoding, mark and line ends that made `bytes` of `before`. Else as plain UTF-8. */
function encodeLike(bytes: Uint8Array, before: string, text: string): Buffer {
  const styles = ENCODERS.flatMap((encode) =>
    ['', '\ufeff'].flatMap((mark) =>
      ['\n', '\r\n', '\r'].map((end) => (plain: string) => encode(mark + plain.replaceAll('\n', end))),
    ),
  );
  return styles.find((style) => style(before).equals(bytes))?.(text) ?? Buffer.from(text);
}

/** Creates the lock file, waiting for as long as others hold it. Taking over a stale one would be a race. */
function acquire(lock: string): void {
  for (;;) {
    try {
      return fs.writeFileSync(lock, '', { flag: 'wx' });
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    const since = fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) > STALE_AFTER_MS) {
      throw new ConfigFileLoadError(
        lock,
        'an earlier edit left this lock behind. If none is running, delete it',
      );
    }
    pause();
  }
}

function writeEdited(file: string, edit: (text: string) => string): void {
  // A rename needs no right to the file that it replaces.
  if (fs.existsSync(file)) fs.accessSync(file, fs.constants.W_OK);
  const bytes = readBytes({ file, required: false }) ?? Buffer.alloc(0);
  const before = decode(bytes, file);
  // Written back, the bytes that could not be read would be gone.
  if (isDamaged(before)) {
    throw damageError(file, before.split('\n').findIndex(isDamaged) + 1);
  }
  writeAtomically(file, encodeLike(bytes, before, edit(before)), 0o600);
}

function replace(target: string, edit: (text: string) => string): void {
  if (fs.statSync(target, { throwIfNoEntry: false })?.isFile() === false) {
    throw new ConfigFileLoadError(target, 'it is not a regular file');
  }
  fs.mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
  const lock = `${target}.lock`;
  acquire(lock);
  try {
    writeEdited(target, edit);
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

/**
 * Replaces a file's text with what `edit` makes of it, whole or not at all, and one process at a time.
 * `edit` must fail by throwing: an exit would leave the lock behind.
 */
export function rewrite(file: string, edit: (text: string) => string): void {
  try {
    replace(linkTarget(file), edit);
  } catch (error) {
    if (error instanceof Problem || !('syscall' in Object(error))) throw error;
    throw new ConfigFileLoadError(file, `it can't be written (${codeOf(error)})`);
  }
}
