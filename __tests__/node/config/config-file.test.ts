import fs from 'node:fs';
import os from 'node:os';
import nodePath from 'node:path';
import { check, group, integer, json, load, string, values } from '../../../lib';
import { appDir, appSources, configFile, find, path, pathList, UnknownFormatError } from '../../../lib/node';
import {
  directoryWith,
  everythingIn,
  fileWith,
  projectWith,
  runNode,
  useEmptyEnvironment,
} from '../../helpers';

const { join } = nodePath;

describe('in this process', () => {
  useEmptyEnvironment();

  test('when given a directory, then known files are read in name order, and modules are not run', () => {
    const directory = directoryWith({
      '10.toml': '[t]\na = 1\nb = 1',
      '20/x.yaml': 't: {b: 2}',
      '30.js': 'throw 1',
      '.hidden.json': '{',
      'README.md': '{',
      '40.toml.bak': '{',
    });
    expect(load(() => json('T'), { sources: [configFile(directory)] })).toEqual({ a: 1, b: 2 });
    fs.symlinkSync('.', join(directory, 'loop'));
    expect(() => load(() => 1, { sources: [configFile(directory)] })).toThrow(/loop/);
  });

  test.each([
    ['tool.my-app', 'x'],
    ['Tool.myApp', 'x'],
    ['other', 'none'],
  ])('when the section is %s, then the value is %s', (section, wanted) => {
    const sources = [
      configFile(fileWith('pyproject.toml', 'a = "top"\n[tool.my-app]\na = "x"'), { section }),
    ];
    expect(check(() => string('A', 'none'), { sources })).toMatchObject({ value: wanted, warnings: [] });
  });

  test('when the delimiter is __, then a.b and a_b stay apart', () => {
    const sources = [configFile(fileWith('a.json', '{"a": {"b": 1}, "a_b": 2}'), { nestedDelimiter: '__' })];
    expect(
      load(() => [integer('A__B'), integer('A_B'), group('A', () => integer('B'))], { sources }),
    ).toEqual([1, 2, 1]);
  });

  test('when a key is not read, then unknownKeys says what happens', () => {
    const sources = [configFile(fileWith('a.yaml', 'db:\n  hots: x\nt: {k: 1}'))];
    const run = (unknownKeys) => check(() => [string('DB_HOST', ''), json('T')], { sources, unknownKeys });
    expect(run(undefined).warnings.map((warning) => warning.message)).toEqual([
      expect.stringMatching(/a\.yaml:2: no getter reads db\.hots\. Did you mean DB_HOST\?/),
    ]);
    expect(run('error')).toMatchObject({ ok: false, errors: [{ code: 'UNKNOWN_KEY' }] });
    expect(run('ignore')).toMatchObject({ ok: true, warnings: [] });
  });

  test("when a format is the user's own, then it is used, and what it throws is not shown", () => {
    const formats = { '*.pairs': (text) => Object.fromEntries(JSON.parse(text)) };
    const read = (text) =>
      check(() => string('A'), { sources: [configFile(fileWith('x.PAIRS', text), { formats })] });
    expect(read('[["a","x"]]').value).toBe('x');
    expect(read('zq7').errors[0].code).toBe('CONFIG_FILE_LOAD_FAILED');
    expect(everythingIn(read('zq7'))).not.toContain('zq7');
    expect(() => configFile('x', { format: 'xml' })).toThrow(UnknownFormatError);
  });

  test('when appSources is used, then each layer beats those before it', () => {
    const [first, second, third] = ['a b c d', 'b c d', 'c d'].map((keys, layer) =>
      fileWith('x.ini', `[my-app]\n${keys.replace(/(\w) ?/g, `$1 = ${layer}\n`)}`),
    );
    process.env = {
      MY_APP_SETTINGS: [second, 'absent.toml', third].join(nodePath.delimiter),
      MY_APP_D: '3',
      A: '9',
    };
    const read = (options) =>
      load(() => [...'ABCD'].map((name) => integer(name, -1)), {
        sources: appSources('my-app', { configFiles: [first], ...options }),
        unknownKeys: 'ignore',
      });
    expect(read({})).toEqual([0, 1, 2, 3]);
    expect(read({ filesVariable: null })).toEqual([0, 0, 0, 3]);
    expect(read({ envPrefix: null })).toEqual([0, 1, 2, 2]);
    expect(read({ section: null })).toEqual([-1, -1, -1, 3]);
  });

  test('when find goes upward, then it stops at the root of the repository', () => {
    const root = directoryWith({
      'outside.toml': '',
      'repo/.git': '',
      'repo/a.toml': '',
      'repo/sub/deep/x': '',
    });
    const from = join(root, 'repo/sub/deep');
    expect(find('a.toml', { from })).toBe(join(root, 'repo/a.toml'));
    expect(find('!a.toml', { from })).toBe(`!${join(root, 'repo/a.toml')}`);
    expect(find('outside.toml', { from })).toBe('outside.toml');
    expect(find('outside.toml', { from, stopFiles: [] })).toBe(join(root, 'outside.toml'));
    expect(find('a.toml', { from, stopDir: join(root, 'repo/sub') })).toBe('a.toml');
  });

  test.each([
    ['linux', {}, join(os.homedir(), '.config/app')],
    ['linux', { XDG_CONFIG_HOME: '/xdg' }, '/xdg/app'],
    ['darwin', {}, join(os.homedir(), 'Library/Application Support/app')],
    ['win32', { APPDATA: '/roaming' }, '/roaming/app'],
  ])('when the platform is %s with %j, then appDir follows it', (platform, env, wanted) => {
    const real = process.platform;
    Object.defineProperty(process, 'platform', { value: platform });
    process.env = env;
    const directory = appDir('app');
    Object.defineProperty(process, 'platform', { value: real });
    expect(directory).toBe(wanted);
  });

  test('when a path is relative, then it starts at the file that gave it', () => {
    const file = fileWith('a.toml', 'a = "data"\nb = ["~/x", "a.toml"]');
    const sources = [configFile(file), values({ c: 'here' })];
    expect(load(() => [path('A'), pathList('B'), path('C')], { sources })).toEqual([
      join(file, '../data'),
      [join(os.homedir(), 'x'), file],
      nodePath.resolve('here'),
    ]);
    expect(() => load(() => path('A', { mustExist: true }), { sources, unknownKeys: 'ignore' })).toThrow(
      /a path that exists/,
    );
  });
});

