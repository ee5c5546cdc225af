// Streams need no patch of their own: they call `open`, `write` and `writev`.
import fs from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { devNull } from 'node:os';
import v8 from 'node:v8';
import { pathOf } from '../file-path';
import { callBack, type Original, patch } from '../patch';
import { guards } from './level';
import type { Scratch } from './scratch';

const READING = ['access', 'exists', 'stat', 'lstat', 'readdir', 'opendir', 'realpath', 'watch'];
const ATTRIBUTES = ['chmod', 'chown', 'utimes'];
/** A link in the scratch folder would let a later write through. */
const DROPPED = [
  'symlink',
  'truncate',
  'ftruncate',
  ...ATTRIBUTES.flatMap((name) => [name, `f${name}`, `l${name}`]),
];

const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_EXCL } = fs.constants;

function changes(flags: unknown): boolean {
  if (typeof flags === 'number') return (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC)) !== 0;
  return typeof flags === 'string' && /[wa+]/.test(flags);
}

const startsAfresh = (flags: unknown): boolean =>
  typeof flags === 'number'
    ? (flags & O_CREAT) !== 0 && (flags & (O_TRUNC | O_EXCL)) !== 0
    : /[wx]/.test(String(flags));

const flagIn = (options: unknown): unknown => (options as { flag?: unknown } | undefined)?.flag;

/** Keeps the changes that `fs` is asked for away from real files, while the guard is up. */
export function guardFiles(scratch: Scratch): void {
  const { openSync, promises } = fs;
  const { open } = promises;
  const isOn = (): boolean => guards('files') && !scratch.isBusy;
  let sink: number | undefined;

  /** What to use in the place of a path, a descriptor or a file handle. */
  function instead(file: unknown, flags: unknown): unknown {
    if (!changes(flags)) return scratch.forReading(file);
    if (typeof file === 'number') return scratch.isReal(file) ? (sink ??= openSync(devNull, 'w')) : file;
    if (pathOf(file) !== undefined) return scratch.forWriting(file, !startsAfresh(flags));
    return scratch.isReal((file as FileHandle | undefined)?.fd ?? -1) ? devNull : file;
  }

  /** Patches the three forms of a function. `succeed` ends a call of that form as one that went well. */
  function guard(
    name: string,
    run: (original: Original, args: unknown[], succeed: Original) => unknown,
  ): void {
    const forms: [object, string, Original][] = [
      [fs, `${name}Sync`, () => undefined],
      [fs, name, (...args) => callBack(args)],
      [promises, name, () => Promise.resolve()],
    ];
    for (const [owner, key, succeed] of forms)
      patch(owner, key, (original, args) => (isOn() ? run(original, args, succeed) : original(...args)));
  }

  /** Changes the first argument of a function. */
  function redirect(name: string, first: Original): void {
    guard(name, (original, args) => original(first(...args), ...args.slice(1)));
  }

  /** Runs `effect` in the place of a function, which then succeeds. */
  function replace(name: string, effect?: Original): void {
    guard(name, (_, args, succeed) => (effect?.(...args), succeed(...args)));
  }

  function guardHandle(handle: FileHandle): FileHandle {
    for (const name of ['truncate', ...ATTRIBUTES])
      patch(handle, name, (original, args) => (isOn() ? Promise.resolve() : original(...args)));
    for (const name of ['write', 'writev', 'writeFile', 'appendFile']) {
      patch(handle, name, async (original, args) => {
        if (!isOn() || !scratch.isReal(handle.fd)) return original(...args);
        const nowhere = await open(devNull, 'w');
        return (Reflect.get(nowhere, name).apply(nowhere, args) as Promise<unknown>).finally(() =>
          nowhere.close(),
        );
      });
    }
    return handle;
  }

  for (const name of READING) redirect(name, (file) => scratch.forReading(file));
  for (const name of ['write', 'writev']) redirect(name, (descriptor) => instead(descriptor, 'a'));
  for (const name of ['mkdtemp', 'mkdtempDisposable'])
    redirect(name, (prefix) => scratch.forWriting(`${pathOf(prefix)}-`));
  redirect('open', instead);
  redirect('readFile', (file, options) => instead(file, flagIn(options)));
  redirect('writeFile', (file, _, options) => instead(file, flagIn(options) ?? 'w'));
  redirect('appendFile', (file, _, options) => instead(file, flagIn(options) ?? 'a'));
  patch(promises, 'open', (original, args) => (original(...args) as Promise<FileHandle>).then(guardHandle));

  for (const name of DROPPED) replace(name);
  for (const name of ['rm', 'rmdir', 'unlink']) replace(name, (path) => scratch.remove(path));
  for (const name of ['copyFile', 'cp', 'link']) replace(name, (from, to) => scratch.copy(from, to));
  replace('rename', (from, to) => scratch.move(from, to));
  replace('mkdir', (path) => scratch.makeDirectory(path));

  // Node writes these without `fs`, and names the file itself where the caller doesn't.
  for (const [owner, name] of [
    [process.report, 'writeReport'],
    [v8, 'writeHeapSnapshot'],
  ] as const) {
    patch(owner, name, (original, args) => {
      if (!isOn()) return original(...args);
      const [file, ...rest] = pathOf(args[0]) ? args : [name, ...args.filter(Boolean)];
      return original(scratch.forWriting(file), ...rest);
    });
  }

  // SQLite doesn't go through `fs`.
  const sqlite = process.getBuiltinModule('node:sqlite');
  sqlite.DatabaseSync = new Proxy(sqlite.DatabaseSync, {
    construct: (target, [file, ...rest], subclass) =>
      Reflect.construct(
        target,
        [isOn() && file && file !== ':memory:' ? instead(file, 'a') : file, ...rest],
        subclass,
      ),
  });
}
