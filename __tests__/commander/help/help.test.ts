import { boolean, duration, group, integer, secret, string, stringEnum, url } from '../../../lib';
import { addSettings } from '../../../lib/commander';
import { fileWith } from '../../helpers';
import { cli, useConfigHome } from '../harness';

useConfigHome();

function help(fn, args = [], options = {}) {
  const { program, run } = cli();
  addSettings(program, fn, options);
  const result = run('--help', ...args);
  expect(result.status).toBe(0);
  return { ...result, text: result.stdout.replace(/ +/g, ' ') };
}

test('when required settings are missing, then help still shows group, type, choices, variable and default', () => {
  const { text } = help(() => [
    stringEnum('MODE', { enumValues: ['a', 'b'], description: 'How' }),
    group('DB', () => group('POOL', () => duration('IDLE', 90_000))),
    secret('KEY'),
  ]);
  expect(text).toContain('--mode <choice> How (choices: a, b; env: APP_MODE) [required]\n');
  expect(text).toContain(
    'Db pool options:\n --db-pool-idle <duration> (env: APP_DB_POOL_IDLE; default: 90s)\n',
  );
  expect(text).toContain('Secrets:\n KEY (text; env: APP_KEY) [required]\n');
});

test('when a file is named after --help, then its values are the defaults, behind a condition too', () => {
  const fn = () => [integer('N'), boolean('MAIL', false) && string('FROM', 'a')];
  const { text } = help(fn, ['--config', fileWith('a.toml', 'n = 5\nfrom = "b"'), '--n', '6']);
  expect(text).toContain('(env: APP_N; default: 5)\n');
  expect(text).toContain('(env: APP_FROM; default: b) [only when MAIL is true]\n');
});

test('when secrets or variables are set, then help shows neither them nor text built from them', () => {
  process.env.APP_NAME = 'hunter2';
  const file = fileWith('a.toml', 'key = "hunter2"\ndb = "pg://u:hunter2@h"');
  const { stdout, stderr } = help(
    () => [
      string('DIR', `/${string('NAME')}`),
      string('HEADER', `Bearer ${secret('KEY').reveal()}`),
      string('PIN', 'hunter2', { secret: true }),
      url('DB'),
    ],
    ['--config', file],
    { flags: { KEY: true } },
  );
  expect(stdout + stderr).not.toMatch(/hunter2|default:|stand-in/);
});

test.each([
  ['n = "hunter2"', 'N  invalid'],
  ['n = hunter2', 'invalid TOML'],
])('when the file holds %j, then help warns and shows the declared default', (content, warning) => {
  const { text, stderr } = help(() => integer('N', 1), ['--config', fileWith('a.toml', content)]);
  expect(text).toContain('default: 1)');
  expect(stderr).toContain(warning);
  expect(stderr).not.toContain('hunter2');
});

test('when a value holds control characters, then help escapes them', () => {
  const { text } = help(() => string('A'), ['--config', fileWith('a.toml', 'a = "x\\u001b[2Jy"')]);
  expect(text).toContain('default: x\\u001b[2Jy');
});

test('when the environment is not read, then help names no variable', () => {
  expect(help(() => integer('N', 1), [], { envPrefix: null }).text).toContain('--n <integer> (default: 1)\n');
});

test('when a default is computed from a number, then help shows it only while that number is known', () => {
  const fn = () => [integer('ADMIN_PORT', integer('PORT') + 1), integer('N', 2)];
  expect(help(fn).text.match(/default: \d+/g)).toEqual(['default: 2']);
  expect(help(fn, ['--config', fileWith('a.toml', 'port = 80')]).text).toContain(
    'APP_ADMIN_PORT; default: 81',
  );
});
