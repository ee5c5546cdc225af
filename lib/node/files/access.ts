import { closeSync, lstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAX_ITEMS } from '../../base/limits';
import { ConfigFileLoadError, ConfigFileNotFoundError } from './errors';
import { MAX_FILE_BYTES, TOO_MANY_FILES } from './limits';

/** A path or a `file:` URL. A `!` before a path makes the file required. */
export type FilePath = string | URL;

export interface FileSpec {
  readonly file: string;
  readonly required: boolean;
  /** Whether the user listed it for this very app, so that it should have the app's section. */
  readonly isListed?: boolean;
  /** The module listed before it, of which its name could be an export too. */
  readonly follows?: string;
}

/** The part of `fs.Stats` that we use, spelled out so that our declarations need no Node types. */
interface Stats {
  readonly dev: bigint;
  readonly ino: bigint;
  isFile(): boolean;
  isDirectory(): boolean;
}

export function expandHome(path: string): string {
  return /^~(?:$|[/\\])/.test(path) ? homedir() + path.slice(1) : path;
}

export function fileSpec(call: string, path: FilePath): FileSpec {
  if (typeof path === 'object' && path !== null && 'href' in path) {
    return { file: fileURLToPath(path.href), required: false };
  }
  if (typeof path !== 'string' || /^!?$/.test(path)) throw new TypeError(`${call}: expected a path.`);
  const required = path.startsWith('!');
  return { file: expandHome(path.slice(required ? 1 : 0)), required };
}

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** The code or class of what someone else's code threw. Its message may quote a value. */
export function kindOf(error: unknown): string {
  const { code, name } = Object(error) as Record<string, unknown>;
  return (
    [code, name].map(String).find((word) => /^(?:\w*Error|[A-Z]+_[A-Z_]+|E[A-Z]+)$/.test(word)) ?? 'an error'
  );
}

const REASONS: Record<string, string> = {
  EACCES: 'permission to read it is denied',
  EPERM: 'permission to read it is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the path is too long',
};

/** Runs a file operation, and gives a system error the words of ours. */
function guarded<T>(file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof ConfigFileLoadError) throw error;
    throw new ConfigFileLoadError(file, REASONS[codeOf(error)] ?? `it can't be read (${codeOf(error)})`);
  }
}

/** What is at a path, through links. `undefined` where nothing is, and nothing is required. */
export function statOf({ file, required }: FileSpec): Stats | undefined {
  const stats = guarded(file, () => {
    try {
      // As numbers, two large inodes may round to the same one.
      const found = statSync(file, { bigint: true, throwIfNoEntry: false });
      if (found || !lstatSync(file, { throwIfNoEntry: false })) return found;
    } catch (error) {
      if (codeOf(error) === 'ENOTDIR') return undefined;
      throw error;
    }
    throw new ConfigFileLoadError(file, 'it is a symbolic link to something that does not exist');
  });
  if (!stats && required) throw new ConfigFileNotFoundError(file);
  return stats;
}

/** The names in a directory in order, less hidden ones: editors' files, and Kubernetes' `..data`. */
export function listDirectory(directory: string): string[] {
  const names = guarded(directory, () => readdirSync(directory)).filter((name) => !name.startsWith('.'));
  if (names.length > MAX_ITEMS) throw new ConfigFileLoadError(directory, TOO_MANY_FILES);
  return names.sort();
}

/** Blocks for a moment, between tries of a synchronous operation. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
}

function readToEnd(file: string, descriptor: number): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(65536);
  for (let size = 0; size <= MAX_FILE_BYTES;) {
    let count: number;
    try {
      count = readSync(descriptor, chunk);
    } catch (error) {
      // So Windows tells the end of a pipe.
      if (codeOf(error) === 'EOF') return Buffer.concat(chunks);
      if (codeOf(error) !== 'EAGAIN') throw error;
      // A non-blocking pipe whose writer isn't done.
      pause();
      continue;
    }
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    size += count;
  }
  throw new ConfigFileLoadError(file, 'it is past the limit of 16 MiB');
}

/** A pipe can be read only once, but each load reads its sources again. */
const pipes = new Map<string, Buffer>();

function readFile(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    return readToEnd(file, descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes of a file, read with a cap. `undefined` where it is absent and not required. */
export function readBytes(spec: FileSpec): Uint8Array | undefined {
  const { file } = spec;
  // Windows has no such path, and where standard input is a socket, its path can't be opened.
  const isStdin = file === '/dev/stdin';
  const stats = isStdin && process.platform === 'win32' ? undefined : statOf(spec);
  if (!stats && !isStdin) return undefined;
  if (stats?.isDirectory()) throw new ConfigFileLoadError(file, 'it is a directory, where a file was meant');
  if (stats?.isFile()) return guarded(file, () => readFile(file));
  const id = `${stats?.ino}:${resolve(file)}`;
  if (!pipes.has(id))
    pipes.set(
      id,
      guarded(file, () => (isStdin ? readToEnd(file, 0) : readFile(file))),
    );
  return pipes.get(id);
}
