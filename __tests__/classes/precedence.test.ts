import fs from 'node:fs';
import { check, duration, environment, load, useSources, values } from '../../lib';
import { alias, BaseSettings, pushToEnv, secret, setting, v } from '../../lib/classes';
import { classWith, useEmptyProject } from './helpers';

useEmptyProject();

const ORDER = ['assignment', 'override', 'injection', 'environment', 'dotenv', 'initial', 'schema'];
const PAIRS = ORDER.flatMap((higher, index) => ORDER.slice(index + 1).map((lower) => [higher, lower]));

test.each(PAIRS)('when %s and %s both give a value, then the first wins', (...given) => {
  const has = (layer) => (given.includes(layer) ? layer : undefined);
  const type = classWith(setting(has('schema') ? v.string().default('schema') : v.string()), has('initial'));
  if (has('dotenv')) fs.writeFileSync('.env', 'APP_VALUE=dotenv');
  if (has('environment')) process.env.APP_VALUE = 'environment';
  if (has('override')) type.overrideForTest({ value: 'override' });
  const loaded = type.load({ value: has('injection') });
  if (has('assignment')) loaded.value = 'assignment';
  expect(loaded.value).toBe(given[0]);
});

test('when .env is read, then process.env is untouched and the origin has the line', () => {
  fs.writeFileSync('.env', '\nAPP_VALUE=file');
  const { value, settings } = check(() => classWith(setting.string()).load());
  expect(value.value).toBe('file');
  expect(settings[0].origin).toMatchObject({ file: '.env', line: 2 });
  expect(process.env).toEqual({});
});

test.each([
  [{ DOTENV_PATH: '.env.test' }, 'initial'],
  [{ DOTENV_CONFIG_PATH: '.env.test' }, 'initial'],
  [{ DOTENV_PATH: 'absent' }, 'initial'],
  [{ DOTENV_PATH: '.env.old', DOTENV_ENCODING: 'latin1' }, 'é'],
  [{ DOTENV_PATH: '' }, 'development'],
])("when dotenv's variables are %j, then only their file is read, and the value is %s", (env, wanted) => {
  fs.writeFileSync('.env', 'APP_VALUE=development');
  fs.writeFileSync('.env.test', 'OTHER=1');
  fs.writeFileSync('.env.old', 'APP_VALUE=é', 'latin1');
  Object.assign(process.env, env);
  expect(classWith(setting.string(), 'initial').load().value).toBe(wanted);
});

test('when useSources was called, then its sources stand in for the environment and .env', () => {
  fs.writeFileSync('.env', 'APP_VALUE=file');
  const type = classWith(setting.string(), 'initial');
  const restoreFirst = useSources([environment()]);
  expect(type.load().value).toBe('initial');
  process.env.APP_VALUE = 'environment';
  useSources([values({ app: { value: 'source' } })]);
  expect([type.load().value, type.load({ value: 'given' }).value]).toEqual(['source', 'given']);
  restoreFirst();
  expect(type.load().value).toBe('environment');
});

test('when a load around the class has sources, then the class reads those', () => {
  process.env.APP_VALUE = 'environment';
  const sources = [values({ APP_VALUE: 'outer' })];
  expect(load(() => classWith(setting.string()).load(), { sources }).value).toBe('outer');
});

test('when an override is cleared or a subclass loads, then the override does not apply', () => {
  const type = classWith(setting.string(), 'initial');
  class ChildSettings extends type {}
  type.overrideForTest({ value: 'override' });
  expect([type.load().value, ChildSettings.load().value]).toEqual(['override', 'initial']);
  type.clearOverride();
  expect(type.load().value).toBe('initial');
});

test('when an injected key is no field, then a warning names the nearest and not the value', () => {
  const { warnings } = check(() => classWith(setting.string(), 'a').load({ vaule: 'hunter2' }));
  expect(warnings.map(({ message }) => message)).toEqual([
    'AppSettings has no setting vaule (from injected). Did you mean value?',
  ]);
});

describe('@alias and @pushToEnv', () => {
  beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation());

  class CloudSettings extends BaseSettings {
    @pushToEnv() @alias('PROJECT') @setting.string() project = 'initial';
    @setting(v.string().optional()) @secret() @pushToEnv() token;
    @setting.number() retries = 1;

    validate() {
      return this.retries < 0 ? 'retries is negative' : undefined;
    }
  }

  test('when the alias is set, then it is read unless the conventional name is set too', () => {
    process.env.PROJECT = 'alias';
    expect(CloudSettings.load().project).toBe('alias');
    process.env.CLOUD_PROJECT = 'conventional';
    expect(CloudSettings.load().project).toBe('conventional');
    expect(process.env.PROJECT).toBe('conventional');
  });

  test('when values are pushed, then they go to the alias, else the conventional name', () => {
    CloudSettings.load({ token: 'hunter2' });
    expect(process.env).toEqual({ PROJECT: 'initial', CLOUD_TOKEN: 'hunter2' });
  });

  test('when a class loads again, then what it pushed does not outrank .env or outlive an injection', () => {
    CloudSettings.load({ token: 'hunter2' });
    fs.writeFileSync('.env', 'CLOUD_PROJECT=file');
    expect(CloudSettings.load()).toEqual({ project: 'file', retries: 1 });
    expect(process.env).toEqual({ PROJECT: 'file' });
    process.env.PROJECT = 'changed';
    expect(CloudSettings.load().project).toBe('changed');
  });

  test('when a load fails, then the environment stays as it was', () => {
    CloudSettings.load({ project: 'first' });
    expect(() => CloudSettings.load({ project: 'second', retries: 'x' })).toThrow('CLOUD_RETRIES');
    expect(() => CloudSettings.load({ project: 'third', retries: -1 })).toThrow('retries is negative');
    expect(process.env).toEqual({ PROJECT: 'first' });
  });

  const pushing = (decorator) =>
    class AppSettings extends BaseSettings {
      @decorator @pushToEnv() value;
    };

  test.each([
    [setting.boolean(), false, 'false'],
    [setting.date(), new Date(0), '1970-01-01T00:00:00.000Z'],
    [setting.array(), ['a', 'b,c'], 'a,"b,c"'],
    [setting.object(), { a: 1 }, '{"a":1}'],
    [setting(duration), 90_000, '90s'],
    [setting(v.union([v.number(), v.object({ a: v.number() })])), { a: 1 }, '{"a":1}'],
  ])('when a typed value is pushed, then it is text that reads back (%#)', (decorator, value, text) => {
    pushing(decorator).load({ value });
    expect(process.env.APP_VALUE).toBe(text);
    expect(classWith(decorator).load().value).toEqual(value);
  });

  test('when a transformed value is pushed, then the next load does not transform it again', () => {
    process.env.APP_VALUE = '2';
    const type = pushing(setting(v.number().transform((seconds) => seconds * 1000)));
    expect([type.load().value, type.load().value, process.env.APP_VALUE]).toEqual([2000, 2000, '2000']);
  });

  test('when a value cannot be a variable, then pushing it is refused', () => {
    expect(() => pushing(setting.string()).load({ value: 'a\0b' })).toThrow("APP_VALUE can't be written");
  });
});

test('when .env is a directory, then it is skipped', () => {
  fs.mkdirSync('.env');
  expect(classWith(setting.string(), 'initial').load().value).toBe('initial');
});

test('when a load around it has a given record, then .env is not read', () => {
  fs.writeFileSync('.env', 'APP_VALUE=file');
  const type = classWith(setting.string(), 'initial');
  expect(load(() => type.load(), { sources: [environment({ env: {} })] }).value).toBe('initial');
});
