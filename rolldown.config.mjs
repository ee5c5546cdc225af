import { readFileSync } from 'node:fs';
import { defineConfig } from 'rolldown';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...dependencies, ...peerDependencies });
const external = [/^node:/, new RegExp(`^(${packages.join('|')})(/|$)`)];
const transform = { target: 'node26' };

/** Only the marks for bundlers stay. Editors find the other comments in dist/types. */
const comments = { annotation: true, jsdoc: false, legal: true };

/** Node decodes and scans a file faster if it is all ASCII. */
const charset = 'ascii';

const NODE_ENTRIES = ['node', 'dotenv', 'commander', 'classes'];

const commonJs = {
  format: 'cjs',
  esModule: true,
  strict: true,
  generatedCode: { symbols: false },
  comments,
  charset,
};

export default defineConfig([
  // The root is one file, which starts faster than a chunk that has to export its insides to the other entries.
  {
    input: 'lib/index.ts',
    platform: 'node',
    external,
    transform,
    output: { ...commonJs, file: 'dist/index.cjs' },
  },
  // The other entries share chunks, with a second copy of the core. Copies share their state.
  {
    input: {
      ...Object.fromEntries(NODE_ENTRIES.map((entry) => [entry, `lib/${entry}/index.ts`])),
      cli: 'lib/cli/main.ts',
      'cli-child': 'lib/cli/child/main.ts',
    },
    platform: 'node',
    external: [...external, '@babel/parser'],
    transform,
    output: {
      // The build copies the parser beside the command, which loads it only when it has a use for it.
      paths: { '@babel/parser': './babel-parser.mjs' },
      ...commonJs,
      entryFileNames: '[name].cjs',
      chunkFileNames: 'shared/[name].cjs',
    },
  },
  // The root as an ES module. It can't load csv-parse on first use itself, so `imports` in package.json
  // gives it one of the two files below.
  {
    input: 'lib/index.ts',
    platform: 'neutral',
    external: [/library-node$/],
    makeAbsoluteExternalsRelative: false,
    transform,
    output: { file: 'dist/index.mjs', comments, charset, paths: () => '#csv-parse' },
  },
  {
    input: 'lib/parsers/csv/library-node.ts',
    platform: 'node',
    external,
    output: { file: 'dist/csv-parse.cjs', format: 'cjs' },
  },
  { input: 'lib/parsers/csv/library-portable.mts', external, output: { file: 'dist/csv-parse.mjs' } },
  // The other entries as ES modules only pass the CommonJS ones on. So a program and a plugin, one importing
  // and one requiring, get the same classes and the same commands.
  ...NODE_ENTRIES.map((entry) => ({
    input: `lib/${entry}/index.${entry === 'dotenv' ? 'mts' : 'ts'}`,
    external: [/^\./],
    output: { file: `dist/${entry}.mjs`, paths: () => `./${entry}.cjs` },
  })),
]);
