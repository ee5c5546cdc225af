// The module's changes go to a folder that mirrors the file system, so that it can read back what it wrote.
import { cpSync, fstatSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join } from 'node:path';
import { pathOf } from '../file-path';

/** A larger file is not worth copying for a module that only appends to it. */
const MAX_COPY_BYTES = 8 * 1024 * 1024;
/** The files of a folder that are copied with it. */
const MAX_COPIES = 1000;

export class Scratch {
  /** Whether the calls of `fs` that are being made are this folder's own. */
  isBusy = false;
  #isUsed = false;
  readonly #files = new Set<string>();

  constructor(readonly root: string) {}

  /** Nothing that goes wrong in the folder may stop the module. */
  #attempt<T>(work: () => T): T | undefined {
    const { isBusy } = this;
    this.isBusy = true;
    try {
      return work();
    } catch {
      return undefined;
    } finally {
      this.isBusy = isBusy;
    }
  }

  #mirror(path: string): string {
    return path.startsWith(this.root) ? path : join(this.root, path.replace(/^([a-z]):/i, '$1'));
  }

  /** The mirror of a path, with the folders above it made. */
  #place(file: unknown): string {
    const mirror = this.#mirror(pathOf(file) as string);
    mkdirSync(dirname(mirror), { recursive: true, mode: 0o700 });
    this.#isUsed = true;
    this.#files.add(mirror);
    return mirror;
  }

  /** What to read for a file: its mirror, where the module made one. */
  forReading(file: unknown): unknown {
    if (!this.#isUsed) return file;
    const found = this.#attempt(() => {
      const path = pathOf(file) as string;
      const mirror = this.#mirror(path);
      return statSync(mirror).isDirectory() && statSync(path, { throwIfNoEntry: false }) ? file : mirror;
    });
    return found ?? file;
  }

  /** What to write for a file. With `keepsContent`, that starts as a copy. */
  forWriting(file: unknown, keepsContent = false): string {
    if (file === devNull) return devNull;
    if (keepsContent && this.forReading(file) === file) this.copy(file, file);
    return this.#attempt(() => this.#place(file)) ?? devNull;
  }

  /** Whether writing to a descriptor would change a real file, as one that was opened before the guard rose does. */
  isReal(descriptor: number): boolean {
    const answer = this.#attempt(() => {
      const stats = fstatSync(descriptor);
      const isSame = (file: string): boolean => {
        const other = statSync(file, { throwIfNoEntry: false });
        return other?.ino === stats.ino && other.dev === stats.dev;
      };
      return stats.isFile() && ![...this.#files].reverse().some((file) => this.#attempt(() => isSame(file)));
    });
    return answer ?? false;
  }

  makeDirectory(path: unknown): void {
    this.#attempt(() => mkdirSync(this.#place(path), { recursive: true }));
  }

  remove(path: unknown): void {
    this.#attempt(() => rmSync(this.#mirror(pathOf(path) as string), { recursive: true, force: true }));
  }

  copy(from: unknown, to: unknown): void {
    let count = 0;
    function filter(source: string, target: string): boolean {
      const isLarge = statSync(source).size > MAX_COPY_BYTES;
      if (isLarge) writeFileSync(target, '');
      count += 1;
      return !isLarge && count <= MAX_COPIES;
    }
    const options = { recursive: true, dereference: true, filter };
    this.#attempt(() => cpSync(pathOf(this.forReading(from)) as string, this.#place(to), options));
  }

  move(from: unknown, to: unknown): void {
    const source = this.forReading(from);
    if (source === from) this.copy(from, to);
    else this.#attempt(() => renameSync(source as string, this.#place(to)));
  }
}
