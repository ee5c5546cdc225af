import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ConfigFileLoadError } from './files/errors';

/** Loads an optional peer from where envwise is installed, else from the working directory's project. */
export function optionalPeer<T>(name: string): T | undefined {
  const places = [
    typeof __filename === 'string' ? __filename : [],
    join(process.cwd(), 'package.json'),
  ].flat();
  for (const place of places) {
    const load = createRequire(place);
    try {
      load.resolve(name);
    } catch {
      continue;
    }
    return load(name) as T;
  }
  return undefined;
}

/** The words for a missing peer, with the command that installs it. */
export const installMessage = (name: string): string =>
  `this needs the ${name} package: run \`npm install ${name}\``;

/** Loads the peer that reading `file` needs. */
export function requirePeer<T>(name: string, file: string): T {
  const peer = optionalPeer<T>(name);
  if (!peer) throw new ConfigFileLoadError(file, installMessage(name));
  return peer;
}
