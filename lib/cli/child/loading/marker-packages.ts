// `server-only` throws unless a bundler replaces it, and a framework supplies it without its being installed.
import { readFileSync } from 'node:fs';
import Module, { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { patch } from '../patch';

const MARKERS = ['server-only', 'client-only'];
/** Any module will do in their place, as nothing is taken from them. */
const HARMLESS = 'node:os';

/** jiti finds modules by itself, and wants a file. */
export const MARKER_ALIASES = Object.fromEntries(
  MARKERS.map((name) => [name, join(__dirname, '../package.json')]),
);

type Resolve = (name: string, context: unknown, next: (name: string, context: unknown) => unknown) => unknown;

/** Each import, with its specifier where that is a literal. Other text that looks like one only costs time. */
const IMPORT = /\b(?:from|import)\s*(['"])(.*?)\1|\b(?:import|require)\s*\((?:\s*(['"])([^'"]*)\3\s*\))?/g;

/** Whether these files, and those that they import, plainly import no package but envwise. */
function importNoPackage(modules: readonly string[]): boolean {
  const files = new Set(modules);
  try {
    for (const file of files) {
      for (const [, , stated, , called] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
        const name = stated ?? called ?? '';
        if (name.startsWith('.')) files.add(resolve(dirname(file), name));
        else if (!isBuiltin(name) && !/^envwise(?:\/|$)/.test(name)) return false;
      }
    }
    return true;
  } catch {
    return false;
  }
}

/** Lets `import` and `require` of these packages do nothing in these modules. */
export function ignoreMarkerPackages(modules: readonly string[]): void {
  patch(Module, '_load', (original, args) => (MARKERS.includes(args[0] as string) ? {} : original(...args)));
  const { registerHooks } = Module as { registerHooks?: (hooks: { resolve: Resolve }) => void };
  if (registerHooks) {
    registerHooks({
      resolve: (name, context, next) => next(MARKERS.includes(name) ? HARMLESS : name, context),
    });
    return;
  }
  // Before Node 22.15 a hook needs a thread, which is a third of the time of a small check.
  if (importNoPackage(modules)) return;
  const hooks = `export const resolve = (name, context, next) =>
    next(${JSON.stringify(MARKERS)}.includes(name) ? '${HARMLESS}' : name, context);`;
  Module.register?.(`data:text/javascript,${encodeURIComponent(hooks)}`);
}
