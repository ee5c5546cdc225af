// Where the time of a cold start goes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { inRounds, median, node, printTable, RUNS } from './measure.mjs';
import { CONTENDERS, VARIABLES } from './workload.mjs';

const STEPS = ['resolve the name, ms', 'load the file, ms', 'read 40 variables, ms'];
const directory = new URL('dist/', import.meta.url);
const env = Object.fromEntries(VARIABLES.map(({ name, text }) => [name, text]));
const contenders = CONTENDERS.filter(({ name }) => /^(?:floor|envwise|envalid)/.test(name));

mkdirSync(directory, { recursive: true });
const files = contenders.map(({ imports, read }, index) => {
  const program = `const marks = [];
    const mark = () => marks.push(Number(process.hrtime.bigint()) / 1e6);
    function read(lib) { ${read} }
    mark();
    const file = require.resolve('${imports.lib}');
    mark();
    const lib = require(file);
    mark();
    read(lib);
    mark();
    console.log(JSON.stringify(marks.slice(1).map((time, step) => time - marks[step])));`;
  writeFileSync(new URL(`profile-${index}.cjs`, directory), program);
  return `profile-${index}.cjs`;
});

printTable(
  'The steps of a cold require',
  inRounds(files, RUNS, (file) => JSON.parse(node([file], directory, env))).map((runs, index) => ({
    library: contenders[index].name,
    ...Object.fromEntries(STEPS.map((step, at) => [step, median(runs.map((run) => run[at])).toFixed(1)])),
  })),
);
