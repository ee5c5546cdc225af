import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Problem } from '../errors';
import { damageError, decode, isDamaged } from '../node/decode';
import { ConfigFileLoadError } from '../node/errors';
import { codeOf, readBytes } from '../node/files';

/** An edit holds its lock for milliseconds. One that is this old was left by a process that died. */
const STALE_AFTER_MS = 30_000;
const MAX_LINKS = 40;

const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/** Encodes a text with the encoding, mark and line ends that made `bytes` of `before`. Else as plain UTF-8. */
function encodeLike(bytes: Buffer, before: string, text: string): Buffer {
  const styles = ENCODERS.flatMap((encode) =>
    ['', '\ufeff'].flatMap((mark) =>
      ['\n', '\r\n', '\r'].map((end) => (plain: string) => encode(mark + plain.replaceAll('\n', end))),
    ),
  );
  return styles.find((style) => style(before).equals(bytes))?.(text) ?? Buffer.from(text);
}

/** The file at the end of any symbolic links, in a folder that exists. The file itself need not. */
function targetOf(file: string, links = 0): string {
  if (links > MAX_LINKS) throw new ConfigFileLoadError(file, 'its symbolic links form a loop');
  fs.mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const real = join(fs.realpathSync(dirname(file)), basename(file));
  const isLink = fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(dirname(real), fs.readlinkSync(real)), links + 1) : real;
}

/** Creates the lock file, waiting for as long as others hold it. Taking over a stale one would be a race. */
function acquire(lock: string): number {
  for (;;) {
    try {
      return fs.openSync(lock, 'wx', 0o600);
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
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + Math.random() * 20);
  }
}

function writeEdited(descriptor: number, file: string, edit: (text: string) => string): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  // A rename needs no right to the file that it replaces.
  if (stats) fs.accessSync(file, fs.constants.W_OK);
  const bytes = (stats && readBytes({ file, required: true })) ?? Buffer.alloc(0);
  const before = decode(bytes, file);
  // Written back, the bytes that could not be read would be gone.
  if (isDamaged(before) && !Buffer.from(before).equals(bytes))
    throw damageError(file, before.split('\n').findIndex(isDamaged) + 1);
  fs.writeFileSync(descriptor, encodeLike(bytes, before, edit(before)));
  const own = fs.fstatSync(descriptor);
  if (stats && (own.uid !== stats.uid || own.gid !== stats.gid))
    fs.fchownSync(descriptor, stats.uid, stats.gid);
  fs.fchmodSync(descriptor, stats ? stats.mode & 0o7777 : 0o600);
  fs.fsyncSync(descriptor);
}

function replace(target: string, edit: (text: string) => string): void {
  if (fs.statSync(target, { throwIfNoEntry: false })?.isFile() === false) {
    throw new ConfigFileLoadError(target, 'it is not a regular file');
  }
  // The lock is the new file too, so one rename both replaces the old one and lets the next edit in.
  const lock = `${target}.lock`;
  const descriptor = acquire(lock);
  try {
    try {
      writeEdited(descriptor, target, edit);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(lock, target);
  } catch (error) {
    fs.rmSync(lock, { force: true });
    throw error;
  }
}

/**
 * Replaces a file's text with what `edit` makes of it, whole or not at all, and one process at a time.
 * `edit` must fail by throwing: an exit would leave the lock behind.
 */
export function rewrite(file: string, edit: (text: string) => string): void {
  try {
    replace(targetOf(file), edit);
  } catch (error) {
    if (error instanceof Problem || !('syscall' in Object(error))) throw error;
    throw new ConfigFileLoadError(file, `it can't be written (${codeOf(error)})`);
  }
}
