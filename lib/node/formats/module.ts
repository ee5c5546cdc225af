import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { types } from 'node:util';
import { Problem } from '../../base/errors';
import { requireSync } from '../../base/objects';
import { watching } from '../../base/watching';
import { codeOf, kindOf } from '../files/access';
import { decode } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import { checkTokens } from '../files/limits';
import { findPeer, type Peer, requirePeer } from '../peers';
import type { Document, Format } from './document';

interface Jiti {
  createJiti(
    from: string,
    options: object,
  ): { evalModule(source: string, options: object): unknown; import(path: string): Promise<unknown> };
}

export const JITI: Peer<Jiti> = {
  name: 'jiti',
  since: '2.4.0',
  bundled() {
    try {
      // jiti finds its compiler by a path and can't be bundled, so it is named in a way that only file tracers follow.
      // They need `load` to be a variable, and our build would inline one that is used once.
      const load = createRequire(__filename);
      return 'createJiti' in load('jiti') ? (load('jiti') as Jiti) : undefined;
    } catch {
      return undefined;
    }
  },
};

/** Each module's exports, kept while its text stays the same. */
const loaded = new Map<string, { text: string; exports: unknown }>();
/** The ES modules that Node has loaded, which it will never load again. */
const stuck = new Set<string>();

/** jiti and type stripping take far more memory than V8 alone. */
const MAX_TOKENS = { plain: 2_000_000, compiled: 500_000 };
const TOKEN = /[\w$]+|\S/g;

function evaluate({ text, file, isDamaged }: Document, path: string): unknown {
  // Node reads the file by itself. Bytes that our decoder couldn't read either are judged where they end up.
  const bytes = readFileSync(path);
  if (!isDamaged && (!isUtf8(bytes) || bytes.includes(0)))
    throw new ConfigFileLoadError(file, 'Node runs a module only from UTF-8. Save it as UTF-8');
  const withJiti = (): unknown => {
    checkTokens(text.matchAll(TOKEN), MAX_TOKENS.compiled, file);
    const jiti = requirePeer(JITI, file);
    // Its cache would leave a copy of the file, secrets and all, in a temporary folder.
    const options = { moduleCache: false, fsCache: false, interopDefault: false };
    return jiti.createJiti(path, options).evalModule(text, { filename: path, forceTranspile: true });
  };
  const isTypeScript = /\.[cm]?ts$/i.test(path);
  // `watch` gives the last good text of a file that is half written.
  const isGone = watching() !== undefined && decode(bytes, file) !== text;
  if (isGone || stuck.has(path) || (isTypeScript && (!process.features.typescript || findPeer(JITI).library)))
    return withJiti();
  checkTokens(text.matchAll(TOKEN), isTypeScript ? MAX_TOKENS.compiled : MAX_TOKENS.plain, file);
  const load = createRequire(path);
  Reflect.deleteProperty(load.cache, load.resolve(path));
  try {
    const exports: unknown = load(path);
    if (types.isModuleNamespaceObject(exports)) stuck.add(path);
    return exports;
  } catch (error) {
    if (/^ERR_(?:REQUIRE_ESM|UNSUPPORTED_TYPESCRIPT_SYNTAX)$/.test(codeOf(error))) return withJiti();
    throw error;
  }
}

/** The error for whatever a module threw. Its message may quote the file, so only its kind and line are told. */
function failure(error: unknown, file: string, path: string): Error {
  if (error instanceof Problem) return error;
  if (codeOf(error) === 'ERR_REQUIRE_ASYNC_MODULE')
    return new ConfigFileLoadError(file, 'a config module may not use top-level await');
  const [, line, column] =
    /^:(\d+)(?::(\d+))?/.exec(
      String(Object(error).stack)
        .split(path)
        .find((part) => /^:\d/.test(part)) ?? '',
    ) ?? [];
  const position = { line: line ? Number(line) : undefined, column: column ? Number(column) : undefined };
  return new ConfigFileLoadError(
    file,
    `the module failed with ${kindOf(error)}. Run the file by itself to see the message`,
    position,
  );
}

function pick(exports: unknown, document: Document): unknown {
  const { exportName } = document.context;
  const all = Object(exports) as Record<string, unknown>;
  const isEsModule = types.isModuleNamespaceObject(exports) || all.__esModule === true;
  if (exportName === undefined) return !isEsModule ? exports : 'default' in all ? all.default : { ...all };
  if (!Object.hasOwn(all, exportName)) throw document.error(`it has no export named ${exportName}`);
  return all[exportName];
}

/** A JavaScript or TypeScript module that exports an object, or a function of the earlier files' values. */
export const scriptModule: Format = (document) => {
  const { text, file } = document;
  const path = resolve(file);
  let tree: unknown;
  try {
    if (loaded.get(path)?.text !== text) loaded.set(path, { text, exports: evaluate(document, path) });
    const picked = pick(loaded.get(path)?.exports, document);
    tree = typeof picked === 'function' ? picked(document.context.earlier?.()) : picked;
  } catch (error) {
    throw failure(error, file, path);
  }
  if (tree === undefined) throw document.error('it must export an object, or a function that returns one');
  try {
    return requireSync(tree, 'A config module');
  } catch {
    throw document.error('it gives a promise, but a config module must be synchronous');
  }
};
