import { parse } from 'dotenv';
import { runNode } from '../../helpers';
import { commandIn, moduleOf } from '../run';

const written = (stdout) => Object.fromEntries(Object.entries(parse(stdout)).filter(([, value]) => value));

describe.each([
  ['process.loadEnvFile();', ''],
  ["require('dotenv').config({ path: '.env' });", ''],
  ['', ' --dotenv .env'],
])('with a key from %s%s', (load, flag) => {
  const envwise = commandIn({
    'a.cjs': moduleOf(`${load} const key = process.env.STRIPE;
      e.string('PAY_KEY', key); e.string('PAY', key); e.string('START', key?.slice(0, 5)); e.port('P', 80);
      e.string('ABOUT', 'a', { example: key, description: 'Like ' + key, enumValues: ['a', key ?? 'b'] });`),
    '.env': 'STRIPE=zq7_live',
  });

  test.each(['generate env', 'generate json', 'check --format json'])(
    'when it is %s, then the key is not in it',
    (args) => {
      const { stdout } = envwise(`${args} a.cjs${flag}`);
      expect(stdout).toMatch(/PAY_KEY[^]*80/);
      expect(stdout).not.toContain('zq7');
    },
  );
});

test('when defaults are computed from any input, then only the constant ones are written', () => {
  const envwise = commandIn({
    'a.cjs': moduleOf(`const os = require('node:os'), fs = require('node:fs'), MB = 1024 * 1024, HOST = 'db';
      const port = e.port('PORT', 3000), name = e.string('NAME', 'shop'), live = e.boolean('LIVE', false);
      const stage = e.stringEnum('STAGE', 'a', { enumValues: ['a', 'b', 'c'] });
      e.bytes('LIMIT', 8 * MB); e.string('HOST', HOST + ':1');
      e.string('BASE_URL', 'http://localhost:' + port); e.url('RO', e.url('DB')); e.string('UP', name.toUpperCase());
      e.integer('LEAST', Math.min(port, 4)); e.integer('WORKERS', live ? 8 : 1); e.boolean('THIRD', stage === 'c');
      e.string('OR', e.string('UNSET', { isOptional: true }) ?? 'x'); e.string('LOUD', e.string('MISSING').toUpperCase());
      e.bytes('MEMORY', os.totalmem()); e.string('WHO', os.userInfo().username); e.integer('FEW', Math.min(os.cpus().length, 2));
      e.string('SYSTEM', process.platform); e.integer('YEAR', new Date().getFullYear()); e.string('BIN', process.env.PATH);
      e.string('FOLDER', require('node:path').basename(process.cwd())); e.string('ZONE', Intl.DateTimeFormat().resolvedOptions().timeZone);
      e.string('FILED', JSON.parse(fs.readFileSync('data.json')).a); e.string('RAN', require('child_process').execSync('echo a').toString());
      e.load(() => e.string('IN_LOAD', e.host('INNER', 'h') + '/a'));`),
    'data.json': '{ "a": "zq7filed" }',
  });
  expect(written(envwise('generate env a.cjs').stdout)).toEqual({
    ...{ PORT: '3000', NAME: 'shop', LIVE: 'false', STAGE: 'a' },
    ...{ LIMIT: '8MiB', HOST: 'db:1', INNER: 'h' },
  });
});

