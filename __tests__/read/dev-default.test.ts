import { check, duration, environment, group, pem, secret, string, values } from '../../lib';
import { everythingIn, projectWith, runNode, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

const key = () => secret('KEY', { devDefault: 'zq7marker' });

test.each(['development', 'test'])(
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
    expect(key).toThrow(/KEY is missing/);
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
