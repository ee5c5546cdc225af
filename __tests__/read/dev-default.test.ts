import { check, duration, environment, group, pem, secret, string, values } from '../../lib';
import { everythingIn, projectWith, runNode, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

const key = () => secret('KEY', { devDefault: 'zq7marker' });

test.each(['development', 'test', 'development ', ' test\r'])(
  'when NODE_ENV is %s, then devDefault counts, and a value still wins',
  (stage) => {
    process.env = { NODE_ENV: stage, SET: 'given' };
    expect(key().reveal()).toBe('zq7marker');
    expect(duration('A', '1s', { devDefault: '2s' })).toBe(2000);
    expect(string('SET', { devDefault: 'dev' })).toBe('given');
  },
);

test.each([undefined, '', 'production', 'staging', 'dev'])(
  'when NODE_ENV is %j, then it does not count',
  (stage) => {
    process.env.NODE_ENV = stage;
    expect(key).toThrow(/KEY is missing.* devDefault counts only where NODE_ENV is development or test/);
    expect(duration('A', '1s', { devDefault: '2s' })).toBe(1000);
  },
);

test('when a source has NODE_ENV, then it decides under any prefix or group, and else the process does', () => {
  const counts = (...sources) => check(() => group('DB', key), { sources }).ok;
  expect(counts(environment({ prefix: 'APP', env: { NODE_ENV: 'test' } }))).toBe(true);
  process.env.NODE_ENV = 'test';
  expect(counts(values({}))).toBe(true);
  expect(counts(values({ NODE_ENV: 'production' }))).toBe(false);
});

test.each(['test', 'production'])(
  'when NODE_ENV is %s, then no record or error holds a devDefault',
  (stage) => {
    process.env.NODE_ENV = stage;
    const { settings, errors } = check(() => [
      key(),
      pem('PEM', { devDefault: '-----BEGIN PRIVATE KEY-----zq7' }),
    ]);
    expect(settings[0]).toMatchObject({ hasDevDefault: true, required: true, rules: {} });
    expect(everythingIn({ settings, errors })).not.toContain('zq7');
  },
);

test("when the command sets the environment, then its NODE_ENV decides, and generated files don't hold the value", () => {
  const cwd = projectWith({
    'dev.env': 'NODE_ENV=development',
    'config.cjs': "require('envwise').secret('KEY', { devDefault: 'zq7marker' });",
  });
  const envwise = (args) =>
    runNode(['node_modules/envwise/dist/cli.cjs', ...args.split(' ')], { cwd, env: { NODE_ENV: 'test' } });
  expect(envwise('check config.cjs').status).toBe(0);
  expect(envwise('check config.cjs --isolated').status).toBe(1);
  expect(envwise('check config.cjs --isolated --dotenv dev.env').status).toBe(0);
  const { stdout } = envwise('generate env config.cjs');
  expect(stdout).toContain('KEY=');
  expect(stdout).not.toContain('zq7');
});

test.each([
  ['test', [3000, 3000, 2000]],
  ['development', [2000, 1000, 2000]],
  ['production', [1000, 1000, 1000]],
])(
  'when NODE_ENV is %s, then testDefault counts only under test, and there before devDefault',
  (stage, wanted) => {
    process.env.NODE_ENV = stage;
    const [devDefault, testDefault] = ['2s', '3s'];
    const options = [{ devDefault, testDefault }, { testDefault }, { devDefault }];
    expect(options.map((each) => duration('A', '1s', each))).toEqual(wanted);
  },
);

test('when a setting with a testDefault is missing, then the error names NODE_ENV, and nothing holds the value', () => {
  const { settings, errors } = check(() => string('A', { testDefault: 'zq7' }));
  expect(errors[0].message).toContain('testDefault counts only where NODE_ENV is test');
  expect(settings[0]).toMatchObject({ hasTestDefault: true, required: true });
  expect(everythingIn({ settings, errors })).not.toContain('zq7');
});

test('when the command meets a testDefault, then get takes it and generate tells of it', () => {
  const cwd = projectWith({ 'config.cjs': "require('envwise').string('A', { testDefault: 'zq7' });" });
  const envwise = (args) =>
    runNode(['node_modules/envwise/dist/cli.cjs', ...args.split(' ')], { cwd, env: { NODE_ENV: 'test' } });
  expect(envwise('get port A --dev-default 1 --test-default 2').stdout).toBe('2\n');
  const { stdout } = envwise('generate env config.cjs');
  expect(stdout).toContain('required outside tests');
  expect(stdout).not.toContain('zq7');
});
