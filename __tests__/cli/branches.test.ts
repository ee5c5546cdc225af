import fs from 'node:fs';
import { workload } from './deploy/manifests';
import { commandIn, moduleOf } from './run';

/** Runs the command, and counts the processes in which it ran the module. */
function counting(files, peers = []) {
  const counter =
    "if (/cli-child/.test(process.argv[1])) require('fs').appendFileSync(__dirname + '/runs', '.');";
  const envwise = commandIn({ ...files, 'count.cjs': counter }, peers);
  return (args, env = {}) => {
    fs.writeFileSync(`${envwise.cwd}/runs`, '');
    const result = envwise(args, { ...env, NODE_OPTIONS: `--require ${envwise.cwd}/count.cjs` });
    return { ...result, runs: fs.readFileSync(`${envwise.cwd}/runs`, 'utf8').length };
  };
}

const conditionsIn = ({ stdout }) =>
  Object.fromEntries(JSON.parse(stdout).settings.flatMap(({ name, when }) => (when ? [[name, when]] : [])));

describe('with no getter behind a condition', () => {
  const envwise = counting(
    {
      'a.cjs': moduleOf(`const stage = e.string('STAGE', 'dev'), live = e.boolean('LIVE', false);
      e.integer('N', live ? 8 : require('os').cpus().length); e.boolean('SECURE', stage === 'production');
      if (live) console.log('live'); e.url('A'); e.url('B');`),
      'k.yaml': workload('env: [{ name: STAGE, valueFrom: { secretKeyRef: { name: absent, key: K } } }]'),
    },
    ['yaml'],
  );

  test.each(['generate env', 'check --complete --format json', 'check --k8s k.yaml', 'explain'])(
    'when the command is %s, then the module runs once',
    (args) =>
      expect(envwise(`${args} a.cjs`)).toMatchObject({
        runs: 1,
        status: args.startsWith('generate') ? 0 : 1,
      }),
  );
});

test('when the switches of a load are booleans and enums, then its branches take no further process', () => {
  const envwise = counting({
    'a.cjs': moduleOf(
      `e.load(() => e.boolean('MAIL', false) && [e.url('SMTP'), e.boolean('TLS', false) && e.string('CA')]);`,
    ),
  });
  expect(envwise('check a.cjs --complete')).toMatchObject({
    runs: 1,
    stdout: 'note     3 settings are switched off.\nOK: 1 setting, 0 errors, 0 warnings.\n',
  });
  const generated = envwise('generate json a.cjs');
  expect([generated.runs, conditionsIn(generated).CA]).toEqual([1, 'MAIL is true and TLS is true']);
});

describe.each([
  ['at top level', (code) => `(() => { ${code} })();`],
  ['in a load', (code) => `e.load(() => { ${code} });`],
])('with conditions %s', (_, wrap) => {
  const envwise = counting({
    'drivers.cjs': moduleOf(
      "exports.s3 = () => e.string('BUCKET');\nexports.disk = () => e.string('FOLDER', 'd');",
    ),
    'a.cjs':
      moduleOf(`const { s3, disk } = require('./drivers.cjs'); const flag = (name) => e.boolean(name, false);
      function sentry(dsn) { if (!dsn) return; return e.float('RATE'); }
      ${wrap(`e.string('KAFKA_URL', { isOptional: true }) && e.string('KAFKA_BROKER');
        if (e.string('STAGE', 'dev') === 'production') e.url('CDN'); else e.port('DEV_PORT', 1);
        const a = flag('A'), b = flag('B'); if (a && b) e.url('BOTH');
        ({ s3, disk })[e.stringEnum('STORE', 'disk', { enumValues: ['disk', 's3'] })]();
        if (e.stringList('FEATURES', []).includes('search')) e.url('SEARCH');
        sentry(e.string('SENTRY', ''));`)}`),
  });

  test('when a document is generated, then each setting has its condition', () => {
    const result = envwise('generate json a.cjs');
    expect(result.stderr).toBe('');
    expect(conditionsIn(result)).toEqual({
      KAFKA_BROKER: 'KAFKA_URL is set',
      CDN: 'STAGE is production',
      DEV_PORT: 'STAGE is not production',
      BOTH: 'A is true and B is true',
      BUCKET: 'STORE is s3',
      FOLDER: 'STORE is disk',
      SEARCH: 'FEATURES has search',
      RATE: 'SENTRY is set',
    });
  });

  test('when it is checked, then those that are off pass --complete and stay in the JSON', () => {
    const { status, stdout } = envwise('check a.cjs --complete --format json');
    const { notReached, switchedOff } = JSON.parse(stdout);
    expect([status, switchedOff]).toEqual([0, ['RATE', 'KAFKA_BROKER', 'CDN', 'BOTH', 'SEARCH', 'BUCKET']]);
    expect(notReached).toContainEqual({ name: 'BUCKET', file: 'drivers.cjs', line: 2 });
  });
});

test('when many drivers are switched off, then one further run tells, and one line stands under the error', () => {
  const drivers = [...'ABCDEF'].map(
    (name) => `if (e.boolean('${name}', false)) [e.url('${name}_URL'), e.port('${name}_PORT')];`,
  );
  const result = counting({ 'a.cjs': moduleOf(`e.url('DB'); ${drivers.join('\n')}`) })('check a.cjs');
  expect(result.runs).toBe(2);
  expect(result.stdout).toMatch(/^error +DB .*\nnote +12 settings are switched off\.\nFailed/);
});

