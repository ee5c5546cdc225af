// `server-only` throws unless a bundler replaces it, and a framework supplies it without its being installed.
import Module from 'node:module';
import { join } from 'node:path';
import { patch } from '../patch';

const MARKERS = ['server-only', 'client-only'];
/** Any module will do in their place, as nothing is taken from them. */
const HARMLESS = 'node:os';

/** jiti finds modules by itself, and wants a file. */
export const MARKER_ALIASES = Object.fromEntries(
  MARKERS.map((name) => [name, join(__dirname, '../package.json')]),
);

/** Lets `import` and `require` of these packages do nothing. */
export function ignoreMarkerPackages(): void {
  patch(Module, '_load', (original, args) => (MARKERS.includes(args[0] as string) ? {} : original(...args)));
  const resolve = (name: string, context: unknown, next: (...args: unknown[]) => unknown): unknown =>
    next(MARKERS.includes(name) ? HARMLESS : name, context);
  // Before Node 22.15 a hook runs in a thread, and so must be a module of its own.
  const hooks = `export const resolve = (name, context, next) =>
    next(${JSON.stringify(MARKERS)}.includes(name) ? '${HARMLESS}' : name, context);`;
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks({ resolve });
  else Module.register?.(`data:text/javascript,${encodeURIComponent(hooks)}`);
}
