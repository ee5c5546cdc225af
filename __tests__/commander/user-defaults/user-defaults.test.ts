import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parse } from 'smol-toml';
import { boolean, group, integer, json, secret, string } from '../../../lib';
import { addSettings, userDefaultsCommands } from '../../../lib/commander';
import { directoryWith, fileWith, SEED } from '../../helpers';
import { cli, useConfigHome } from '../harness';

const inAppDir = useConfigHome();

function defaults(file) {
  const { program, run } = cli();
  userDefaultsCommands(program, file);
  return run;
}

function edited(content, ...args) {
  const file = fileWith('a.toml', content);
  expect(defaults(file)(...args)).toEqual({ status: 0, stdout: '', stderr: '' });
  return fs.readFileSync(file);
}

test.each([
  ['', 'a', 'a = "x"\n'],
  ['', 'a.b.c', '[a.b]\nc = "x"\n'],
  ['# top\n  a   =  1   # why\nb = 1.10', 'a', '# top\n  a   =  "x"   # why\nb = 1.10'],
  ['a = 1 # why', 'b', 'a = 1 # why\nb = "x"\n'],
  ['# top\n\n# on t\n[t]\nb = 1\n', 'a', '# top\n\na = "x"\n\n# on t\n[t]\nb = 1\n'],
  ['[t]\nb = 1\n\n# on u\n[u]\n', 't.c', '[t]\nb = 1\nc = "x"\n\n# on u\n[u]\n'],
  ['[t] # why\n', 't.c', '[t] # why\nc = "x"\n'],
  ['t.b = 1\n', 't.c', 't.b = 1\nt.c = "x"\n'],
  ['[t.u]\nb = 1\n', 't.c', '[t.u]\nb = 1\n\n[t]\nc = "x"\n'],
  ['t = { b = 1, c = 2 }', 't.c', 't = { b = 1, c = "x" }'],
  ['t = { b = 1 }', 't.u.c', 't = { b = 1, u.c = "x" }'],
  ['t = {}', 't.c', 't = { c = "x" }'],
  ['s = """\na = 1 # no\n[t]""""\na = 2\n', 'a', 's = """\na = 1 # no\n[t]""""\na = "x"\n'],
  ['a = [\n  1, # one\n  "]#",\n]\nb = 1\n', 'a', '# one\na = "x"\nb = 1\n'],
  ['a = 1979-05-27 07:32:00 # when\n', 'a', 'a = "x" # when\n'],
  ['[ "D\\u0042" ]\n\'pool-size\' = 1\n', 'db_poolSize', '[ "D\\u0042" ]\n\'pool-size\' = "x"\n'],
  ['a = 1\n[[t]]\na = 2\n', 'a', 'a = "x"\n[[t]]\na = 2\n'],
  ['', '__proto__.constructor', '[__proto__]\nconstructor = "x"\n'],
])('when %j gets the key %s, then all else stays', (before, key, after) => {
  expect(edited(before, 'set', key, 'x').toString()).toBe(after);
});

test.each([
  ['# top\na = 1\nb = 2', 'a', '# top\nb = 2'],
  ['a = 1\nb = 2', 'b', 'a = 1\n'],
  ['a = [ # list\n1] # why\n', 'a', '# list\n# why\n'],
  ['t = { a = 1, b = 2 }', 't.a', 't = { b = 2 }'],
  ['t = { a = 1, b = 2 }', 't.b', 't = { a = 1 }'],
  ['[t]\na = 1\n', 't.a', ''],
  ['[t]\na = 1\nb = 2\n', 't.a', '[t]\nb = 2\n'],
  ['a = 1\n\n[t.u]\nb = 1\n', 't.u.b', 'a = 1\n'],
  ['[t]\na = 1\n\n[u]\nb = 1\n\n[v]\nc = 1\n', 'u.b', '[t]\na = 1\n\n[v]\nc = 1\n'],
  ['[t]\n[t.u]\na = 1\n\n[v]\n', 't.u.a', '[v]\n'],
  ['# on t\n[t] # why\na = 1 # one\n', 't.a', '# on t\n# why\n# one\n'],
  ['t = { u = { a = 1 } }\nb = 1\n', 't.u.a', 'b = 1\n'],
  ['[t]\na = 1\n[v]\nb = 1\n[t.u]\nc = 1\n', 'T', '[v]\nb = 1\n'],
  ['t.a = 1\nb = 1\nt.c = [\n1, # one\n]\n', 't', 'b = 1\n# one\n'],
  ['i = { t.a = 1, b = 1, t.c = 1, t.d = 1 }', 'i.t', 'i = { b = 1 }'],
  ['a = 1\n[[t]]\nb = 1\n[t.u]\nc = 1\n[[t]]\nb = 2\n', 't', 'a = 1\n'],
  ['a = 1\n\n[t]\n', 't', 'a = 1\n'],
])('when %j loses the key %s, then all else stays', (before, key, after) => {
  expect(edited(before, 'rm', key).toString()).toBe(after);
});

