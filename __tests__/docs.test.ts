// Runs the code blocks of the docs. CONTRIBUTING.md says what each kind of block is.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectWith, ROOT, runNode } from './helpers';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
];
const textOf = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');

function blocksOf(page) {
  return [...textOf(page).matchAll(/^```(\w+)(.*)\n([^]*?)^```$/gm)].map(
    ([, language, info, code], index) => {
      const file = /file=(\S+)/.exec(info)?.[1];
      const env = /^\/\/ Run with (.*)/.exec(code)?.[1] ?? '';
      const program = language === 'ts' && !file ? `block-${index}.mts` : undefined;
      return { language, code, env, program, file: file ?? program };
    },
  );
}

const pages = PAGES.map((page) => ({
  page,
  folder: path.basename(page, '.md'),
  blocks: blocksOf(page),
})).filter(({ blocks }) => blocks.some(({ file }) => file));
const files = Object.fromEntries(
  pages.flatMap(({ folder, blocks }) =>
    blocks.filter(({ file }) => file).map(({ file, code }) => [`${folder}/${file}`, code]),
  ),
);
const project = projectWith(files, [
  'commander',
  'jiti',
  'smol-toml',
  'yaml',
  'zod',
  '@types/node',
  '@types/jest',
]);

beforeAll(() => {
  const options = '--strict --skipLibCheck --module node16 --target es2022 --types node,jest'.split(' ');
  const sources = Object.keys(files).filter((name) => /\.m?ts$/.test(name));
  const compiled = runNode([require.resolve('typescript/bin/tsc'), ...options, ...sources], { cwd: project });
  expect(compiled).toMatchObject({ stdout: '', status: 0 });
});

/** What a shell command prints, to either stream. */
function outputOf(command, cwd) {
  const npx = `npx() { shift; node '${project}/node_modules/envwise/dist/cli.cjs' "$@"; }`;
  const PATH = `${path.dirname(process.execPath)}:${process.env.PATH}`;
  const options = { cwd, env: { PATH }, encoding: 'utf8' as const };
  return spawnSync('sh', ['-c', `${npx}; ${command} 2>&1`], options).stdout;
}

describe.each(pages)('$page', ({ folder, blocks }) => {
  const cwd = path.join(project, folder);
  blocks.forEach(({ language, code, env, program, file }, index) => {
    if (program) {
      test(`when block ${index} runs, then it prints the output that is shown`, () => {
        const shown = blocks[index + 1]?.language === 'text' ? blocks[index + 1].code : '';
        expect(outputOf(`${env} node ${program.replace('.mts', '.mjs')}`, cwd)).toBe(shown);
      });
    } else if (file?.endsWith('.test.ts')) {
      test(`when jest runs ${file}, then it passes`, () => {
        const config = JSON.stringify({ rootDir: cwd, testMatch: ['**/*.test.js'], transform: {} });
        const jest = runNode([require.resolve('jest/bin/jest'), '--config', config], { cwd });
        expect(jest).toMatchObject({ status: 0, stderr: expect.stringMatching(/Tests: +\d+ passed/) });
      });
    } else if (language === 'console' && !/^\$ .*\bhello /.test(code)) {
      // The commands of `hello` belong to the example program, which has a test of its own.
      const commands = code.split(/^\$ /m).slice(1);
      test.each(commands.map((text) => text.split(/\n([^]*)/, 2)))('$ %s', (command, shown) => {
        // A page may show a file again, with changes, for the commands that follow.
        for (const earlier of blocks.slice(0, index))
          if (earlier.file && blocks.some((other) => other !== earlier && other.file === earlier.file))
            fs.writeFileSync(path.join(cwd, earlier.file), earlier.code);
        expect(outputOf(command, cwd)).toBe(shown);
      });
    }
  });
});

test.each(PAGES)('when %s links to a file or a heading, then that is there', (page) => {
  const anchorsOf = (target) =>
    [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
