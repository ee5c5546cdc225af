// `server-only` throws unless a bundler replaces it, and a framework supplies it without its being installed.
import { registerHooks } from 'node:module';
import { join } from 'node:path';

const MARKERS = ['server-only', 'client-only'];
/** Any module will do in their place, as nothing is taken from them. */
const HARMLESS = { url: 'node:os', shortCircuit: true };

/** jiti finds modules by itself, and wants a file. */
export const MARKER_ALIASES = Object.fromEntries(
  MARKERS.map((name) => [name, join(__dirname, '../package.json')]),
);

/** Lets `import` and `require` of these packages do nothing. */
export function ignoreMarkerPackages(): void {
  registerHooks({
    resolve: (name, context, next) => (MARKERS.includes(name) ? HARMLESS : next(name, context)),
  });
}
