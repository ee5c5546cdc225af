// What a program finds at a path in its container, as far as the manifest tells.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import type { Origin, Source } from '../../../base/source';
import type { RemoteFile, RemotePlace, Tool } from '../../../base/tool';
import { namesStandIn } from '../../../load/recorder';
import { ConfigFileNotFoundError } from '../../../node/files/errors';
import type { Gap, Mount, MountedFile } from '../../deploy/deployment';
import { EXTERNAL, externalValue, holdsExternal } from '../../deploy/external';
import { ASSUME, type GivenValues, variablesOf } from '../protocol/given';
import type { ReportedError } from '../protocol';
import { callers } from '../caller';

type Spec = Parameters<NonNullable<Tool['filesAt']>>[0];

/** These formats read further files by themselves. */
const NEEDS_DISK = /\.(?:[cm]?[jt]s|gin)$/i;

const isWithin = (path: string, folder: string): boolean =>
  !/^\.\.(?:\/|$)/.test(posix.relative(folder, path));

/** The outermost package or repository that holds a folder, or else the folder. */
function rootOf(folder: string): string {
  let root = folder;
  for (let at = folder; at !== dirname(at) && at !== homedir(); at = dirname(at)) {
    if (existsSync(join(at, '.git'))) return at;
    if (existsSync(join(at, 'package.json'))) root = at;
  }
  return root;
}

/** The project is what goes into the image. Any other path of this machine says nothing of the container. */
function isInProject(path: string): boolean {
  const caller = callers(40).find(({ owner }) => owner === 'project');
  const roots = [process.cwd(), ...(caller ? [dirname(caller.file)] : [])].map(rootOf);
  return !isAbsolute(path) || roots.some((root) => path === root || path.startsWith(root + sep));
}

/** Whether a mount puts files beneath a path, for a source that looks there. `secretsDir` skips subfolders. */
const liesBeneath = ({ path: mounted, isFolder }: Mount, path: string, source: string): boolean =>
  mounted !== path &&
  isWithin(mounted, path) &&
  (source !== 'secretsDir' || (!isFolder && posix.dirname(mounted) === path));

/** Whether a mount would meet a path of the project, were the image to have the project in the right folder. */
function mayMeet(mount: Mount, path: string, source: string): boolean {
  const mounted = mount.path;
  const steps = relative('.', path).split(sep);
  const at = `${mounted}/`.lastIndexOf(`/${steps[0]}/`);
  const guess = posix.join('/', mounted.slice(0, at), ...steps);
  return at >= 0 && (isWithin(guess, mounted) || liesBeneath(mount, guess, source));
}

/** The mounts that make up what is at a path: the innermost that hold it, and those beneath it. */
function mountsAt(path: string, mounts: readonly Mount[], source: string): { around: Mount[]; all: Mount[] } {
  const outer = mounts.filter((mount) => isWithin(path, mount.path));
  const around = outer.filter((mount) => outer.every((other) => other.path.length <= mount.path.length));
  return {
    around,
    all: [...around, ...mounts.filter((one) => liesBeneath(one, path, source))],
  };
}

/** Answers for the config files and the folders of secrets that a program opens. */
export class ContainerFiles {
  /** What may hold the settings of the loads that have the source. */
  readonly #gaps = new WeakMap<Source, Gap[]>();
  /** The places that came from a Secret: the path of a config file, or the line of a single value. */
  readonly #secrets = new Set<string>();

  constructor(
    readonly given: GivenValues,
    readonly note: (note: ReportedError) => void,
    readonly hasExternals: boolean,
  ) {}

  gapsIn(sources: readonly Source[]): Gap[] {
    return sources.flatMap((source) => this.#gaps.get(source) ?? []);
  }

  isSecret({ source, file, line, key }: Origin): boolean {
    return this.#secrets.has(source === 'secretsDir' ? `${file}:${line}:${key}` : (file ?? ''));
  }

  /** A source for what can't be seen. A load need not read the environment, so `--assume` answers here too. */
  #rest(name: string, unseen: readonly { what: string; origin?: Origin }[]): Source {
    const assumed = variablesOf(this.given.layers.flat().filter(({ origin }) => origin.source === ASSUME));
    const source = { name, get: (key: string) => assumed.get(key) };
    const gaps = unseen.map(({ what, origin }) => ({
      prefix: '',
      what,
      origin: { ...origin, source: name, key: '' },
    }));
    this.#gaps.set(source, gaps);
    return source;
  }

