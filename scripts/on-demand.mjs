// V8 must scan all of a file that it loads, and at start-up that scan is most of our cost. So the CommonJS
// build of the root entry keeps what many programs never run in further files, which load on first use.
// They are the same modules, bundled apart: all copies of envwise share their state anyway.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build, transform } from 'esbuild';

/** The modules of lib/ in each further file. Other modules must use their exports only inside functions. */
const PARTS = {
  load: ['load'],
  types: ['base64', 'bigint', 'custom', 'date', 'host', 'json', 'quantity', 'regex'].map(
    (name) => `parsers/${name}`,
  ),
  rest: [
    ...['errors', 'failures', 'hints', 'nearest', 'settings-error', 'warnings'],
    ...['csv-quoted', 'list-brackets', 'mask', 'parsers/url-traps', 'records', 'tree', 'typed', 'unread'],
  ],
};

/** The getters use a piece of these modules. Their public functions come with `load`. */
const WITH_LOAD = ['environment', 'sources'];

const partOf = (module) => Object.keys(PARTS).find((part) => PARTS[part].includes(module));
const namesIn = (list) => list.split(',').map((item) => item.trim().split(' as '));
const REEXPORT = /^export \{ ([\w, ]+) \} from '\.\/([\w-]+)';$/gm;

/** Leaves the modules of other parts out of a bundle, as imports from `part:NAME`. */
const without = (parts) => ({
  name: 'parts',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const part = partOf(relative('lib', join(resolveDir, path)).replaceAll('\\', '/'));
      return parts.includes(part) ? { path: `part:${part}`, external: true, sideEffects: false } : undefined;
    }),
});

/** Bundles code as CommonJS, in which each use of a name from one of `parts` loads that part. */
async function commonJs(contents, parts, options, moreExports = []) {
  const stdin = { contents, resolveDir: 'lib', loader: 'ts' };
  const { outputFiles } = await build({
    ...options,
    stdin,
    plugins: [without(parts)],
    format: 'esm',
    write: false,
  });
  const define = { __require: 'require' };
  const script = outputFiles[0].text
    // An ES module has no `require`, so esbuild put a stand-in there.
    .replace(/^var __require = .*?^\}\);\n/ms, '')
    .replace(/^import \{([^}]*)\} from "part:(\w+)";\n/gm, (_line, list, part) => {
      for (const [name, local = name] of namesIn(list)) define[local] = `__parts.${part}.${name}`;
      return '';
    })
    // Plain properties: esbuild's own CommonJS makes an accessor of each export.
    .replace(/^export \{([^}]*)\};$/m, (_line, list) => {
      const fields = namesIn(list).map(([local, name = local]) => `${name}: ${local}`);
      return `module.exports = Object.defineProperty({ ${[...fields, ...moreExports].join(',\n')} }, '__esModule', { value: true });`;
    });
  const shorter = { minifySyntax: true, minifyWhitespace: true, lineLimit: 110 };
  const { code } = await transform(script, { define, ...shorter });
  const getters = parts.map(
    (part) => `  get ${part}() { return this._${part} ??= require('./index-${part}.cjs'); },\n`,
  );
  return `'use strict';\nconst __parts = {\n${getters.join('')}};\n${code}`;
}

/** An export that loads its part when it is first read. A test may still replace it. */
const lazyExport = (name, part) => `get ${name}() { return __parts.${part}.${name}; },
  set ${name}(value) { __replace(this, '${name}', value); }`;
const REPLACE =
  'function __replace(all, name, value) { Object.defineProperty(all, name, { value, writable: true }); }';

/** The CommonJS files of the root entry, by name. */
export async function commonJsRoot(options) {
  const [lazy, withLoad] = [[], []];
  const index = readFileSync('lib/index.ts', 'utf8').replace(REEXPORT, (line, list, module) => {
    const part = WITH_LOAD.includes(module) ? 'load' : partOf(module);
    if (!part) return line;
    if (WITH_LOAD.includes(module)) withLoad.push(line);
    for (const [name] of namesIn(list)) lazy.push(lazyExport(name, part));
    return '';
  });
  const files = { 'index.cjs': (await commonJs(index, Object.keys(PARTS), options, lazy)) + REPLACE };
  for (const [part, modules] of Object.entries(PARTS)) {
    const lines = modules.map((module) => `export * from './${module}';`);
    const contents = [...lines, ...(part === 'load' ? withLoad : [])].join('\n');
    files[`index-${part}.cjs`] = await commonJs(contents, part === 'rest' ? [] : ['rest'], options);
  }
  return files;
}
