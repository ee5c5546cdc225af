import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

export default defineConfig(
  {
    ignores: [
      '**/dist',
      '**/.next',
      '**/.svelte-kit',
      'examples/sveltekit/build',
      '**/next-env.d.ts',
      'coverage',
    ],
  },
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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // These load on first use, which an import can't.
      '@typescript-eslint/no-require-imports': [
        'error',
        { allow: ['^(@babel/parser|csv-parse/sync|smol-toml|yaml|zod)$'] },
      ],
    },
  },
);
