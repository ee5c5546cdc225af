import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { directoryWith, ROOT, runNode } from './helpers';

const BODY = `console.log(JSON.stringify([integer('A'), Settings.stringList('L'), Settings.enum('E', 'x', { enumValues: ['x'] })]));`;
const IMPORTS = `import * as Settings from 'envwise'; import { integer } from 'envwise';`;
const OUTPUT = '[1,["a","b,c"],"x"]\n';
const cwd = directoryWith({
  'package.json': '{}',
  '.env': 'A=1\nL=a,"b,c",',
  'main.cjs': `require('envwise/dotenv'); const Settings = require('envwise'), { integer } = Settings; ${BODY}`,
  'main.mjs': `import 'envwise/dotenv'; ${IMPORTS} ${BODY}`,
  'plain.mjs': `import 'dotenv/config'; ${IMPORTS} ${BODY}`,
  ...Object.fromEntries(
    ['cts', 'mts'].map((extension) => [
      `typed.${extension}`,
      `import { loadDotenv, path, pathList } from 'envwise/node'; ${IMPORTS} loadDotenv(); export const a: number = integer('A'); ${BODY}
      export const all = { ...Settings, path, pathList };
      // @ts-expect-error the declarations were found
      export const b: string = integer('A');`,
    ]),
  ),
});
const node = (...args) => runNode(args, { cwd, env: { DOTENV_QUIET: 'true' } });
const tsc = (...args) =>
  node(require.resolve('typescript/bin/tsc'), '--strict', '--target', 'es2022', ...args);

beforeAll(() => {
  // Packing builds, so it is done in a copy: other tests are using dist/.
  const copy = directoryWith();
  for (const name of fs
    .readdirSync(ROOT)
    .filter((entry) => /^(?:lib|scripts|docs)$|\.(?:json|md|mjs)$/.test(entry))) {
    fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  }
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  execFileSync('npm', ['pack', '--pack-destination', cwd], { cwd: copy, stdio: 'pipe' });
  const tarball = fs.readdirSync(cwd).find((name) => name.endsWith('.tgz'));
  execFileSync('npm', ['install', '--prefer-offline', `./${tarball}`], { cwd, stdio: 'pipe' });
});