test('when keys are set and removed in any order, then the file holds what a map would', () => {
  const keys = fc.constantFrom('a', 'b', 't.a', 't.u.a', 'i.a', 'i.j.a', 'd.a', 'd.e.a', 'n.m.a');
  const text = fc.string({ unit: fc.constantFrom(...'a1"\'\\#=[]{},\n\r\t é😀\x7f') });
  const file = fileWith('a.toml', '');
  const run = defaults(file);
  fc.assert(
    fc.property(fc.array(fc.tuple(keys, fc.option(text, { freq: 3 })), { maxLength: 8 }), (steps) => {
      fs.writeFileSync(file, '# one\ni = {}\nd.z = 1 # two\n[t.u] # three');
      for (const [key, value] of steps) run(...(value === null ? ['rm', key] : ['set', key, value]));
      const after = fs.readFileSync(file, 'utf8');
      for (const [key, value] of new Map(steps)) {
        expect(key.split('.').reduce((table, name) => table?.[name], parse(after)) ?? null).toBe(value);
      }
      expect(after).toMatch(/# one[^]*d\.z = 1 # two[^]*# three/);
    }),
    { ...SEED, numRuns: 100 },
  );
});

test.each([
  ['a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
])('when the file was saved with %s, then it still is', (_, encode) => {
  expect(edited(encode('# é\na = 1\n'), 'set', 'b', 'ü')).toEqual(encode('# é\na = 1\nb = "ü"\n'));
});

test.each([
  ['a = hunter2', ['set', 'b', 'x'], 'a.toml:1:5: invalid TOML'],
  [
    Buffer.from('# caf\xe9\na = 1', 'latin1'),
    ['set', 'b', 'x'],
    'a.toml:1: it holds bytes that are not valid text',
  ],
  [Buffer.from('a = "caf\xe9"', 'latin1'), ['get', 'a'], 'it holds bytes that are not valid text'],
  ['[t]\na = 1', ['set', 't', 'x'], 't is a table'],
  ['a = 1', ['set', 'a.b', 'x'], "can't be changed without changing other keys"],
  ['[[t]]\na = 1', ['set', 't.a', 'x'], "can't be changed without changing other keys"],
  ['a =\xa01', ['show'], 'no-break or invisible space'],
  ['a = 1', ['rm', 'b'], 'b is not set'],
  ['a = 1', ['get', 'b'], 'b is not set'],
  ['a = 1', ['set', 'b=hunter2', 'x'], 'a key is names joined by dots'],
])('when %j meets %j, then it is an error and nothing is touched', (content, args, message) => {
  const file = fileWith('a.toml', content);
  const { status, stderr } = defaults(file)(...args);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).not.toContain('hunter2');
  expect(fs.readFileSync(file)).toEqual(Buffer.from(content));
  expect(fs.readdirSync(path.dirname(file))).toEqual(['a.toml']);
});

describe('writing', () => {
  const modeOf = (file) => fs.statSync(file).mode & 0o777;

  test('when the file is new, then only its owner can read it, and else its mode is kept', () => {
    const file = path.join(directoryWith(), 'new/folder/a.toml');
    expect(defaults(file)('show')).toEqual({ status: 0, stdout: '', stderr: '' });
    defaults(file)('set', 'a', 'x');
    expect(modeOf(file)).toBe(0o600);
    fs.chmodSync(file, 0o664);
    const reader = fs.openSync(file, 'r');
    defaults(file)('set', 'a', 'y');
    expect(modeOf(file)).toBe(0o664);
    // The old file was replaced whole, not written over.
    expect(fs.readFileSync(reader, 'utf8')).toBe('a = "x"\n');
    fs.closeSync(reader);
  });

  test.each([{ 'real/a.toml': 'b = 1\n' }, {}])(
    'when the file is a link into %j, then the link stays',
    (files) => {
      const folder = directoryWith(files);
      const link = path.join(folder, 'link.toml');
      fs.symlinkSync('real/a.toml', link);
      defaults(link)('set', 'a', 'x');
      expect(fs.readlinkSync(link)).toBe('real/a.toml');
      expect(fs.readFileSync(link, 'utf8')).toBe(`${files['real/a.toml'] ?? ''}a = "x"\n`);
    },
  );

  test('when an old lock is in the way, then the error names it', () => {
    const folder = directoryWith({ 'a.toml.lock': '' });
    fs.utimesSync(path.join(folder, 'a.toml.lock'), 0, 0);
    expect(defaults(path.join(folder, 'a.toml'))('set', 'a', 'x').stderr).toContain(
      'a.toml.lock: an earlier edit',
    );
    expect(fs.readdirSync(folder)).toEqual(['a.toml.lock']);
  });

  test('when the path is no regular file, then it is not replaced', () => {
    expect(defaults(directoryWith())('set', 'a', 'x').stderr).toContain('not a regular file');
  });
});

describe("with the program's settings", () => {
  function app(content?, options = {}, file = inAppDir('config.toml')) {
    if (content !== undefined) fs.writeFileSync(file, content);
    const { program, run } = cli();
    const settings = addSettings(
      program,
      () => ({
        name: string('NAME'),
        n: integer('N', 0),
        loud: boolean('LOUD', false),
        limits: json('LIMITS', { isOptional: true }),
        key: group('API', () => secret('KEY', { isOptional: true })),
      }),
      options,
    );
    userDefaultsCommands(program.command('defaults'), file);
    return {
      settings,
      run: (...args) => run('defaults', ...args),
      text: () => fs.readFileSync(file, 'utf8'),
    };
  }

  test('when values are set, then each is written in the type that its getter reads', () => {
    const { run, text, settings } = app();
    for (const pair of ['name 12', 'n 12', 'loud true', 'limits.max 3']) run('set', ...pair.split(' '));
    expect(text()).toBe('name = "12"\nn = 12\nloud = true\n\n[limits]\nmax = 3\n');
    expect(settings()).toMatchObject({ name: '12', n: 12, loud: true, limits: { max: 3 } });
  });

  test('when a getter would refuse the value, then it is not written; an unknown key is, with a warning', () => {
    const { run, text } = app('');
    expect(run('set', 'n', 'hunter2').stderr).toMatch(
      /N {2}invalid {2}expected a whole number in decimal digits\.\n$/,
    );
    expect(run('set', 'nmae', 'x').stderr).toContain('Did you mean NAME?');
    expect(text()).toBe('nmae = "x"\n');
  });

  test("when the file has the app's table, then keys start below it", () => {
    const { run, text } = app('[app]\n[other]\nn = 1\n');
    run('set', 'name', 'x');
    expect(text()).toBe('[app]\nname = "x"\n[other]\nn = 1\n');
    expect([run('show').stdout, run('get', 'NAME').stdout]).toEqual(['name = "x"\n', 'x\n']);
  });

  test('when the file is one of configFiles, then the table is made, since nothing else of it is read', () => {
    const file = inAppDir('user.toml');
    const { run, settings } = app(undefined, { configFiles: [file] }, file);
    run('set', 'name', 'x');
    expect(settings().name).toBe('x');
  });

  test('when the file holds secrets, then show masks them and get wants --reveal', () => {
    const { run } = app(
      'apiKey = "hunter2"\ncopy = ["a hunter2"]\ndb = "pg://u:swordfish@h"\nday = 2024-01-31',
    );
    expect(run('show').stdout).toBe(
      'apiKey = "****"\ncopy = ["****"]\ndb = "pg://u:****@h"\nday = 2024-01-31\n',
    );
    expect(['api.key', 'copy', 'db'].map((key) => run('get', key).code)).toEqual(
      Array(3).fill('envwise.secret'),
    );
    expect(run('get', 'day').stdout).toBe('2024-01-31\n');
    expect(run('get', 'api.key', '--reveal').stdout).toBe('hunter2\n');
  });
});

test("when a key starts with the app's table, then it names the same default", () => {
  const file = fileWith('a.toml', 'name = "a"\n');
  const { program, run } = cli();
  addSettings(program, () => string('NAME', 'x'));
  userDefaultsCommands(program, file);
  expect(run('set', 'app.name', 'b')).toMatchObject({ status: 0, stderr: '' });
  expect(fs.readFileSync(file, 'utf8')).toBe('name = "b"\n');
});
