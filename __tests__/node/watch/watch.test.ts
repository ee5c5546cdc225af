import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { group, integer, lazy, SettingsError, url } from '../../../lib';
import { configFile, dotenvFile, secretsDir, watch } from '../../../lib/node';
import { directoryWith, projectWith, runNode } from '../../helpers';

let watcher, directory;
const at = (name) => path.join(directory, name);
const write = (name, text) => fs.writeFileSync(at(name), text);
const nextChange = () => new Promise((resolve) => watcher.on(resolve));
const nextError = () => new Promise((resolve) => watcher.onError(resolve));

function start(files, sources = () => [configFile(at('a.ini'))]) {
  directory = directoryWith(files);
  const fn = () => ({
    a: integer('A', 0),
    db: group('DB', () => ({ port: integer('PORT', 0) })),
    u: url('U', new URL('a://b')),
  });
  watcher = watch(fn, { sources: sources(), interval: 20 });
}
afterEach(() => watcher?.close());

test('when a file is created, saved by rename and removed, then each is followed', async () => {
  start({});
  write('a.ini', 'a = 1');
  expect(await nextChange()).toMatchObject({ a: 1 });
  for (const a of [2, 3]) {
    write('a.tmp', `a = ${a}`);
    fs.renameSync(at('a.tmp'), at('a.ini'));
    expect(await nextChange()).toMatchObject({ a });
  }
  fs.rmSync(at('a.ini'));
  await nextChange();
  expect(watcher.current.a).toBe(0);
});

test('when a directory gains a file that then changes, then both are followed', async () => {
  start({ 'conf.d/1.ini': 'a = 1' }, () => [configFile(at('conf.d'))]);
  for (const a of [2, 3]) {
    write('conf.d/2.ini', `a = ${a}`);
    expect(await nextChange()).toMatchObject({ a });
  }
});

test.each([
  ['configFile', 'a.ini', (a) => `a = ${a}`, configFile],
  ['secretsDir', 'a', String, secretsDir],
])('when Kubernetes swaps ..data again and again, then %s follows', async (_name, file, content, source) => {
  const publish = (version) => {
    fs.mkdirSync(at(`..${version}`));
    write(`..${version}/${file}`, content(version));
    fs.symlinkSync(`..${version}`, at('..data_tmp'));
    fs.renameSync(at('..data_tmp'), at('..data'));
    fs.rmSync(at(`..${version - 1}`), { recursive: true, force: true });
  };
  start({}, () => {
    publish(1);
    fs.symlinkSync(`..data/${file}`, at(file));
    return [source(directory)];
  });
  for (const a of [2, 3, 4]) {
    publish(a);
    expect(await nextChange()).toMatchObject({ a });
  }
});

test.each(['', 'a = "2'])('when a save pauses at %j, then only the whole file is seen', (half) => {
  jest.useFakeTimers();
  try {
    start({ 'a.ini': 'a = 1' });
    const seen = [];
    watcher.on(({ a }) => seen.push(a));
    watcher.onError((error) => seen.push(error));
    write('a.ini', half);
    jest.advanceTimersByTime(80);
    write('a.ini', 'a = "22"');
    jest.advanceTimersByTime(400);
    expect(seen).toEqual([22]);
  } finally {
    watcher.close();
    jest.useRealTimers();
  }
});

describe('with two files', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => {
    watcher.close();
    jest.useRealTimers();
  });

  test.each([
    ['a.ini', (a) => `a = ${a}`, () => configFile(at('a.ini'))],
    ['.env', (a) => `A=${a}`, () => dotenvFile(at('.env'))],
    ['s/a', String, () => secretsDir(at('s'))],
  ])('when %s is written before each look, then it waits alone', (name, content, source) => {
    start({ [name]: content(1), 'b.ini': 'db.port = 1' }, () => [source(), configFile(at('b.ini'))]);
    write('b.ini', 'db.port = 22');
    for (let digits = 2; digits < 10; digits += 1) {
      write(name, content('2'.repeat(digits)));
      jest.advanceTimersByTime(20);
    }
    expect(watcher.current).toMatchObject({ a: 1, db: { port: 22 } });
    jest.advanceTimersByTime(20);
    expect(watcher.current).toMatchObject({ a: 222222222, db: { port: 22 } });
  });

  test('when one is written a look after the other, then both changes arrive together', () => {
    start({ 'a.ini': 'a = 1', 'b.ini': 'db.port = 1' }, () => [configFile(directory)]);
    jest.advanceTimersByTime(200);
    const told = [];
    watcher.on((_now, _before, names) => told.push(names));
    write('a.ini', 'a = 22');
    jest.advanceTimersByTime(20);
    write('b.ini', 'db.port = 22');
    jest.advanceTimersByTime(200);
    expect(told).toEqual([['A', 'DB_PORT']]);
  });
});

test('when the new settings are bad, then the last good ones stay until they are mended', async () => {
  start({ 'a.ini': 'a = 1' });
  write('a.ini', 'a = 2\ndb.port = x');
  expect(await nextError()).toBeInstanceOf(SettingsError);
  expect(watcher.current.a).toBe(1);
  write('a.ini', 'a = 3');
  expect(await nextChange()).toMatchObject({ a: 3 });
});

