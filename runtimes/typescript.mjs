// The project's type tests, compiled against the packed package by the oldest TypeScript that the docs name, and by the newest.
import { readdirSync, readFileSync } from 'node:fs';
import { run, writeFiles } from './trial.mjs';

function compileTypeTests(compiler, module) {
  const names = readdirSync('../__tests__/types');
  const textOf = (name) =>
    readFileSync(`../__tests__/types/${name}`, 'utf8').replaceAll('../../lib', 'envwise');
  const compilerOptions = {
    ...{ strict: true, noUncheckedIndexedAccess: true, declaration: true, skipLibCheck: true, outDir: 'out' },
    ...{ module, target: 'es2022', types: ['node'] },
  };
  writeFiles('dist/types', {
    ...Object.fromEntries(names.map((name) => [name, textOf(name)])),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: names }),
  });
  run(process.execPath, [`node_modules/${compiler}/bin/tsc`, '-p', 'dist/types']);
}

export const trials = [
  [
    'TypeScript 5.4: the type tests, with declarations',
    () => compileTypeTests('oldest-typescript', 'preserve'),
  ],
  ['TypeScript 7: the type tests, with declarations', () => compileTypeTests('newest-typescript', 'node20')],
];
