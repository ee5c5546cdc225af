import { realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Jiti } from '../../node/formats/module';
import { codeOf } from '../../node/files/access';
import { installMessage, optionalPeer } from '../../node/peers';
import { DECLARE, state } from '../../base/state';
import { fieldDecorators } from './field-decorators';
import { UsageError } from '../terminal';

async function exportsOf(path: string): Promise<unknown> {
  const isTypeScript = /\.[cm]?tsx?$/.test(path);
  const jiti = isTypeScript ? optionalPeer<Jiti>('jiti') : undefined;
  // The cache doesn't tell code that was compiled without our plugin from code that was compiled with it.
  const options = {
    fsCache: false,
    tsconfigPaths: true,
    transformOptions: { babel: { plugins: [fieldDecorators] } },
  };
  if (jiti) return jiti.createJiti(path, { interopDefault: false, ...options }).import(path);
  const needsJiti = new UsageError(installMessage('jiti'));
  if (isTypeScript && !(process.features as { typescript?: unknown }).typescript) throw needsJiti;
  try {
    return await import(pathToFileURL(path).href);
  } catch (error) {
    // Node only strips types: it has no enums or decorators, and wants each import's extension.
    const isBeyondNode = /^ERR_(?:UNSUPPORTED_TYPESCRIPT|UNKNOWN_FILE_EXT)/.test(codeOf(error));
    const lacksOwnFile =
      /NOT_FOUND$|DIR_IMPORT$/.test(codeOf(error)) && !/find package '(?![@~]\/)/.test(String(error));
    if (isTypeScript && (isBeyondNode || lacksOwnFile || error instanceof SyntaxError)) throw needsJiti;
    throw error;
  }
}

/** Runs a module, then loads the settings that it only declared: exported classes, and those in a proxy. */
export async function importModule(file: string): Promise<void> {
  const namespace = Object(await exportsOf(realpathSync(file))) as Record<string, unknown>;
  // The default export of a CommonJS module holds its exports. Descriptors keep getters from running.
  const inner = Object.values(Object.getOwnPropertyDescriptors(Object(namespace.default))).map(
    ({ value }) => value,
  );
  for (const value of new Set<unknown>([namespace, ...Object.values(namespace), ...inner])) {
    if (typeof value === 'function' && DECLARE in value)
      (value as unknown as Record<symbol, () => void>)[DECLARE]?.();
  }
  for (const load of state.deferred?.splice(0) ?? []) await load();
}
