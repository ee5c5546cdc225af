// Finds the file that an import names.
import { realpathSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { fileOf, isCall, nameOf, type Node, parseFile, textOf } from './syntax';

export const SOURCE = /\.[cm]?[jt]sx?$/;
const ENDINGS = ['.js', '.ts', '.tsx', '.jsx', '.mjs', '.cjs', '.mts', '.cts'];

const tsconfigs = new Map<string, string>();
const found = new Map<string, string | undefined>();

/** The file at a path, as Node, TypeScript or a bundler would complete it. */
function fileAt(path: string): string | undefined {
  const tried = [
    path,
    path.replace(/js(x?)$/, 'ts$1'),
    ...[path, join(path, 'index')].flatMap((stem) => ENDINGS.map((ending) => stem + ending)),
  ];
  return tried.find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

function find(specifier: string, importer: string): string | undefined {
  if (/^[./]/.test(specifier)) return fileAt(resolve(dirname(importer), specifier));
  if (isBuiltin(specifier) || /^envwise(?:\/|$)/.test(specifier)) return undefined;
  const tsconfig = getTsconfig(dirname(importer), 'tsconfig.json', tsconfigs);
  const aliased = (tsconfig && createPathsMatcher(tsconfig)?.(specifier)) ?? [];
  // A package of the same workspace is a link that leads out of node_modules.
  const file = aliased.map(fileAt).find(Boolean) ?? createRequire(importer).resolve(specifier);
  return /[/\\](?:node_modules|\.yarn)[/\\]/.test(file) ? undefined : file;
}

/** The program of the project's source file that an import names. A package, JSON and other data have none. */
export function programOf(specifier: string, importer: Node): Node | undefined {
  const { path } = fileOf(importer);
  const file = found.getOrInsertComputed(`${dirname(path)}\0${specifier}`, () => {
    try {
      const named = find(specifier, path);
      return named && SOURCE.test(named) ? realpathSync(named) : undefined;
    } catch {
      return undefined;
    }
  });
  return file === undefined ? undefined : parseFile(file).nodes[0];
}

/** The `x` of `require('x')` or `import('x')`. */
export function loadedBy(node: Node): string | undefined {
  if (!isCall(node)) return undefined;
  const { callee } = node;
  const isLoad = callee.type === 'Import' || (callee.type === 'Identifier' && nameOf(callee) === 'require');
  return isLoad ? textOf(node.arguments[0]) : undefined;
}
