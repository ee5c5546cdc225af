// Builds dist/: one bundle for each entry in package.json's `exports`, and one set of declarations.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { commonJsRoot } from './on-demand.mjs';

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.keys(manifest.exports).flatMap((path) => /^\.\/(\w+)$/.exec(path)?.[1] ?? []);

const COMMON = {
  platform: 'node',
  target: 'node20',
  bundle: true,
  packages: 'external',
  logLevel: 'warning',
};

/** esbuild's exports are fixed accessors, which a test can't spy on. */
const PLAIN_EXPORTS =
  "module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });";

const bundle = (source, output, options) =>
  build({
    entryPoints: [`./lib/${source}`],
    outfile: `dist/${output}`,
    format: output.endsWith('.mjs') ? 'esm' : 'cjs',
    ...COMMON,
    ...options,
  });

/** An ES module can't load csv-parse on demand, so it leaves that to the named file beside it. */
const csvParseFrom = (path) => ({
  plugins: [
    {
      name: 'csv-parse',
      setup: (plugin) => plugin.onResolve({ filter: /^\.\/csv-parse$/ }, () => ({ path, external: true })),
    },
  ],
});

/** Both module formats share one set of declarations, so that their types are the same types. */
function declare(entry, source) {
  for (const extension of ['d.ts', 'd.mts']) {
    writeFileSync(`dist/${entry}.${extension}`, `export * from './types/${source}.js';\n`);
  }
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  bundle('index', 'index.mjs', csvParseFrom('./csv-parse.cjs')),
  bundle('csv-parse', 'csv-parse.cjs'),
  bundle('index', 'portable.mjs', csvParseFrom('./csv-parse-portable.mjs')),
  bundle('csv-parse-portable.mts', 'csv-parse-portable.mjs'),
  bundle('cli/main', 'cli.cjs', { banner: { js: '#!/usr/bin/env node' } }),
  bundle('cli/child', 'cli-child.cjs'),
  ...entries.map((entry) => bundle(`${entry}/index`, `${entry}.cjs`, { footer: { js: PLAIN_EXPORTS } })),
]);

for (const [name, code] of Object.entries(await commonJsRoot(COMMON))) writeFileSync(`dist/${name}`, code);

declare('index', 'index');
for (const entry of entries) {
  declare(entry, `${entry}/index`);
  const { metafile } = await bundle(`${entry}/index`, `${entry}.mjs`, { write: false, metafile: true });
  const names = metafile.outputs[`dist/${entry}.mjs`].exports.filter((name) => name !== 'default');
  // Node scans a CommonJS file that is imported, which for a large one takes tens of milliseconds.
  writeFileSync(`dist/${entry}-bridge.cjs`, `exports.entry = require('./${entry}.cjs');\n`);
  const from = `'./${entry}-bridge.cjs';\n`;
  const code =
    names.length > 0
      ? `import bridge from ${from}export const { ${names.join(', ')} } = bridge.entry;\n`
      : `import ${from}`;
  writeFileSync(`dist/${entry}.mjs`, code);
}
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
  stdio: 'inherit',
});
