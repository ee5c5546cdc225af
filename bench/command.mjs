// What `envwise check` costs beside running the module, and what a browser bundle weighs.
import { cpSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { inRounds, median, millisecondsOf, node, printTable, RUNS } from './measure.mjs';

const shop = fileURLToPath(new URL('dist/shop/', import.meta.url));
cpSync(new URL('../examples/shop', import.meta.url), shop, { recursive: true });
writeFileSync(`${shop}empty.cjs`, '');

const COMMANDS = {
  'bare node': ['empty.cjs'],
  'node config.mjs': ['config.mjs'],
  'envwise check config.mjs': ['../../node_modules/envwise/dist/cli.cjs', 'check', 'config.mjs'],
  'envwise generate env config.mjs': [
    '../../node_modules/envwise/dist/cli.cjs',
    'generate',
    'env',
    'config.mjs',
  ],
};
const times = inRounds(Object.values(COMMANDS), RUNS, (args) => millisecondsOf(() => node(args, shop))).map(
  median,
);
printTable(
  'The command, on examples/shop',
  Object.keys(COMMANDS).map((command, index) => ({ command, ms: times[index].toFixed(1) })),
);

printTable(
  'Browser bundles, minified by esbuild',
  ['string, integer', 'string, integer, load', 'stringList'].map((imports) => {
    const stdin = { contents: `export { ${imports} } from 'envwise';`, resolveDir: shop };
    const [{ contents }] = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    }).outputFiles;
    return { imports, 'gzipped, bytes': gzipSync(contents).length };
  }),
);
