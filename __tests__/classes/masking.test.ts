import { inspect } from 'node:util';
import { load, Secret, secret as secretGetter, string } from '../../lib';
import { BaseSettings, createSettingsProxy, secret, setting } from '../../lib/classes';
import { everythingIn } from '../helpers';
import { classWith, useEmptyProject } from './helpers';

useEmptyProject();

class DbSettings extends BaseSettings {
  @setting.string() host = 'localhost';
  @secret() @setting.string() password = 'hunter2';

  get url() {
    return `postgres://app:${this.password}@${this.host}`;
  }
}

test('when an instance is printed, then secrets are masked, and reading gives the real values', () => {
  const db = DbSettings.load();
  expect(JSON.stringify(db)).toBe('{"host":"localhost","password":"****"}');
  expect(inspect(db)).toBe("DbSettings { host: 'localhost', password: '****' }");
  expect(db).toBeInstanceOf(DbSettings);
  expect(db.url).toBe('postgres://app:hunter2@localhost');
});

test.each([
  ['a proxy', () => createSettingsProxy({ db: DbSettings })],
  ['a spread proxy', () => ({ ...createSettingsProxy({ db: DbSettings }) })],
  ['the result of load', () => load(() => ({ db: DbSettings.load() }))],
  ['a later load', () => ((db) => load(() => ({ db })))(DbSettings.load())],
  [
    'another instance',
    () => Object.assign(classWith(setting.number(), 1).load(), { all: [DbSettings.load()] }),
  ],
  ['an instance that new made', () => new DbSettings()],
  ['a copy', () => Object.assign(Object.create(DbSettings.prototype), DbSettings.load())],
  ['a field that was built from it', () => Object.assign(DbSettings.load(), { host: 'x-hunter2-x' })],
  ['the secret option', () => classWith(setting(string, { secret: true }), 'hunter2').load()],
  ['the secret getter', () => classWith(setting(secretGetter), 'hunter2').load()],
  ['an injected Secret', () => classWith(setting.string()).load({ value: new Secret('hunter2') })],
  ['the password of a URL', () => classWith(setting.string(), 'redis://a:hunter2@b').load()],
])('when a secret is in %s, then no output shows it', (_where, make) => {
  const shown = everythingIn(make());
  expect(shown).not.toContain('hunter2');
  expect(shown).toContain('****');
});

test('when a secret is assigned after loading, then it is read back and masked, in a result around it too', () => {
  const config = load(() => ({ db: DbSettings.load() }));
  config.db.password = 'rotated-pass';
  expect(config.db.url).toContain('rotated-pass');
  expect(everythingIn(config) + everythingIn(config.db)).not.toContain('rotated-pass');
});

test('when secrets are not text, then they are masked whole, also after a change inside', () => {
  class KeySettings extends BaseSettings {
    @setting.number() @secret() pin = 4711;
    @setting.array() @secret() tokens = ['first'];
    @setting.object() @secret() account = { key: 'k' };
  }
  const keys = KeySettings.load();
  keys.tokens.push('second');
  expect(JSON.parse(JSON.stringify(keys))).toEqual({ pin: '****', tokens: '****', account: '****' });
  expect(JSON.stringify(keys.account)).toBe('{"key":"k"}');
});

test('when a class has its own toJSON, then what it gives is masked', () => {
  class OwnSettings extends DbSettings {
    toJSON() {
      return { ...super.toJSON(), line: `pass=${this.password}` };
    }
  }
  expect(JSON.stringify(OwnSettings.load())).toBe('{"host":"localhost","password":"****","line":"****"}');
});

test('when validate prints the instance, then it is masked already', () => {
  let shown;
  class LoudSettings extends classWith(setting(string, { secret: true }), 'hunter2') {
    validate() {
      shown = inspect(this);
    }
  }
  LoudSettings.load();
  expect(shown).toBe("LoudSettings { value: '****' }");
});
