import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import * as env from '../../lib';
import { addSettings, userDefaultsCommands } from '../../lib/commander';
import { fileWith } from '../helpers';
import { cli, useConfigHome } from './harness';

const inAppDir = useConfigHome();

const { privateKey, publicKey } = generateKeyPairSync('ed25519', {
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
});

function app(fn, options = {}) {
  const { program, run } = cli();
  const settings = addSettings(program, fn, { userDefaults: true, ...options });
  program.action(() => undefined);
  userDefaultsCommands(program.command('defaults'));
  function passing(...args) {
    const result = run(...args);
    expect(result).toMatchObject({ status: 0, stderr: '' });
    return result.stdout;
  }
  return { run, passing, read: (...args) => (passing(...args), settings()) };
}

describe.each([
  ['urlString', {}, 'url', 'file:./dev.db', 'file:./dev.db'],
  ['webOriginList', {}, 'origin', 'https://a.example,http://b:81', ['https://a.example', 'http://b:81']],
  ['hostPort', {}, 'host:port', '[::1]:80', { host: '::1', port: 80 }],
  [
    'hostPortList',
    { defaultPort: 9 },
    'host:port',
    '[::1]:80,k',
    [
      { host: '::1', port: 80 },
      { host: 'k', port: 9 },
    ],
  ],
  ['cidr', {}, 'cidr', '10.0.0.0/8', '10.0.0.0/8'],
  ['stringMap', {}, 'key=value', 'a.b=1.10,"c=x,y=z"', { 'a.b': '1.10', c: 'x,y=z' }],
  ['hex', {}, 'hex', '1234', new Uint8Array([0x12, 0x34])],
  ['pem', {}, 'pem', publicKey, publicKey],
  ['timeZone', {}, 'time-zone', 'Europe/Oslo', 'Europe/Oslo'],
  ['integer', { radix: 8 }, 'octal', '644', 0o644],
  ['integerList', { radix: 16 }, 'hex', '10,ff', [16, 255]],
])('%s with %j', (type, options, word, text, value) => {
  const fn = () =>
    env[type]('IT', options && Object.keys(options).length > 0 ? options : { description: 'It' });

  test('when it is given by flag, --set or defaults set, then it has the same value', () => {
    const { read, passing } = app(fn);
    expect(passing('--help')).toContain(`--it <${word}>`);
    expect([read('--it', text), read('--set', `it=${text}`)]).toEqual([value, value]);
    passing('defaults', 'set', 'it', text);
    expect([read(), passing('defaults', 'get', 'it')]).toEqual([value, `${text}\n`]);
  });

  test('when it is in a template, as a value or a default, then it loads back', () => {
    const { read, passing } = app(fn);
    const commented = app(() => env[type]('IT', value, options)).passing('--dump-config');
    for (const template of [passing('--dump-config', '--it', text), commented.replace(/^# /gm, '')]) {
      expect(read('--config', fileWith('a.toml', template))).toEqual(value);
    }
  });
});

describe('stringMap', () => {
  const labels = (options?) => app(() => env.stringMap('LABELS', {}, {}), options);

  test('when its flag is repeated, then the entries add up, and a key twice is invalid', () => {
    const { read, run, passing } = labels();
    const flags = (...texts) => texts.flatMap((text) => ['--labels', text]);
    const file = fileWith('a.toml', '[labels]\nold = "1"');
    expect(read('--config', file, ...flags('a=1,b=2', '', '{"c=": "3"}'))).toEqual({
      a: '1',
      b: '2',
      'c=': '3',
    });
    expect(run(...flags('a=1', 'a=2')).stderr).toContain('repeats the key');
    expect(run(...flags('a=1', 'hunter2')).stderr).toMatch(
      /key --labels +item 1: expected a key, = and a value\.\n$/,
    );
    expect(passing('--help')).toMatch(/--labels <key=value> +\(repeatable/);
  });

  test('when its flag is not split, then each text is one entry', () => {
    const { read } = labels({ flags: { LABELS: { split: false } } });
    expect(read('--labels', 'a=x,y', '--labels', 'b=')).toEqual({ a: 'x,y', b: '' });
  });

  test('when single keys are set, then they join the table, and one that it would refuse is not saved', () => {
    const { read, run, passing } = labels();
    passing('defaults', 'set', 'labels.a', '1.10');
    expect(run('defaults', 'set', 'labels.b.c', 'x').status).toBe(1);
    expect(read('--set', 'labels.d=007')).toEqual({ a: '1.10', d: '007' });
  });
});

test('when a table is set key by key, then a warning says so until it is whole', () => {
  const { read, run, passing } = app(() => env.hostPort('BROKER'));
  expect(run('defaults', 'set', 'broker.host', 'k').stderr).toContain('is saved, but BROKER is invalid');
  passing('defaults', 'set', 'broker.port', '9');
  expect(read()).toEqual({ host: 'k', port: 9 });
});

test("when a private key or a URL's password is given, then no output shows it", () => {
  const { run } = app(() => [
    env.pem('KEY'),
    env.urlString('DB'),
    env.urlStringList('DBS', ['mongodb://u:swordfish@a,b/c']),
    env.stringMap('MAP', { a: 'pg://u:swordfish@h' }, {}),
  ]);
  run('defaults', 'set', 'key', privateKey);
  run('defaults', 'set', 'db', 'sqlserver://h;password=swordfish');
  expect(fs.readFileSync(inAppDir('config.toml'), 'utf8')).toMatch(/PRIVATE KEY[^]*swordfish/);
  const commands = [['--help'], ['--dump-config'], ['--dump-config', '--key', privateKey], [privateKey]];
  for (const args of [
    ...commands,
    ...['show', 'get key', 'get db'].map((it) => `defaults ${it}`.split(' ')),
  ]) {
    const { stdout, stderr } = run(...args);
    expect(stdout + stderr).not.toBe('');
    expect(stdout + stderr).not.toContain(privateKey.split('\n')[1]);
    expect(stdout + stderr).not.toContain('swordfish');
  }
});

test.each(['development', 'production'])(
  'when NODE_ENV is %s, then help tells of a devDefault alike',
  (stage) => {
    process.env.NODE_ENV = stage;
    const { passing } = app(() => [
      env.string('IT', { devDefault: 'hunter2' }),
      env.duration('WAIT', '90s'),
      env.pem('CA', publicKey),
    ]);
    const help = passing('--help');
    expect(help).toContain('(env: APP_IT; has a development default) [required]');
    expect(help).toContain('default: 90s');
    expect(help).toContain('(env: APP_CA; has a default)');
    expect(help + passing('--dump-config')).not.toContain('hunter2');
  },
);

test("when a secret's default is an everyday word, then choices and other defaults still show", () => {
  const help = app(() => [
    env.secret('PASSWORD', 'app'),
    env.stringEnum('KIND', { enumValues: ['app', 'lib'] }),
    env.stringList('TAGS', ['happy', 'shop']),
  ]).passing('--help');
  expect(help).toMatch(/choices: app, lib[^]*default: happy,shop/);
});
