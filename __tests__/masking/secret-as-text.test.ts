import { inspect } from 'node:util';
import * as e from '../../lib';
import { BaseSettings, setting } from '../../lib/classes';
import { thrownBy } from '../helpers';

const sources = [e.values({ K: 'zq7marker', W: new e.Secret('zq7wrapped') })];
const warningsOf = (use) => e.check(() => use(e.secret('K')), { sources }).warnings;
const WARNING = { code: 'SECRET_AS_TEXT', variable: 'K', message: expect.stringMatching(/^K .*reveal/) };

test.each([
  ['a template', (key) => `Bearer ${key} ${key}`],
  ['+', (key) => 'Bearer ' + key],
  ['String', String],
  ['join', (key) => ['a', key].join(':')],
  ['URLSearchParams', (key) => new URLSearchParams({ key })],
  ['the password of a URL', (key) => Object.assign(new URL('redis://cache'), { password: key })],
  ['Headers', (key) => new Headers({ key })],
])('when a load turns a Secret into text by %s, then one warning names it and reveal', (_how, use) => {
  expect(warningsOf(use)).toEqual([WARNING]);
});

test('when the mask makes the function throw, then the warning is still given', () => {
  const onWarning = jest.fn();
  thrownBy(() => e.load(() => new URL(e.secret('K') as never), { sources, onWarning }));
  expect(onWarning.mock.calls).toEqual([[WARNING]]);
});

class AppSettings extends BaseSettings {
  @setting(e.secret) key;
  validate() {
    return inspect(this).includes('zq7') ? 'shown' : undefined;
  }
}

test.each([
  ['revealed', (key) => `Bearer ${key.reveal()}`],
  ['printed', (key) => [inspect(key), JSON.stringify(key), e.redact({ key })]],
  ['a default or a value of a source', (key) => [e.secret('X', key), e.string('W'), e.secret('W')]],
  ['in a load inside', (key) => inspect(e.load(() => ({ key, list: [key] })))],
  ['given to a class', (key) => JSON.stringify(AppSettings.load({ key }))],
])('when a Secret is %s, then nothing is said', (_how, use) => {
  expect(warningsOf(use)).toEqual([]);
});
