// Builds dist/: the bundles of rolldown.config.mjs, and one set of declarations.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { default: bundles } = await import('../rolldown.config.mjs');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
await build(bundles);
// The command has these packages built in, so that a plain install doesn't bring them.
copyFileSync('node_modules/@babel/parser/lib/index.js', 'dist/babel-parser.mjs');
for (const name of ['@babel/parser', 'get-tsconfig', 'resolve-pkg-maps']) {
  copyFileSync(`node_modules/${name}/LICENSE`, `dist/${name.replace('@babel/', 'babel-')}.LICENSE`);
}

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
// Both module formats share the declarations, so that their types are the same types.
for (const path of Object.keys(manifest.exports).filter((name) => !name.endsWith('.json'))) {
  for (const extension of ['d.ts', 'd.mts']) {
    writeFileSync(
      `dist/${path.slice(2) || 'index'}.${extension}`,
      `export * from './types${path.slice(1)}/index.js';\n`,
    );
  }
}
