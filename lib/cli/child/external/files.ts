// What a program finds at a path in its container, as far as the manifest tells.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import type { Origin, Source } from '../../../base/source';
import type { RemoteFile, RemotePlace } from '../../../base/tool';
import { namesStandIn } from '../../../load/recorder';
import type { FileSpec } from '../../../node/files/access';
import { ConfigFileNotFoundError } from '../../../node/files/errors';
import type { Gap, Mount, MountedFile } from '../../deploy/deployment';
import { EXTERNAL, externalValue, holdsExternal } from '../../deploy/external';
import { isWithin } from '../../deploy/paths';
import { callers } from '../caller';
import { ASSUME, type GivenValues, variablesOf } from '../protocol/given';
import type { ReportedError } from '../protocol';

/** A source that stands for files that can't be seen. */
interface Unseen extends Source {
  readonly gaps?: readonly Omit<Gap, 'prefix'>[];
}

/** These formats read further files by themselves. */
const NEEDS_DISK = /\.(?:[cm]?[jt]s|gin)$/i;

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

/** What may hold the settings of a load that has these sources. */
export const gapsIn = (sources: readonly Unseen[]): Omit<Gap, 'prefix'>[] =>
  sources.flatMap(({ gaps = [] }) => gaps);

/** Whether a value was read from a Secret that is mounted: as a config file, or as one of a folder of secrets. */
export const isFromSecretFile = ({ source, file, line }: Origin, mounts: readonly Mount[]): boolean =>
  mounts.some(({ path, files = [] }) =>
    files.some(
      (one) =>
        one.isSecret &&
        (source === 'secretsDir'
          ? one.file === file && one.line === line
          : posix.join(path, one.name) === file),
    ),
  );

/** Whether a mount holds a path, or puts files beneath it that the source reads. `secretsDir` skips subfolders. */
const meets = ({ path: mounted, isFolder }: Mount, path: string, source: string): boolean =>
  isWithin(path, mounted) ||
  (source === 'secretsDir' ? !isFolder && posix.dirname(mounted) === path : isWithin(mounted, path));

/** Whether a mount would meet a path of the project, were the image to have the project in the right folder. */
function mayMeet(mount: Mount, path: string, source: string): boolean {
  const steps = relative('.', path).split(sep);
  const at = `${mount.path}/`.lastIndexOf(`/${steps[0]}/`);
  return at >= 0 && meets(mount, posix.join('/', mount.path.slice(0, at), ...steps), source);
}

function remoteFile(mounted: MountedFile, path: string, root: string, source: string): RemoteFile {
  const { value, problem, isSecret, file, line, firstLine } = mounted;
  const name = posix.relative(root, path);
  if (source === 'secretsDir')
    return { name, file, line, value, problem: problem ?? (holdsExternal(value) ? EXTERNAL : undefined) };
  // Text that stands in the manifest line for line keeps its lines there.
  return isSecret || firstLine === undefined
    ? { name, file: path, line: 1, value }
    : { name, file, line: firstLine, value };
}

/** What is at a path. `unseen` may hold more, and a `note` takes the place of the notes on that. */
interface Found extends Partial<Omit<RemotePlace, 'rest'>> {
  readonly unseen: readonly { what: string; origin?: Origin }[];
  readonly note?: string;
}

/** @param met The mounts that meet the path. Of those that hold it, the innermost hide the others. */
function mounted(spec: FileSpec, path: string, source: string, met: readonly Mount[]): Found {
  const isConfig = source !== 'secretsDir';
  const outer = met.filter((mount) => isWithin(path, mount.path));
  const around = outer.filter((mount) => outer.every((other) => other.path.length <= mount.path.length));
  const all = [...around, ...met.filter((mount) => !outer.includes(mount))];
  const unseen: Mount[] = [];
  const files: RemoteFile[] = [];
  const isInImage = isConfig && around.length === 0 && isInProject(spec.file);
  const local = isInImage ? [{ file: spec.file, required: false }] : [];
  for (const mount of all) {
    const { hostPath } = mount;
    if (isConfig && hostPath !== undefined && existsSync(hostPath)) {
      const file = around.includes(mount) ? join(hostPath, posix.relative(mount.path, path)) : hostPath;
      local.push({ file, required: spec.required && all.length === 1 });
    } else if (!mount.files) unseen.push(mount);
    for (const file of mount.files ?? []) {
      const whole = posix.join(mount.path, file.name);
      if (!isWithin(whole, path)) continue;
      if (isConfig && (holdsExternal(file.value) || NEEDS_DISK.test(whole))) unseen.push(mount);
      else files.push(remoteFile(file, whole, path, source));
    }
  }
  const isThere =
    local.length + files.length + unseen.length > 0 || all.some((one) => isWithin(one.path, path));
  if (spec.required && !isThere) throw new ConfigFileNotFoundError(spec.file);
  return { local, files: files.sort((one, other) => (one.name < other.name ? -1 : 1)), unseen };
}

