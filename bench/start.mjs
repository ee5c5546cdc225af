// Cold and warm cost of reading 40 variables, beside the peers.
import { mkdirSync, writeFileSync } from 'node:fs';
import { inRounds, median, node, printTable, RUNS } from './measure.mjs';
import { CONTENDERS, VARIABLES } from './workload.mjs';

const WARM_LOOPS = 3000;
const directory = new URL('dist/', import.meta.url);
const env = Object.fromEntries(VARIABLES.map(({ name, text }) => [name, text]));

function program({ imports, read }, mode) {
  const load = (name) =>
    mode === 'import' ? `await import('${name}').then((m) => m.default ?? m)` : `require('${name}')`;
  const warm = `for (let i = 0; i < ${WARM_LOOPS}; i++) config = read();
    start = process.hrtime.bigint();
    for (let i = 0; i < ${WARM_LOOPS}; i++) config = read();`;
  return `const heapBefore = process.memoryUsage().heapUsed;
    let start = process.hrtime.bigint();
    ${Object.entries(imports)
      .map(([variable, name]) => `const ${variable} = ${load(name)};`)
      .join('\n')}
    function read() { ${read} }
    let config = read();
    ${mode === 'warm' ? warm : ''}
    const ms = Number(process.hrtime.bigint() - start) / 1e6;
    const heap = process.memoryUsage().heapUsed - heapBefore;
    if (config.INTEGER_1 !== 1001 || config.BOOLEAN_1 !== false || config.STRINGLIST_0[3] !== 'delta') throw new Error('wrong');
    console.log(JSON.stringify({ ms, heap }));`;
}

function measure(mode, rounds) {
  const files = CONTENDERS.map((contender, index) => {
    const file = `${mode}-${index}.${mode === 'import' ? 'mjs' : 'cjs'}`;
    writeFileSync(new URL(file, directory), program(contender, mode));
    return file;
  });
  return inRounds(files, rounds, (file) => JSON.parse(node([file], directory, env))).map((results) => ({
    ms: median(results.map(({ ms }) => ms)),
    heap: median(results.map(({ heap }) => heap)),
  }));
}

/** Each figure, and its ratio to that of the fastest peer. */
function withRatios(figures, digits) {
  const best = Math.min(...figures.filter((_, index) => !/^(?:floor|envwise)/.test(CONTENDERS[index].name)));
  return figures.map((figure) => `${figure.toFixed(digits)} (${(figure / best).toFixed(2)})`);
}

mkdirSync(directory, { recursive: true });
const [required, imported, warm] = [measure('require', RUNS), measure('import', RUNS), measure('warm', 5)];
const columns = {
  'cold require, ms': withRatios(
    required.map(({ ms }) => ms),
    1,
  ),
  'cold import, ms': withRatios(
    imported.map(({ ms }) => ms),
    1,
  ),
  'warm, µs per variable': withRatios(
    warm.map(({ ms }) => (ms * 1000) / WARM_LOOPS / VARIABLES.length),
    2,
  ),
  'heap growth, kB': required.map(({ heap }) => Math.round(heap / 1000)),
};
printTable(
  'Reading 40 variables (in brackets: the ratio to the fastest peer)',
  CONTENDERS.map(({ name }, index) => ({
    library: name,
    ...Object.fromEntries(Object.entries(columns).map(([title, cells]) => [title, cells[index]])),
  })),
);