  #unseen(name: string, unseen: readonly { what: string; origin?: Origin }[]): Source {
    for (const { what, origin } of unseen) {
      const place = origin ? `${origin.file}:${origin.line}: ` : '';
      this.note({ code: 'NOT_IN_INPUT', message: `${place}what ${what} holds is left unchecked.`, origin });
    }
    return this.#rest(name, unseen);
  }

  #remote(mounted: MountedFile, path: string, root: string, source: string): RemoteFile {
    const { value, problem, isSecret, file, line, firstLine } = mounted;
    const name = posix.relative(root, path);
    if (source === 'secretsDir') {
      if (isSecret) this.#secrets.add(`${file}:${line}:${name}`);
      return { name, file, line, value, problem: problem ?? (holdsExternal(value) ? EXTERNAL : undefined) };
    }
    if (isSecret) this.#secrets.add(path);
    // Text that stands in the manifest line for line keeps its lines there.
    return isSecret || firstLine === undefined
      ? { name, file: path, line: 1, value }
      : { name, file, line: firstLine, value };
  }

  #mounted(spec: Spec, path: string, source: string, isOwn: boolean): RemotePlace {
    const { around, all } = mountsAt(path, this.given.mounts, source);
    const isConfig = source !== 'secretsDir';
    const unseen: Mount[] = [];
    const files: RemoteFile[] = [];
    const local = isConfig && isOwn && around.length === 0 ? [{ file: spec.file, required: false }] : [];
    for (const mount of all) {
      const { hostPath } = mount;
      const isAround = around.includes(mount);
      if (isConfig && hostPath !== undefined && existsSync(hostPath)) {
        const file = isAround ? join(hostPath, posix.relative(mount.path, path)) : hostPath;
        local.push({ file, required: spec.required && all.length === 1 });
      } else if (!mount.files) unseen.push(mount);
      for (const file of mount.files ?? []) {
        const whole = posix.join(mount.path, file.name);
        if (!isWithin(whole, path)) continue;
        if (isConfig && (holdsExternal(file.value) || NEEDS_DISK.test(whole))) unseen.push(mount);
        else files.push(this.#remote(file, whole, path, source));
      }
    }
    files.sort((one, other) => (one.name < other.name ? -1 : 1));
    const isThere =
      local.length + files.length + unseen.length > 0 || all.some((one) => isWithin(one.path, path));
    if (spec.required && !isThere) throw new ConfigFileNotFoundError(spec.file);
    return { local, files, rest: this.#unseen(source, unseen) };
  }

  #unmounted({ file, required }: Spec, source: string): RemotePlace {
    const result = required
      ? 'It is required, so the container starts only if the image or the platform supplies it.'
      : 'It counts as empty.';
    // A user's files are looked for under many names, and this machine's home is not the container's.
    const isAtHome = !required && file.startsWith(homedir() + sep) && !isInProject(file);
    const message = `The manifest mounts nothing at ${isAtHome ? '~' : file}. ${result}`;
    this.note({ code: 'NOT_MOUNTED', message });
    // An image may well hold a config file, but hardly secrets.
    const unseen = required && source !== 'secretsDir' ? [{ what: `${file} in the image` }] : [];
    return { local: [], files: [], rest: this.#rest(source, unseen) };
  }

  /** `undefined`: the path is read from this machine. */
  at(spec: Spec, source: string): RemotePlace | undefined {
    const { isDeployed, mounts, workingDirectory } = this.given;
    // What a variable points to is no concern of the sources of files, and is never known.
    if (source === 'secretFiles' || source === 'path')
      return isDeployed
        ? { local: [], files: [], rest: { name: source, get: (key) => externalValue({ source, key }) } }
        : undefined;
    if (namesStandIn(spec.file) && this.hasExternals)
      return {
        local: [],
        files: [],
        rest: this.#unseen(source, [{ what: 'the path that an external value names' }]),
      };
    if (!isDeployed) return undefined;
    const isOwn = isInProject(spec.file);
    const written = spec.file.replaceAll(sep, '/');
    const base = isAbsolute(spec.file) ? '/' : workingDirectory;
    const path = base && posix.resolve('/', base, written);
    if (path && mountsAt(path, mounts, source).all.length > 0)
      return this.#mounted(spec, path, source, isOwn);
    const isPlaced = !isOwn || (path && !isAbsolute(spec.file));
    const possible = isPlaced ? [] : mounts.filter((mount) => mayMeet(mount, resolve(spec.file), source));
    const isConfig = source !== 'secretsDir';
    if (possible.length === 0) return isOwn && isConfig ? undefined : this.#unmounted(spec, source);
    const local = isConfig ? [{ file: spec.file, required: false }] : [];
    // The project's own folder, mounted where it would be, is what has just been read.
    const unseen = possible.filter(
      ({ hostPath }) =>
        !isConfig || hostPath === undefined || !isWithin(resolve(spec.file), resolve(hostPath)),
    );
    return unseen.length === 0 ? undefined : { local, files: [], rest: this.#unseen(source, unseen) };
  }
}