function unmounted({ file, required }: FileSpec, source: string): Found {
  const result = required
    ? 'It is required, so the container starts only if the image or the platform supplies it.'
    : 'It counts as empty.';
  // A user's files are looked for under many names, and this machine's home is not the container's.
  const isAtHome = !required && file.startsWith(homedir() + sep) && !isInProject(file);
  // An image may well hold a config file, but hardly secrets.
  const unseen = required && source !== 'secretsDir' ? [{ what: `${file} in the image` }] : [];
  return { unseen, note: `The manifest mounts nothing at ${isAtHome ? '~' : file}. ${result}` };
}

function foundAt(spec: FileSpec, source: string, given: GivenValues): Found | undefined {
  const { isDeployed, mounts, workingDirectory } = given;
  if (namesStandIn(spec.file)) return { unseen: [{ what: 'the path that an external value names' }] };
  if (!isDeployed) return undefined;
  const base = isAbsolute(spec.file) ? '/' : workingDirectory;
  const path = base && posix.resolve('/', base, spec.file.replaceAll(sep, '/'));
  const met = path ? mounts.filter((mount) => meets(mount, path, source)) : [];
  if (path && met.length > 0) return mounted(spec, path, source, met);
  if (!isInProject(spec.file)) return unmounted(spec, source);

  // Only `workingDir` tells where the image has the project, and only for a relative path.
  const isPlaced = path && !isAbsolute(spec.file);
  const possible = isPlaced ? [] : mounts.filter((mount) => mayMeet(mount, spec.file, source));
  if (source === 'secretsDir') return possible.length > 0 ? { unseen: possible } : unmounted(spec, source);
  // A volume from the project's own folder holds what is read here anyway.
  const unseen = possible.filter(
    ({ hostPath }) => !hostPath || !isWithin(resolve(spec.file), resolve(hostPath)),
  );
  return unseen.length > 0 ? { local: [{ file: spec.file, required: false }], unseen } : undefined;
}

/** Answers for a file or folder that a source or a getter opens. `undefined`: it is read from this machine. */
export function filesAt(
  spec: FileSpec,
  source: string,
  given: GivenValues,
  skipped: ReportedError[],
): RemotePlace | undefined {
  // The file that a variable points to is never known.
  if (source === 'secretFiles' || source === 'path') {
    const rest: Source = { name: source, get: (key) => externalValue({ source, key }) };
    return given.isDeployed ? { local: [], files: [], rest } : undefined;
  }
  const found = foundAt(spec, source, given);
  if (!found) return undefined;
  const { local = [], files = [], unseen, note } = found;
  if (note) skipped.push({ code: 'NOT_MOUNTED', message: note });
  for (const { what, origin } of note ? [] : unseen) {
    const place = origin ? `${origin.file}:${origin.line}: ` : '';
    skipped.push({ code: 'NOT_IN_INPUT', message: `${place}what ${what} holds is left unchecked.`, origin });
  }
  // A load need not read the environment, so `--assume` answers here too.
  const assumed = variablesOf(given.layers.flat().filter(({ origin }) => origin.source === ASSUME));
  const gaps = unseen.map(({ what, origin }) => ({ what, origin: { ...origin, source, key: '' } }));
  const rest: Unseen = { name: source, get: (key) => assumed.get(key), gaps };
  return { local, files, rest };
}