describe('with drivers that a switch, a wrapper and a list choose', () => {
  const envwise = counting({
    'a.cjs': moduleOf(`const flag = (name) => e.boolean(name, false), auth = e.stringList('LOGINS', []);
      switch (e.string('STORE', 'disk')) { case 'disk': break; case 's3': e.string('BUCKET'); break; default: throw new Error('no'); }
      const oauth = (name) => e.group(name, () => e.string('ID'));
      if (auth.includes('github')) oauth('GITHUB');
      flag('OTHER');
      if (e.string('CACHE', 'none') === 'redis')
        flag('TLS') && e.string('CA');`),
  });

  test('when a document is generated, then each change takes one run, and a refused value leaves no doubt', () => {
    const result = envwise('generate json a.cjs');
    expect([result.stderr, result.runs]).toEqual(['', 6]);
    expect(conditionsIn(result)).toEqual({
      BUCKET: 'STORE is s3',
      GITHUB_ID: 'LOGINS has github',
      TLS: 'CACHE is redis',
      CA: 'CACHE is redis and TLS is true',
    });
  });

  test('when it is checked, then the changes share their runs', () => {
    const { status, runs } = envwise('check a.cjs --complete');
    expect(status).toBe(0);
    expect(runs).toBeLessThan(5);
  });
});

test('when a loop has many switches, then the setting behind each is generated', () => {
  const code = "for (const name of 'ABCDEFGHI') if (e.boolean(`${name}_ON`, false)) e.url(`${name}_URL`);";
  const result = counting({ 'a.cjs': moduleOf(code) })('generate json a.cjs');
  expect([Object.keys(conditionsIn(result)).length, result.runs]).toEqual([9, 10]);
});

test('when a file is loaded only under a condition, then its settings are generated with that', () => {
  const envwise = counting({
    'a.mjs':
      "import { boolean, load } from 'envwise';\nconst config = load(() => ({ on: boolean('ON', false) }));\nif (config.on) await import('./b.mjs');",
    'b.mjs': "import { url } from 'envwise'; url('B');",
  });
  expect(conditionsIn(envwise('generate json a.mjs'))).toEqual({ B: 'ON is true' });
});

test('when a branch of a load exits, then the first run stands', () => {
  const code = "e.load(() => e.boolean('ON', false) && [process.exit(3), e.url('U')]);";
  expect(counting({ 'a.cjs': moduleOf(code) })('check a.cjs').stdout).toMatch(/U was not reached.\nOK/);
});

test('when a variable under the prefix is near a setting, and nothing reads it, then that is a warning', () => {
  const code =
    "e.load(() => e.url('PAY_API_URL', { isOptional: true }), { sources: [e.environment({ prefix: 'SHOP' })] });";
  const env = { SHOP_PAYAPI_URL: 'zq7', SHOP_UNRELATED: '1', PAYAPI_URL: '1' };
  expect(counting({ 'a.cjs': moduleOf(code) })('check a.cjs --strict', env)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^warning +environment: no getter reads SHOP_PAYAPI_URL\. Did you mean SHOP_PAY_API_URL\?\nFailed/,
    ),
  });
});

test.each([
  [
    "const when = (on, read) => (on ? read() : 0); when(e.boolean('S3', false), () => e.url('URL'));",
    'S3 is true',
  ],
  [
    `function feature(name, read) { return e.boolean(name + '_ON', false) && read(); }
    feature('MAIL', () => 1);
    feature('S3', () => e.url('URL'));`,
    'S3_ON is true',
  ],
  [
    "class S3 { url = e.url('URL'); } const Store = e.boolean('S3', false) ? S3 : Object; new Store();",
    'S3 is true',
  ],
  [
    "[{ on: e.boolean('S3', false), read: () => e.url('URL') }].filter((x) => x.on).map((x) => x.read());",
    'S3 is true',
  ],
  [
    "const all = new Map([['s3', () => e.url('URL')]]); all.get(e.stringEnum('KIND', 'a', { enumValues: ['a', 's3'] }))?.();",
    'KIND is s3',
  ],
  ["const all = { s3: () => e.url('URL'), disk() {} }; all[e.string('KIND', 'disk')]();", 'KIND is s3'],
  ["e.string('HOSTS', { isOptional: true })?.split(',').map(() => e.url('URL'));", 'HOSTS is set'],
])('when a function is handed on or chosen, as in %s, then it is switched off', (code, when) => {
  const envwise = commandIn({ 'a.cjs': moduleOf(code) });
  expect(envwise('check a.cjs --complete').stdout).toMatch(/^note +1 setting is switched off.\nOK/);
  expect(conditionsIn(envwise('generate json a.cjs'))).toEqual({ URL: when });
});

test.each([
  'let kept; function get() { if (!kept) kept = read(); return kept; } get();',
  'let kept; function get() { if (kept) return kept; kept = read(); return kept; } get();',
  'function once(fn) { let kept; return () => { if (!kept) kept = fn(); return kept; }; } once(read)();',
])('when settings are read once and kept, as in %s, then that is no condition', (code) => {
  const read = "const read = () => e.load(() => ({ a: e.boolean('A', false), b: e.boolean('B', false) }));";
  expect(counting({ 'a.cjs': moduleOf(read + code) })('generate env a.cjs')).toMatchObject({
    runs: 1,
    stderr: '',
  });
});

test('when a text chooses from a table, then only its other keys are tried', () => {
  const code =
    "const all = { s3: () => e.url('URL'), disk: () => e.string('DIR') }; all[e.string('KIND', 'disk')]();";
  expect(counting({ 'a.cjs': moduleOf(code) })('generate env a.cjs')).toMatchObject({ runs: 2, stderr: '' });
});