test.each([
  ['generate env', (stdout) => Object.keys(written(stdout))],
  [
    'check --format json',
    (stdout) => JSON.parse(stdout).settings.flatMap((record) => ('default' in record ? record.name : [])),
  ],
])('when a default depends on what is not set or not there, then %s leaves it out', (args, namesIn) => {
  const envwise = commandIn({
    'abc/a.cjs':
      moduleOf(`const fs = require('node:fs'), { env } = process, isLive = env.NODE_ENV === 'production';
      e.string('OR', process.env.UNSET ?? 'x'); e.integer('COUNT', Number(env.N) || 1); e.boolean('LIVE', isLive);
      e.string('ZONE', process.env.CLOUD === 'aws' ? 'a' : 'b'); e.boolean('IN_CI', 'CI_NAME' in env);
      e.string('BIND', fs.existsSync('marker') ? '0.0.0.0' : 'localhost'); e.string('FIRST', fs.readdirSync('abc')[0] ?? '');
      e.boolean('COLOUR', Boolean(process.stdout.isTTY)); e.integer('HEAP', require('v8').getHeapStatistics().heap_size_limit);
      e.boolean('ASKS', Boolean(process.stdin.isTTY)); e.boolean('TESTING', env.NODE_ENV === 'test');
      e.boolean('OTHER_CLOUD', process.env.CLOUD === 'gcp');
      const HOST = 'db'; e.string('HOST', HOST); e.string('SELF', process.env.SELF ?? 'x');
      e.load(() => e.string('BUCKET', 'app-' + e.stringEnum('STAGE', 'a', { enumValues: ['a', 'b'] })));`),
  });
  expect(namesIn(envwise(`${args} abc/a.cjs`).stdout)).toEqual(['HOST', 'STAGE']);
});

test('when a default is taken from the state of a file, then it is left out', () => {
  const envwise = commandIn({
    'a.mjs': `import * as e from 'envwise'; import fs, { statSync } from 'node:fs'; import fsp from 'node:fs/promises';
      const works = (fn) => { try { fn(); return true; } catch { return false; } }, HOST = 'db';
      e.boolean('ABSENT', Boolean(statSync('none', { throwIfNoEntry: false }))); e.boolean('THERE', works(() => statSync('data')));
      e.boolean('OPEN', await fsp.access('none').then(() => true, () => false)); e.boolean('LISTED', fs.existsSync('data'));
      e.bytes('SIZE', statSync('data').size); e.boolean('IS_FILE', fs.lstatSync('data').isFile());
      e.string('AGE', (await fsp.stat('data')).mtime.toISOString()); e.string('HOST', HOST + ':1');`,
    data: 'abc',
  });
  expect(written(envwise('generate env a.mjs').stdout)).toEqual({ HOST: 'db:1' });
});

test("when a default is the short name of the project's folder, then it is left out", () => {
  const { cwd } = commandIn({
    'api/a.cjs': moduleOf("e.port('P', 1); e.string('APP', require('path').basename(process.cwd()));"),
  });
  const { stdout } = runNode(['../node_modules/envwise/dist/cli.cjs', 'generate', 'env', 'a.cjs'], {
    cwd: `${cwd}/api`,
  });
  expect(written(stdout)).toEqual({ P: '1' });
});

test('when a default is built from another setting, then it is left out, and one built from constants is written', () => {
  const envwise = commandIn({
    'a.cjs': moduleOf(`const HOST = 'db', port = e.port('PORT', 80); if (port !== 80) throw new Error('no');
      e.string('HOST', HOST); e.duration('WAIT', 30 * 1000, { description: HOST }); e.port('NEXT', port + 1);
      const KB = 1024
      const MB = KB *
        KB; const AFTER = 1 +
        port; e.bytes('SIZE', 8 * MB); e.port('AFTER', AFTER);`),
  });
  expect(written(envwise('generate env a.cjs').stdout)).toEqual({
    PORT: '80',
    HOST: 'db',
    WAIT: '30s',
    SIZE: '8MiB',
  });
});

test.each(['generate env', 'generate markdown', 'generate k8s', 'generate json', 'check --format json'])(
  'when a name looks like a credential, then %s has no default for it, and hides no enum member',
  (args) => {
    const { stdout } = commandIn({
      'a.cjs':
        moduleOf(`e.string('API_KEY', 'zq7'); e.integer('ADMIN_PIN', 4711); e.duration('TOKEN_TTL', 7000); e.secret('DB_PASSWORD', 'postgres');
        e.stringEnum('DRIVER', 'postgres', { enumValues: ['postgres', 'mysql'] });`),
    })(`${args} a.cjs`);
    expect(stdout).not.toMatch(/zq7|4711/);
    expect(stdout).toMatch(/7s|7000/);
    expect(stdout).toMatch(/postgres"?,\s+"?mysql/);
  },
);
