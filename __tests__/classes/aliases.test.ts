import fs from 'node:fs';
import { check, environment, values } from '../../lib';
import { alias, BaseSettings, pushToEnv, secret, setting } from '../../lib/classes';
import { everythingIn } from '../helpers';
import { useEmptyProject } from './helpers';

useEmptyProject();

class CloudSettings extends BaseSettings {
  @setting.string() @secret() @alias('TOKEN') @alias('OLD_TOKEN') token = 'initial';
  @setting.number() @alias('PORT') port = 1;
}
const warningsOf = (given = undefined, options = {}) =>
  check(() => CloudSettings.load(given), options).warnings;

test('when an alias and the conventional name differ, then a warning names both and the winner, and no value', () => {
  process.env = { CLOUD_TOKEN: 'hunter1', TOKEN: 'hunter1', OLD_TOKEN: 'hunter2' };
  const warnings = warningsOf();
  expect(warnings).toMatchObject([{ code: 'ALIAS_CONFLICT', variable: 'CLOUD_TOKEN' }]);
  expect(warnings[0].message).toMatch(/^CLOUD_TOKEN .* OLD_TOKEN .* CLOUD_TOKEN wins/);
  expect(everythingIn(warnings)).not.toContain('hunter');
});

test('when the alias is in a higher source, then the warning says that it wins', () => {
  fs.writeFileSync('.env', 'CLOUD_PORT=2');
  process.env.PORT = '3';
  expect(warningsOf()[0].message).toMatch(/\.env:1.* PORT wins/);
});

test('when a class loads again and again, then the warning is printed once', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  process.env = { CLOUD_PORT: '2', PORT: '3' };
  expect([CloudSettings.load().port, CloudSettings.load().port]).toEqual([2, 2]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('CLOUD_PORT wins')]]);
});

test.each([
  ['they agree', { CLOUD_PORT: '2', PORT: ' 2 ' }],
  ['the alias is empty', { CLOUD_PORT: '2', PORT: '' }],
  ['only the alias is set', { PORT: '3' }],
  ['an injected value outranks both', { CLOUD_PORT: '2', PORT: '3' }, { port: 4 }],
])('when %s, then nothing is said', (_when, env, given = undefined) => {
  process.env = env;
  expect(warningsOf(given)).toEqual([]);
});

test('when a typed value and a text agree, then nothing is said', () => {
  process.env.PORT = '2';
  expect(warningsOf(undefined, { sources: [values({ CLOUD_PORT: 2 }), environment()] })).toEqual([]);
});

test('when the alias holds only what the class pushed, then nothing is said', () => {
  class AppSettings extends BaseSettings {
    @setting.string() @alias('NAME') @pushToEnv() name = 'initial';
  }
  AppSettings.load();
  process.env.APP_NAME = 'changed';
  expect(check(() => AppSettings.load()).warnings).toEqual([]);
});