test('when it is installed, then it brings two packages and the command', () => {
  const installed = fs.readdirSync(path.join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'));
  expect(installed).toEqual(['csv-parse', 'dotenv', 'envwise']);
  expect(execFileSync('node_modules/.bin/envwise', ['check', 'main.mjs'], { cwd, encoding: 'utf8' })).toMatch(
    /^OK/,
  );
});

test('when it is installed, then each page that its README links to is there', () => {
  const installed = path.join(cwd, 'node_modules/envwise');
  const links = fs.readFileSync(path.join(installed, 'README.md'), 'utf8').match(/(?<=\]\()[^)#]+\.md/g);
  expect(links.filter((link) => !fs.existsSync(path.join(installed, link)))).toEqual([]);
});

test.each(['main.cjs', 'main.mjs', 'plain.mjs'])('when %s runs, then it reads its settings', (file) => {
  expect(node(file)).toEqual({ status: 0, stdout: OUTPUT, stderr: '' });
});

test('when TypeScript compiles against it, then the declarations resolve and the programs run', () => {
  expect(tsc('--declaration', '--module', 'node16', 'typed.cts', 'typed.mts')).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(tsc('--noEmit', '--module', 'preserve', '--moduleResolution', 'bundler', 'typed.mts')).toMatchObject(
    { status: 0, stdout: '' },
  );
  expect([node('typed.cjs').stdout, node('typed.mjs').stdout]).toEqual([OUTPUT, OUTPUT]);
});

test('when getters read no quoted list, then one file is loaded, and no other package', () => {
  const script = `process.env.L = 'a,b'; require('envwise').stringList('L'); 
    console.log(Object.keys(require.cache).map((file) => file.split('node_modules/').pop()))`;
  expect(node('-e', script).stdout).toBe("[ 'envwise/dist/index.cjs' ]\n");
});

test('when a program both imports and requires it, then the copies share the recorder and the errors', () => {
  const script = `import * as a from 'envwise'; import { createRequire } from 'node:module';
    const b = createRequire(process.cwd() + '/')('envwise');
    console.log(a.load === b.load, a.check(() => b.port('X')).errors[0] instanceof a.EnvVariableMissingError);`;
  expect(node('--input-type=module', '-e', script).stdout).toBe('false true\n');
});

test.each(['require', 'await import'])(
  'when a program gets the root and other entries by %s, then they work as one',
  (get) => {
    const script = `(async () => {
    const [root, node, classes] = [${get}('envwise'), ${get}('envwise/node'), ${get}('envwise/classes')];
    const read = () => ({ file: root.group('APP', () => node.path('FILE')), key: root.secret('KEY') });
    const { errors } = root.check(read);
    const { current, close } = node.watch(read, { sources: [root.values({ APP_FILE: '/a', KEY: 'zq7marker' })] });
    close();
    console.log(JSON.stringify([
      errors.map((error) => error instanceof root.EnvVariableMissingError && error instanceof node.Problem && error.variable),
      root.check(read, { sources: [node.configFile('none.json')] }).errors[0] instanceof root.Problem,
      new root.SettingsError([]) instanceof classes.EnvarnaValidationError,
      current, root.reveal(current).key, root.explain(current).length,
    ]));
  })()`;
    expect(JSON.parse(node('-e', script).stdout)).toEqual([
      ['APP_FILE', 'KEY'],
      true,
      true,
      { file: '/a', key: '****' },
      'zq7marker',
      2,
    ]);
  },
);

test('when a browser bundle imports string and integer, then it is under 7 KiB and has no csv-parse', () => {
  const stdin = { contents: "export { string, integer } from 'envwise';", resolveDir: cwd };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  expect(text).not.toContain('CSV_');
  expect(gzipSync(text).length).toBeLessThan(7 * 1024);
});

test('when a browser bundle imports load, then it has neither the records nor the guesses of redact', () => {
  const stdin = { contents: "export { load } from 'envwise';", resolveDir: cwd };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
  expect(text).toContain('function runSettings');
  expect(text).not.toMatch(/function toRecords|GuessingMasker/);
});

test('when an error is uncaught, then Node shows a short line of readable code', () => {
  const { stderr } = node('-e', "require('envwise').port('PORT')");
  expect(stderr).toContain('PORT is missing');
  expect(stderr.split('\n').filter((line) => line.length > 200)).toEqual([]);
});

test('when it is built, then the core is in each root file, and once more for all other entries', () => {
  const dist = path.join(cwd, 'node_modules/envwise/dist');
  const holdsCore = (name) =>
    /\.[cm]js$/.test(name) && fs.readFileSync(path.join(dist, name), 'utf8').includes('envwise.state');
  expect(fs.readdirSync(dist, { recursive: true }).filter(holdsCore)).toEqual([
    'index.cjs',
    'index.mjs',
    expect.stringMatching(/^shared/),
  ]);
});

test('when a program both imports and requires another entry, then it gets the same objects', () => {
  const script = `import { BaseSettings } from 'envwise/classes'; import { createRequire } from 'node:module';
    console.log(BaseSettings === createRequire(process.cwd() + '/')('envwise/classes').BaseSettings);`;
  expect(node('--input-type=module', '-e', script).stdout).toBe('true\n');
});

const ENTRIES = Object.keys(require('../package.json').exports).filter((entry) => !entry.endsWith('.json'));

test.each(ENTRIES)(
  'the entry %s exports the same names in both formats as before, and the docs name each',
  (entry) => {
    const name = JSON.stringify(path.posix.join('envwise', entry));
    const names = (args) => JSON.parse(node(...args).stdout);
    const required = names(['-p', `JSON.stringify(Object.keys(require(${name})).sort())`]);
    const imported = names([
      '--input-type=module',
      '-e',
      `console.log(JSON.stringify(Object.keys(await import(${name}))))`,
    ]);
    expect(imported).toEqual(required);
    const source = fs.readFileSync(path.join(ROOT, 'lib', entry, 'index.ts'), 'utf8');
    const types = [...source.matchAll(/export type \{([^}]+)\}|[{,]\s*type (\w+)/g)]
      .flatMap((match) => (match[1] ?? match[2]).match(/\w+/g))
      .sort();
    expect({ values: required, types }).toMatchSnapshot();
    const docs = fs
      .readdirSync(path.join(ROOT, 'docs'))
      .map((page) => fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8'))
      .join();
    expect([...required, ...types].filter((word) => !new RegExp(`[\`.@]${word}\\b`).test(docs))).toEqual([]);
  },
);
