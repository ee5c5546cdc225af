// Cold and warm cost of reading 40 variables beside the peers, as installed and bundled.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { inRounds, median, node, printTable, RUNS } from './measure.mjs';
import { CONTENDERS, VARIABLES } from './workload.mjs';

const WARM_LOOPS = 3000;
const directory = fileURLToPath(new URL('dist/', import.meta.url));
const variables = Object.fromEntries(VARIABLES.map(({ name, text }) => [name, text]));

/** A program that times `work`, which leaves the settings in `config`. */
const timed = (work) => `const heapBefore = process.memoryUsage().heapUsed;
  let start = process.hrtime.bigint();
  ${work}
  const ms = Number(process.hrtime.bigint() - start) / 1e6;
  const heap = process.memoryUsage().heapUsed - heapBefore;
  if (config.INTEGER_1 !== 1001 || config.BOOLEAN_1 !== false || config.STRINGLIST_0[3] !== 'delta') throw new Error('wrong');
  console.log(JSON.stringify({ ms, heap }));`;

const linesOf = (imports, line) =>
  Object.entries(imports)
    .map(([variable, name]) => line(variable, name))
    .join('\n');

const reading = ({ imports, read }, load = (name) => `require('${name}')`) =>
  `${linesOf(imports, (variable, name) => `const ${variable} = ${load(name)};`)}
  function read() { ${read} }
  let config = read();`;

/** Bundles and minifies a contender's program, as for a serverless function, and gives the file. */
function bundle({ imports, read, hasDefaultExport }, index) {
  const line = (variable, name) => `import ${hasDefaultExport ? '' : '* as '}${variable} from '${name}';`;
  const contents = `${linesOf(imports, line)} export const config = (() => { ${read} })();`;
  const outfile = `${directory}bundle-${index}.cjs`;
  buildSync({
    stdin: { contents, resolveDir: directory },
    outfile,
    bundle: true,
    minify: true,
    platform: 'node',
  });
  return outfile;
}

mkdirSync(directory, { recursive: true });
const bundles = CONTENDERS.map(bundle);
const loop = `for (let i = 0; i < ${WARM_LOOPS}; i++) config = read();`;
const PROGRAMS = {
  require: (contender) => reading(contender),
  import: (contender) => reading(contender, (name) => `await import('${name}').then((m) => m.default ?? m)`),
  bundled: (_, index) => `const { config } = require(${JSON.stringify(bundles[index])});`,
  warm: (contender) => `${reading(contender)} ${loop} start = process.hrtime.bigint(); ${loop}`,
};

function measure(mode, { env, rounds = RUNS } = {}) {
  const files = CONTENDERS.map((contender, index) => {
    const file = `${mode}-${index}.${mode === 'import' ? 'mjs' : 'cjs'}`;
    writeFileSync(directory + file, timed(PROGRAMS[mode](contender, index)));
    return file;
  });
  const run = (file) => JSON.parse(node([file], directory, { ...variables, ...env }));
  return inRounds(files, rounds, run).map((results) => ({
    ms: median(results.map(({ ms }) => ms)),
    heap: median(results.map(({ heap }) => heap)),
  }));
}

/** Each time, and its ratio to that of the fastest peer. */
function withRatios(results, digits = 1, scale = 1) {
  const times = results.map(({ ms }) => ms * scale);
  const best = Math.min(...times.filter((_, index) => !/^(?:floor|envwise)/.test(CONTENDERS[index].name)));
  return times.map((time) => `${time.toFixed(digits)} (${(time / best).toFixed(2)})`);
}

function printColumns(title, columns) {
  const rows = CONTENDERS.map(({ name }, index) => ({
    library: name,
    ...Object.fromEntries(Object.entries(columns).map(([head, cells]) => [head, cells[index]])),
  }));
  printTable(`${title} (in brackets: the ratio to the fastest peer)`, rows);
}

const required = measure('require');
// The first round fills the cache, and the median leaves it out.
const cached = measure('require', { env: { NODE_COMPILE_CACHE: `${directory}compile-cache` } });
printColumns('Start-up', {
  'cold require, ms': withRatios(required),
  'cold import, ms': withRatios(measure('import')),
  'require with compile cache, ms': withRatios(cached),
  'warm, µs per variable': withRatios(
    measure('warm', { rounds: 9 }),
    2,
    1000 / WARM_LOOPS / VARIABLES.length,
  ),
  'heap growth, kB': required.map(({ heap }) => Math.round(heap / 1000)),
});

const kilobytes = ({ length }) => (length / 1000).toFixed(1);
printColumns('Bundled and minified', {
  'cold start, ms': withRatios(measure('bundled')),
  'size, kB': bundles.map((file) => kilobytes(readFileSync(file))),
  'gzipped, kB': bundles.map((file) => kilobytes(gzipSync(readFileSync(file)))),
});
