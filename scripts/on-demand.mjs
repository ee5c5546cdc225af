// V8 must scan all of a file that it loads, and at start-up that scan is most of our cost. So the CommonJS
// build of the root entry keeps what many programs never call in two more files, which load on first use.
// They are the same modules, bundled apart: all copies of envwise share their state anyway.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build } from 'esbuild';

/** The modules of lib/ whose value types move to index-types.cjs. */
const TYPES = ['base64', 'custom', 'date', 'host', 'json', 'quantity', 'regex'].map(
  (name) => `parsers/${name}`,
);
/** The modules of lib/ whose public exports move to index-load.cjs. */
const LOAD = ['load', 'settings-error', 'tree'];

const typesOf = (module) => readFileSync(`lib/${module}.ts`, 'utf8').match(/(?<=export const )\w+Type\b/g);
const REEXPORT = /^export \{ ([\w, ]+) \} from '\.\/([\w-]+)';$/gm;

/** Bundles code as CommonJS with plain `exports.name = …`: esbuild's own form makes an accessor of each. */
async function commonJs(contents, options, plugins = []) {
  const stdin = { contents, resolveDir: 'lib', loader: 'ts' };
  const { outputFiles } = await build({ ...options, stdin, plugins, format: 'esm', write: false });
  const [, code, list] = /^(.*)^export \{([^}]*)\};\n$/ms.exec(outputFiles[0].text);
  const assignments = list.split(',').map((item) => {
    const [local, name = local] = item.trim().split(' as ');
    return `exports.${name} = ${local};\n`;
  });
  // An ES module has no `require`, so esbuild put a stand-in there.
  const plain = code.replace(/^var __require = .*?^\}\);\n/ms, '').replaceAll('__require(', 'require(');
  return `'use strict';\n${plain}${assignments.join('')}`;
}

const lazyTypes = {
  name: 'lazy-types',
  setup(plugin) {
    plugin.onResolve({ filter: /index-types\.cjs$/ }, ({ path }) => ({ path, external: true }));
    plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const module = relative('lib', path).replaceAll('\\', '/').slice(0, -'.ts'.length);
      const stub = (name) => `export const ${name} = () => require('./index-types.cjs').${name};`;
      return TYPES.includes(module) ? { contents: typesOf(module).map(stub).join('\n') } : undefined;
    });
  },
};

/** An export that loads its file when it is first read. A test may still replace it. */
const lazyExport = (name) => `Object.defineProperty(exports, '${name}', {
  get: () => require('./index-load.cjs').${name},
  set: (value) => Object.defineProperty(exports, '${name}', { value, writable: true }),
  enumerable: true,
  configurable: true,
});\n`;

/** The three CommonJS files of the root entry, by name. */
export async function commonJsRoot(options) {
  const index = readFileSync('lib/index.ts', 'utf8');
  const moved = [...index.matchAll(REEXPORT)].filter(([, , module]) => LOAD.includes(module));
  const kept = moved.reduce((text, [line]) => text.replace(line, ''), index);
  const types = TYPES.map((module) => `export { ${typesOf(module)} } from './${module}';`);
  return {
    'index.cjs': [
      await commonJs(kept, options, [lazyTypes]),
      "Object.defineProperty(exports, '__esModule', { value: true });\n",
      ...moved.flatMap(([, names]) => names.split(', ')).map(lazyExport),
    ].join(''),
    'index-types.cjs': await commonJs(types.join('\n'), options),
    'index-load.cjs': await commonJs(moved.map(([line]) => line).join('\n'), options),
  };
}
