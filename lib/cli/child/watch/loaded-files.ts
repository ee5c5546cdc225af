import { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ownerOf } from '../caller';

/** The project's own source files that have run. Only the debugger knows the ES modules among them. */
export function loadedFiles(): string[] {
  const names = Object.keys(createRequire(__filename).cache);
  const session = new Session();
  session.connect();
  // It tells of each script that there is, before `post` returns.
  session.on('Debugger.scriptParsed', ({ params }) => names.push(params.url));
  session.post('Debugger.enable');
  session.disconnect();
  const paths = names
    .map((name) => (name.startsWith('file:///') ? fileURLToPath(name) : name))
    .filter((path) => isAbsolute(path) && /\.[cm]?[jt]sx?$/.test(path))
    .map((path) => resolve(path));
  return [...new Set(paths)].filter((path) => ownerOf(path) === 'project').sort();
}
