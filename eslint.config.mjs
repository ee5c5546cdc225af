import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** Imports point inward: each folder of lib/ names the entries that it may not reach. */
const mayNotImport = (files, folders, ...patterns) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\.?/)+(${folders.join('|')})(/|$)`, message: 'Imports point inward.' },
          ...patterns,
        ],
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['**/dist', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        Object.getOwnPropertyNames(globalThis)
          .concat('require', 'module', 'exports', '__dirname', '__filename')
          .map((name) => [name, 'readonly']),
      ),
    },
  },
  {
    files: ['**/*.{js,cjs}', '__tests__/**'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['lib/**/*.ts'],
    extends: [ts.configs.strict],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  mayNotImport(['lib/*.ts', 'lib/parsers/**'], ['node', 'dotenv', 'commander', 'classes', 'cli'], {
    regex: '^(?!\\.|csv-parse/)',
    message: 'The root entry runs in browsers: it imports no Node built-in, and no package but csv-parse.',
  }),
  mayNotImport(['lib/node/**', 'lib/dotenv/**'], ['commander', 'classes', 'cli']),
  mayNotImport(['lib/commander/**'], ['classes', 'cli']),
  mayNotImport(['lib/classes/**'], ['commander', 'cli']),
);