describe('modules and peers', () => {
  const FILES = {
    'main.js': `const { check, json } = require('envwise'), { configFile } = require('envwise/node');
      const { value, errors } = check(() => json('A'), { sources: process.argv.slice(2).map((file) => configFile(file)) });
      console.log(errors[0]?.message ?? value);`,
    'base.json': '{"a": 20}',
    'plain.cjs': 'module.exports = { a: 1 };',
    'chain.cjs': 'module.exports = (before) => ({ a: before.a + 1 });',
    'two.mjs': 'export default { a: 2 }; export const live = { a: 3 };',
    'typed.ts': 'enum E { A = 4 }\nexport default { a: E.A as number };',
    'throws.cjs': '\nJSON.parse("zq7");',
    'a.toml': 'a = 1',
  };
  const run = (args, peers) =>
    runNode(['main.js', ...args], { cwd: projectWith(FILES, peers) }).stdout.trim();

  test.each([
    ['plain.cjs', '1'],
    ['base.json chain.cjs', '21'],
    ['two.mjs', '2'],
    ['two.mjs:live', '3'],
    ['typed.ts', '4'],
    ['two.mjs:nope', 'two.mjs: it has no export named nope.'],
    [
      'throws.cjs',
      'throws.cjs:2:6: the module failed with SyntaxError. Run the file by itself to see the message.',
    ],
  ])('when the files are %s, then it prints %s', (files, wanted) =>
    expect(run(files.split(' '), ['jiti'])).toBe(wanted),
  );

  test.each([
    ['a.toml', 'smol-toml'],
    ['typed.ts', 'jiti'],
  ])('when %s needs a missing peer, then one line has the command', (file, peer) => {
    expect(run([file], [])).toBe(`${file}: this needs the ${peer} package: run \`npm install ${peer}\`.`);
  });
});
