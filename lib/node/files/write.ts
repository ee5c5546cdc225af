import {
  closeSync,
  fchmodSync,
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

/** Replaces a file in one step, so that no reader sees half of it. It keeps the mode, and follows a link. */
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
      if (existing) fchmodSync(descriptor, existing.mode & 0o7777);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
