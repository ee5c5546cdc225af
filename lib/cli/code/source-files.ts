// Lists the source files of a project.
import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../../node/files/access';
import { SOURCE } from './imports';

const DEPENDENCY = /(?:^|\/)(?:node_modules\/|\.yarn\/|\.pnp\.)|\.min\.js$|\.d\.[cm]?ts$/;
const TEST = /(?:^|\/)(?:__\w+__|tests?|e2e|cypress)\/|\.(?:test|spec|e2e-spec|e2e|cy)\.\w+$/;
/** Dot folders and build output. Beneath `src`, a folder named `build` is source. */
export const OUTPUT = /(?:^|\/)(?:\.[^/]+|(?<!\bsrc\/.*)(?:dist|build|out|coverage))\//;

const isSkipped = (path: string): boolean => DEPENDENCY.test(path) || TEST.test(path);

function walk(root: string, folder: string): string[] {
  try {
    return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = folder + entry.name;
      if (!entry.isDirectory()) return path;
      return isSkipped(`${path}/`) || OUTPUT.test(`${path}/`) ? [] : walk(root, `${path}/`);
    });
  } catch (error) {
    // A project may hold a database's folder, or the like, that only its owner reads.
    if (codeOf(error) === 'EACCES') return [];
    throw error;
  }
}

/** The paths beneath a folder. Git gives none where it is absent, has no repository, or ignores the whole folder. */
function pathsIn(cwd: string): string[] {
  // A repository's own configuration could make git start a program to monitor the files.
  const args = ['-c', 'core.fsmonitor=', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const { stdout } = spawnSync('git', args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  return stdout ? [...new Set(stdout.split('\0').filter(Boolean))] : walk(cwd, '');
}

/** Whether a file is JavaScript or TypeScript: by its ending, or as a script of Node's such as `bin/www`. */
export const isSource = (path: string): boolean =>
  SOURCE.test(path) ||
  (/\bbin[/\\][\w-]+$/.test(path) && hasText(path, (text) => /^#!.*\bnode\b/.test(text)) === true);

/** The JavaScript and TypeScript beneath a folder, less tests and dependencies. */
export function sourceFiles(folder: string): string[] {
  const paths = pathsIn(folder).filter((path) => !isSkipped(path));
  return paths.sort().flatMap((name) => {
    const path = join(folder, name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    // Git lists a submodule as one path.
    if (stats?.isDirectory() && name !== './') return sourceFiles(path);
    return stats?.isFile() && isSource(path) ? path : [];
  });
}

/** Whether a file's text matches, or `undefined` where it can't be read. This spares other files the parser. */
export function hasText(path: string, matches: (text: string) => boolean): boolean | undefined {
  try {
    return matches(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

export const filesMatching = (folder: string, matches: (text: string) => boolean): string[] =>
  sourceFiles(folder).filter((path) => hasText(path, matches));
