// package.json accepts any version of a peer, since a range would block the install beside another version.
// So versions are checked here, where a peer is used.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ConfigFileLoadError } from './files/errors';

/** An optional package. */
export interface Peer<T> {
  readonly name: string;
  /** The oldest version that serves. */
  readonly since: string;
  /**
   * The copy in a bundle, if it is recent enough. Only a `require` of the literal name makes bundlers and file
   * tracers take the package along, and only a `try` right around it lets them do without.
   */
  bundled(): T | undefined;
}

/** A peer with its version where that is known, or the words for what to install. */
export type FoundPeer<T> =
  | { readonly library: T; readonly version?: string | undefined; readonly advice?: undefined }
  | { readonly library?: undefined; readonly version?: undefined; readonly advice: string };

export function isOlder(version: string, than: string): boolean {
  const least = than.split('.');
  const steps = version.split('.', 3).map((part, index) => parseInt(part) - Number(least[index]));
  return (steps.find((step) => step !== 0) ?? 0) < 0;
}

/** The version of the package that holds a file. Its `exports` may hide package.json from `require`. */
function versionAround(file: string, name: string): string | undefined {
  for (let directory = dirname(file); directory !== dirname(directory); directory = dirname(directory)) {
    const path = join(directory, 'package.json');
    const manifest = existsSync(path)
      ? (JSON.parse(readFileSync(path, 'utf8')) as Record<string, string>)
      : {};
    if (manifest.name === name) return manifest.version;
  }
  return undefined;
}

/** Loads a peer from where envwise is installed, else from the working directory's project, else from the bundle. */
export function findPeer<T>({ name, since, bundled }: Peer<T>): FoundPeer<T> {
  let old: string | undefined;
  for (const place of [
    typeof __filename === 'string' ? __filename : [],
    join(process.cwd(), 'package.json'),
  ].flat()) {
    let version: string | undefined;
    try {
      version = versionAround(createRequire(place).resolve(name), name);
    } catch {
      continue;
    }
    if (version && isOlder(version, since)) old = version;
    else return { library: createRequire(place)(name) as T, version };
  }
  if (old)
    return { advice: `this needs ${name} ${since} or later, not ${old}: run \`npm install ${name}@latest\`` };
  const library = bundled();
  return library ? { library } : { advice: `this needs the ${name} package: run \`npm install ${name}\`` };
}

const required = new Map<string, unknown>();

/** Loads the peer that reading `file` needs. */
export function requirePeer<T>(peer: Peer<T>, file: string): T {
  if (!required.has(peer.name)) {
    const { library, advice } = findPeer(peer);
    if (advice !== undefined)
      throw Object.assign(new ConfigFileLoadError(file, advice), { needs: peer.name });
    required.set(peer.name, library);
  }
  return required.get(peer.name) as T;
}
