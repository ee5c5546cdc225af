import { pathToFileURL } from 'node:url';
import { DECLARE } from '../../../base/tool';
import { codeOf } from '../../../node/files/access';
import { JITI } from '../../../node/formats/module';
import { findPeer, isOlder } from '../../../node/peers';
import type { ModuleSpec } from '../../code/project';
import { UsageError } from '../../base/terminal';
import { commonJsExports } from './common-js-exports';
import { fieldDecorators } from './field-decorators';
import { MARKER_ALIASES } from './marker-packages';

const isNotFound = (error: unknown): boolean => /NOT_FOUND$|DIR_IMPORT$/.test(codeOf(error));

async function importTypeScript(path: string): Promise<unknown> {
  const { library: jiti, version, advice = '' } = findPeer(JITI);
  const options = {
    interopDefault: false,
    alias: MARKER_ALIASES,
    // The cache doesn't tell code that was compiled without our plugin from code that was compiled with it.
    fsCache: false,
    transformOptions: { babel: { plugins: [fieldDecorators, commonJsExports] } },
  };
  let loader;
  try {
    loader = jiti?.createJiti(path, { ...options, tsconfigPaths: true });
  } catch {
    // A tsconfig.json may extend a file that a framework has yet to write, and the module may not need its paths.
    loader = jiti?.createJiti(path, options);
  }
  try {
    return await (loader ? loader.import(path) : import(pathToFileURL(path).href));
  } catch (error) {
    if (version && isOlder(version, '2.7.0') && isNotFound(error)) {
      throw new UsageError(
        `${String((error as Error).message).split('\n')[0]}.`,
        `If that is one of the paths of tsconfig.json, this needs jiti 2.7.0 or later, not ${version}: run \`npm install jiti@latest\``,
      );
    }
    // Node only strips types: it has no enums or decorators, and wants each import's extension.
    const isBeyondNode = /^ERR_(?:UNSUPPORTED_TYPESCRIPT|UNKNOWN_FILE_EXT)/.test(codeOf(error));
    const lacksOwnFile = isNotFound(error) && !/find package '(?![@~]\/)/.test(String(error));
    throw !jiti && (isBeyondNode || lacksOwnFile || error instanceof SyntaxError)
      ? new UsageError(advice)
      : error;
  }
}

const exportsOf = (path: string): Promise<unknown> =>
  /\.[cm]?tsx?$/.test(path) ? importTypeScript(path) : import(pathToFileURL(path).href);

async function callExport(namespace: Record<string, unknown>, name: string): Promise<void> {
  const owner = (name in namespace ? namespace : Object(namespace.default)) as Record<string, unknown>;
  const exported = owner[name];
  if (typeof exported !== 'function') throw new UsageError(`it exports no function named ${name}.`);
  // A settings class is loaded as any exported one is.
  if (DECLARE in exported) return;
  const isClass = /^class\b/.test(Function.prototype.toString.call(exported));
  await (isClass ? Reflect.construct(exported, []) : exported.call(owner));
}

/** Runs a module and the export that is to be called, and has its exported settings classes declare themselves. */
export async function importModule({ file, call }: ModuleSpec): Promise<void> {
  const namespace = Object(await exportsOf(file)) as Record<string, unknown>;
  if (call !== undefined) await callExport(namespace, call);
  // The default export of a CommonJS module holds its exports. Its accessors are run only if a compiler wrote them.
  const exports = Object(namespace.default) as Record<string, unknown>;
  const inner = Object.entries(Object.getOwnPropertyDescriptors(exports)).map(([name, { value }]) =>
    Object.hasOwn(exports, '__esModule') ? exports[name] : value,
  );
  for (const value of new Set<unknown>([namespace, ...Object.values(namespace), ...inner])) {
    if (typeof value === 'function' && DECLARE in value)
      (value as unknown as Record<symbol, () => void>)[DECLARE]?.();
  }
}
