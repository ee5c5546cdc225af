// Programs that are bundled or traced, and then run where none of our packages is installed.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { nodeFileTrace } from '@vercel/nft';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import webpack from 'webpack';
import { assertProbed, elsewhere, PROGRAMS, run, writeFiles } from './trial.mjs';

const CONFIG_FILES = {
  'a.yaml': 'a: 1',
  'b.toml': 'b = 2',
  'c.jsonc': '{ "c": 3 } // three',
  'd.ts': 'export default { d: 4 as number };',
};
/** Needs each peer that a program may need, but jiti only for the files that it is given. */
const READS_FILES = `const sources = process.argv.slice(2).map((file) => configFile(file));
  console.log(load(() => ['A', 'B', 'C', 'D'].map((name) => integer(name, 0)), { sources }).join(), v.number().parse('5'));`;
const WITH_PEERS = {
  'peers.cjs': `const { integer, load } = require('envwise'), { configFile } = require('envwise/node');
    const { v } = require('envwise/classes'); ${READS_FILES}`,
  'peers.mjs': `import { integer, load } from 'envwise'; import { configFile } from 'envwise/node';
    import { v } from 'envwise/classes'; ${READS_FILES}`,
};
writeFiles('dist', { ...PROGRAMS, ...WITH_PEERS });

const BUNDLERS = {
  esbuild: (entry, outfile, format) =>
    build({ entryPoints: [entry], outfile, format, bundle: true, platform: 'node', minify: true }),
  async Rollup(input, file, format) {
    const plugins = [nodeResolve({ exportConditions: ['node'] }), commonjs()];
    await (await rollup({ input, plugins, logLevel: 'silent' })).write({ file, format });
  },
  async webpack(entry, file) {
    const output = { path: join(file, '..'), filename: 'bundle.cjs' };
    const stats = await promisify(webpack)({
      entry,
      output,
      mode: 'production',
      target: 'node',
      optimization: { minimize: false },
    });
    assert.equal(stats.toString('errors-warnings'), 'webpack compiled successfully');
  },
};

async function bundled(bundler, program, format, ...args) {
  const cwd = elsewhere(CONFIG_FILES);
  const file = join(cwd, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  await BUNDLERS[bundler](resolve('dist', program), file, format);
  return run(process.execPath, [file, ...args], { cwd });
}

async function traced(program) {
  const cwd = elsewhere(CONFIG_FILES);
  for (const file of (await nodeFileTrace([`dist/${program}`])).fileList) cpSync(file, join(cwd, file));
  assert.equal(
    run(process.execPath, [`dist/${program}`, ...Object.keys(CONFIG_FILES)], { cwd }),
    '1,2,3,4 5\n',
  );
}

export const trials = [
  ...Object.keys(BUNDLERS).flatMap((bundler) => [
    ...Object.keys(PROGRAMS).flatMap((program) =>
      (bundler === 'webpack' ? ['cjs'] : ['cjs', 'esm']).map((format) => [
        `${bundler}, ${program} as ${format}`,
        async () => assertProbed(await bundled(bundler, program, format)),
      ]),
    ),
    ...Object.keys(WITH_PEERS).map((program) => [
      `${bundler}, ${program}`,
      async () =>
        assert.equal(await bundled(bundler, program, 'cjs', 'a.yaml', 'b.toml', 'c.jsonc'), '1,2,3,0 5\n'),
    ]),
  ]),
  ...Object.keys(WITH_PEERS).map((program) => [`@vercel/nft, ${program}`, () => traced(program)]),
];