test('when values change, then only the listeners that they concern are told', async () => {
  start({ 'a.ini': 'a = 1\nu = https://a.example' });
  const told = [];
  for (const name of ['A', 'DB', 'DB_PORT', 'U'])
    watcher.on(name, (_now, _before, names) => told.push([name, names]));
  const first = watcher.current;
  write('a.ini', '# note\na = 01\nu = https://a.example/');
  await sleep(200);
  expect(watcher.current).toBe(first);
  write('a.ini', 'a = 1\nu = https://a.example\n[db]\nport = 5');
  await nextChange();
  expect(told).toEqual([
    ['DB', ['DB_PORT']],
    ['DB_PORT', ['DB_PORT']],
  ]);
});

test('when a listener throws, then the others and later changes are still told', async () => {
  start({});
  const own = new Error('own');
  watcher.on(() => {
    throw own;
  });
  for (const a of [1, 2]) {
    write('a.ini', `a = ${a}`);
    expect(await Promise.all([nextChange(), nextError()])).toEqual([expect.objectContaining({ a }), own]);
  }
});

test('when an ES module changes and the watcher is closed, then it was reloaded and the process ends', () => {
  const cwd = projectWith(
    {
      'a.mjs': 'export default { a: 1 };',
      'main.js': `const { integer } = require('envwise'), { configFile, watch } = require('envwise/node');
      const watcher = watch(() => integer('A'), { sources: [configFile('a.mjs')], interval: 20 });
      watcher.on((now, before) => { console.log(before, now); watcher.close(); });
      require('fs').writeFileSync('a.mjs', 'export default { a: 2 };');`,
    },
    ['jiti'],
  );
  expect(runNode(['main.js'], { cwd })).toMatchObject({ status: 0, stdout: '1 2\n' });
});

test('when the working directory changes under a relative path, then the settings stay and that is reported', async () => {
  const before = process.cwd();
  start({ 'a.ini': 'a = 1' }, () => (process.chdir(directory), [configFile('a.ini')]));
  process.chdir(before);
  expect(await nextError()).toMatchObject({ message: expect.stringMatching(/working directory/) });
  expect(watcher.current.a).toBe(1);
});

test('when a file stays empty for long in the middle of a write, then the defaults never show', async () => {
  start({ 'a.ini': 'a = 1' });
  write('a.ini', '');
  expect(await nextError()).toMatchObject({ message: expect.stringMatching(/become empty/) });
  expect(watcher.current.a).toBe(1);
  write('a.ini', 'a = 2');
  expect(await nextChange()).toMatchObject({ a: 2 });
});

test('when one key of a secretsDir is emptied and another rotated, then both are followed', async () => {
  start({ a: '1', db_port: '1' }, () => [secretsDir(directory)]);
  write('a', '');
  write('db_port', '2');
  expect(await nextChange()).toMatchObject({ a: 0, db: { port: 2 } });
});

test.each([
  ['a.ini', configFile],
  ['.env', dotenvFile],
])(
  'when %s is emptied, then it keeps its values, is reported once and holds up no other file',
  async (name, source) => {
    start({ [name]: 'A=1', 'b.ini': 'db.port = 1' }, () => [source(at(name)), configFile(at('b.ini'))]);
    const errors = [];
    watcher.onError((error) => errors.push(error.file));
    write(name, '');
    for (const port of [2, 3]) {
      write('b.ini', `db.port = ${port}`);
      expect(await nextChange()).toMatchObject({ a: 1, db: { port } });
    }
    expect(errors).toEqual([at(name)]);
    fs.rmSync(at(name));
    expect(await nextChange()).toMatchObject({ a: 0 });
  },
);

test('when two settings have one name, then a change of the first is seen', async () => {
  directory = directoryWith({ 'a.ini': 'a_b = 1\n[a]\nb = 5' });
  const sources = [configFile(at('a.ini'), { nestedDelimiter: '__' })];
  watcher = watch(() => [integer('A_B'), group('A', () => integer('B'))], { sources, interval: 20 });
  write('a.ini', 'a_b = 2\n[a]\nb = 5');
  expect(await nextChange()).toEqual([2, 5]);
});

test('when given a function from lazy that has loaded, then it reloads', async () => {
  directory = directoryWith({ 'a.ini': 'a = 1' });
  const settings = lazy(() => ({ a: integer('A') }), { sources: [configFile(at('a.ini'))] });
  settings();
  watcher = watch(settings, { interval: 20 });
  write('a.ini', 'a = 2');
  expect([await nextChange(), settings()]).toEqual([{ a: 2 }, { a: 1 }]);
});

test('when it is not persistent, then the process ends without close', () => {
  const main = `const { configFile, watch } = require('envwise/node');
    console.log(watch(() => 1, { sources: [configFile('a.ini')], persistent: false }).current);
    setTimeout(() => process.exit(1), 5000).unref();`;
  expect(runNode(['-e', main], { cwd: projectWith() })).toMatchObject({ status: 0, stdout: '1\n' });
});
