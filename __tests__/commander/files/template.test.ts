import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { z } from 'zod';
import * as env from '../../../lib';
import { addSettings, presetCommands } from '../../../lib/commander';
import { path as pathSetting } from '../../../lib/node';
import { directoryWith, fileWith, SEED } from '../../helpers';
import { cli, useConfigHome } from '../harness';

const inAppDir = useConfigHome();

function app(fn, options = {}) {
  const { program, run } = cli();
  const settings = addSettings(program, fn, options);
  program.action(() => undefined);
  function passing(...args) {
    const result = run(...args);
    expect(result).toMatchObject({ status: 0, stderr: '' });
    return result.stdout;
  }
  const read = (...args) => (passing(...args), settings());
  return { program, run, read, dump: (...args) => passing('--dump-config', ...args) };
}

const DEFAULTS = {
  string: '007',
  integer: -3,
  float: 1e21,
  boolean: true,
  port: 80,
  bigint: 2n ** 70n,
  duration: 90_500,
  bytes: 3072,
  date: new Date('2024-01-31T10:00:00Z'),
  url: new URL('https://example.com/a'),
  regex: /a\/"b/i,
  base64: new Uint8Array([0, 255]),
  json: { a: [1, null] },
  stringList: ['a,b', ' c', '"'],
  durationList: [1000, 0],
  integerList: [],
};

test.each(Object.entries(DEFAULTS))(
  'when the default of %s is uncommented, then it loads back',
  (type, value) => {
    const template = app(() => env[type]('IT', value, { description: 'One\nit = 1' })).dump();
    const file = fileWith('a.toml', template.replace(/^# /gm, ''));
    expect(app(() => env[type]('IT')).read('--config', file)).toEqual(value);
  },
);

test('when a flag holds any text, then the template gives it back', () => {
  const { dump, read } = app(() => env.string('IT', { trim: false }));
  const file = fileWith('a.toml', '');
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      fc.pre(text.trim() !== '' && !text.includes('\ufffd'));
      fs.writeFileSync(file, dump('--it', text));
      expect(read('--config', file)).toBe(text);
    }),
    SEED,
  );
});

test('when a template is saved in any place that config is read from, then it loads', () => {
  const folder = directoryWith();
  const { program, dump, read } = app(() => env.group('DB', () => env.integer('N')));
  presetCommands(program.command('presets'), { folder });
  const file = path.join(folder, 'mine.toml');
  fs.writeFileSync(file, dump('--db-n', '4'));
  expect([read('--config', file), read('--config', 'mine')]).toEqual([4, 4]);
  process.env.APP_SETTINGS = file;
  expect(read()).toBe(4);
  delete process.env.APP_SETTINGS;
  fs.renameSync(file, inAppDir('config.toml'));
  expect(read()).toBe(4);
});

test.each([{}, { section: null }, { section: 'tool.my app' }, { nestedDelimiter: '__' }])(
  'when a group has the name of a setting and the options are %j, then both load back',
  (options) => {
    const { dump, read } = app(
      () => [
        env.boolean('MAIL'),
        env.group('MAIL', () => env.integer('N')),
        env.group('myDb', () => env.integer('poolSize')),
      ],
      options,
    );
    const template = dump('--mail', '--mail-n', '1', '--my-db-pool-size', '2');
    expect(read('--config', fileWith('a.toml', template))).toEqual([true, 1, 2]);
  },
);

test('when values pass through a parser, a schema or a relative path, then the template gives the same', () => {
  const { dump, read } = app(() => [
    env.custom('A', { parse: (text) => ({ text }) }),
    env.json('B', { schema: z.object({ n: z.number(), m: z.number() }).transform(({ n, m }) => n + m) }),
    env.json('C'),
    env.customList('D', { parse: (text) => [text] }),
    pathSetting('E'),
  ]);
  const file = fileWith('a.yaml', 'a: 1.10\nb: { n: 1 }\nc: [null]\nd: [007, x]\ne: out');
  const args = ['--config', file, '--set', 'b.m=2'];
  const wanted = [{ text: '1.10' }, 3, [null], [['007'], ['x']], path.join(path.dirname(file), 'out')];
  expect(read(...args)).toEqual(wanted);
  expect(read('--config', fileWith('a.toml', dump(...args)))).toEqual(wanted);
});

test('when secrets and variables are set, then the template holds none, and says what it left out', () => {
  process.env.APP_NAME = 'hunter2';
  const template = app(() => [
    env.string('NAME'),
    env.secret('KEY'),
    env.url('DB'),
    env.secret('PIN', 'hunter2'),
  ]).dump('--set', 'key=hunter2', '--db', 'pg://u:swordfish@h');
  expect(template).not.toMatch(/hunter2|swordfish/);
  expect(template.match(/its value is left out/g)).toHaveLength(2);
});

test('when a value would be lost, then --dump-config says so', () => {
  const { run } = app(() => env.integer('N'));
  expect(run('--dump-config', '--n', 'x')).toMatchObject({ status: 1, stdout: '' });
  expect(run('--dump-config', '--set', 'm=1')).toMatchObject({ status: 1, stdout: '' });
  expect(run('--dump-config', '--config', fileWith('a.toml', 'm = 1')).stderr).toContain('no getter reads m');
});

test("when it follows a subcommand, then that one's flags count, its argument may lack, and no action runs", () => {
  const { program, dump } = app(() => env.integer('A', 1));
  const action = jest.fn();
  addSettings(program.command('group').command('sub <needed>').action(action), () => env.integer('B'));
  program.command('plain').action(action);
  expect(dump('group', 'sub', '--b', '2')).toMatch(/^# a = 1$[^]*^b = 2$/m);
  expect(dump('plain')).toContain('# a = 1');
  expect(action).not.toHaveBeenCalled();
});
