// What `envwise check` costs beside running the module, what `audit` and `init` cost, and what a browser bundle weighs.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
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

const large = fileURLToPath(new URL('dist/large/', import.meta.url));
mkdirSync(large, { recursive: true });
writeFileSync(`${large}package.json`, '{}');
// A preloaded file prints the processor time of all the process's threads when it ends.
writeFileSync(
  `${large}.time.cjs`,
  "process.on('exit', () => console.log(process.cpuUsage().user + process.cpuUsage().system));",
);
for (let file = 0; file < 1000; file += 1) {
  const functions = Array.from(
    { length: 8 },
    (_, index) => `export async function handle${index}(request: Request): Promise<string[]> {
  const rows = await previous.handle${index}(request);
  if (rows.length > limit) throw new Error('Too many rows');
  return rows.map((row) => row.trim());
}
`,
  );
  const head = `import * as previous from './${Math.max(file - 1, 0)}';
const limit = parseInt(process.env.LIMIT_${file % 200} || '10', 10);
`;
  writeFileSync(`${large}${file}.ts`, [head, ...functions].join('\n'));
}
const inLarge = (command) => ['-r', './.time.cjs', '../../node_modules/envwise/dist/cli.cjs', command];
printTable(
  'The command, on 1,000 TypeScript files of 50 lines that each read a variable',
  ['audit', 'init'].map((command) => {
    const [runs] = inRounds([inLarge(command)], 5, (args) => Number(/\d+\n$/.exec(node(args, large))));
    const [waits] = inRounds([inLarge(command)], 5, (args) => millisecondsOf(() => node(args, large)));
    return { command, ms: median(waits).toFixed(0), 'processor time, ms': (median(runs) / 1000).toFixed(0) };
  }),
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
