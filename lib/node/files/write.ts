import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf, pause } from './access';

/** With a pause after each, these take about two seconds. */
const RENAME_TRIES = 200;

/** The file that a path leads to through links. It need not exist. */
export function linkTarget(path: string): string {
  let target = resolve(path);
  // Following the links first makes a loop an error.
  statSync(target, { throwIfNoEntry: false });
  while (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return target;
}

/** Gives a file an owner and a group. Only root may do the first, and only a member the second. */
function giveTo(descriptor: number, uid: number, gid: number): void {
  for (const owner of [uid, -1]) {
    try {
      return fchownSync(descriptor, owner, gid);
    } catch {
      // Some file systems have no owners at all, and the content matters more.
    }
  }
}

/** Windows refuses a rename for as long as a reader or a virus scanner has the file open. */
function rename(from: string, to: string): void {
  for (let tries = 1; ; tries += 1) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const mayPass = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error));
      if (!mayPass || tries === RENAME_TRIES) throw error;
      pause();
    }
  }
}

/**
 * Replaces a file in one step, so that no reader sees half of it. It follows a link, and keeps the mode,
 * and the group and owner as far as this user may.
 */
export function writeAtomically(path: string, content: string | Uint8Array, modeIfNew = 0o666): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return writeFileSync(path, content);
  const target = linkTarget(path);
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.${basename(target)}.${Math.random().toString(36).slice(2)}`);
  const descriptor = openSync(temporary, 'wx', existing ? 0o600 : modeIfNew);
  try {
    try {
      writeFileSync(descriptor, content);
      if (existing) {
        // In this order, since a change of owner clears the set-id bits.
        giveTo(descriptor, existing.uid, existing.gid);
        fchmodSync(descriptor, existing.mode & 0o7777);
      }
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    rename(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
