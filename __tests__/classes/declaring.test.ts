import { check, explain, group, integer, load, SettingsError, string, values } from '../../lib';
import { alias, BaseSettings, devOnly, isValidationError, secret, setting, v } from '../../lib/classes';
import { thrownBy } from '../helpers';
import { classWith, useEmptyProject } from './helpers';

useEmptyProject();

const namesOf = (type) => check(() => type.load()).settings.map(({ name }) => name);

describe('names', () => {
  class FooBarSettings extends BaseSettings {
    @setting.string() apiKey = 'a';
    @setting.string() baseURL = 'b';
    @setting.string() s3Bucket = 'c';
  }

  test('when the class ends in Settings, then its name is unsplit and the fields are split', () => {
    expect(namesOf(FooBarSettings)).toEqual(['FOOBAR_API_KEY', 'FOOBAR_BASE_URL', 'FOOBAR_S3_BUCKET']);
  });

  test.each([
    ['MY_APP', 'MY_APP_PORT'],
    ['MY_APP_', 'MY_APP_PORT'],
    ['', 'PORT'],
  ])('when the prefix is %j, then the name is %s', (prefix, name) => {
    class Minified extends BaseSettings {
      static prefix = prefix;
      @setting.number() port = 1;
    }
    expect(namesOf(Minified)).toEqual([name]);
    expect(Minified.load({ port: 2 }).port).toBe(2);
  });

  test('when a class is loaded in a group, then the group comes first and injection still works', () => {
    process.env.EU_FOOBAR_API_KEY = 'eu';
    const loaded = group('EU', () => FooBarSettings.load({ baseURL: 'given' }));
    expect(loaded).toEqual({ apiKey: 'eu', baseURL: 'given', s3Bucket: 'c' });
  });

  test('when there is neither suffix nor prefix, then load says why', () => {
    class Smtp extends BaseSettings {
      @setting.string() host = 'a';
    }
    expect(() => Smtp.load()).toThrow(/^Smtp has no prefix.*Settings.*static prefix/);
  });

  test('when there are no fields, then load says why', () => {
    class EmptySettings extends BaseSettings {}
    expect(() => EmptySettings.load()).toThrow('EmptySettings has no fields');
  });

  test('when two fields have one name, then load names both', () => {
    class AppSettings extends BaseSettings {
      @setting.string() apiKey = 'a';
      @setting.string() api_key = 'b';
    }
    expect(() => AppSettings.load()).toThrow('apiKey and api_key both name API_KEY');
  });
});

describe('subclasses', () => {
  class DbSettings extends BaseSettings {
    @setting.string() @alias('PGHOST') host = 'localhost';
    @setting.string() @secret() password = 'parent-pass';
  }
  class ReplicaSettings extends DbSettings {
    @alias('STANDBY') host = 'standby';
    @setting(v.string().min(3)) password = 'child-pass';
    @setting.number() lag = 5;
  }

  test('when a subclass adds and changes fields, then it has its own names and the parent is as it was', () => {
    expect(explain(ReplicaSettings.load())).toMatchObject([
      { name: 'REPLICA_HOST', default: 'standby', aliases: ['STANDBY', 'PGHOST'] },
      { name: 'REPLICA_PASSWORD', secret: true },
      { name: 'REPLICA_LAG' },
    ]);
    expect(explain(DbSettings.load())).toMatchObject([
      { name: 'DB_HOST', default: 'localhost', aliases: ['PGHOST'] },
      { name: 'DB_PASSWORD' },
    ]);
  });

  test('when the parent has a static prefix, then a subclass inherits it', () => {
    class Parent extends DbSettings {
      static prefix = 'PG';
    }
    class ChildSettings extends Parent {}
    expect(namesOf(ChildSettings)).toEqual(['PG_HOST', 'PG_PASSWORD']);
  });
});

describe('misuse', () => {
  test.each([
    ['no schema or getter', () => setting('text'), '@setting takes'],
    ['options for a schema', () => setting(v.string(), { secret: true }), '@setting takes'],
    ['an argument that would be ignored', () => setting.array(v.number()), 'no arguments'],
    ['a schema for the items', () => setting.array(v.number()), '@setting(v.array(…))'],
    ['a shape without schemas', () => setting.object({ port: Number }), 'a schema for each key'],
    ['an empty alias', () => alias(''), '@alias takes'],
    ['no parentheses', () => classWith(secret), 'with parentheses'],
    ['no @setting', () => classWith(secret()).load(), 'AppSettings.value has a decorator, but no @setting'],
    ['an unknown option', () => classWith(setting(integer, { minvalue: 1 })).load(), 'minValue'],
    ['a promise of values', () => classWith(setting.string()).load(Promise.resolve({})), 'Await'],
    ['load without its class', () => (0, classWith(setting.string()).load)(), 'on its class'],
  ])('when there is %s, then it is refused', (_what, fn, message) => {
    expect(thrownBy(fn)).toMatchObject({ name: 'TypeError', message: expect.stringContaining(message) });
  });

  test('when a decorator is on a static, private or computed member, then it is refused', () => {
    const message = 'goes on an instance field';
    class Static extends BaseSettings {}
    expect(() => setting.string()(Static, 'host')).toThrow(message);
    expect(() => secret()(Static.prototype, 'url', { get: () => '' })).toThrow(message);
    for (const context of [{ static: true }, { private: true }, { kind: 'getter' }, { name: Symbol() }]) {
      expect(() => setting.string()(undefined, { kind: 'field', name: 'a', ...context })).toThrow(message);
    }
  });
});

describe('errors', () => {
  class RangeSettings extends BaseSettings {
    @setting.number() low;
    @setting.number() high = 10;
    @setting.string() @secret() token = 'hunter2-token';

    validate() {
      if (this.low > this.high) throw new Error(`low is above high for ${this.token}`);
    }
  }

  test('when several fields are bad, then one error lists them, starts at the caller, and validate does not run', () => {
    process.env.RANGE_HIGH = '12abc';
    const validate = jest.spyOn(RangeSettings.prototype, 'validate');
    const error = thrownBy(() => RangeSettings.load());
    expect(error).toBeInstanceOf(SettingsError);
    expect(isValidationError(error)).toBe(true);
    expect(error.errors).toMatchObject([
      { variable: 'RANGE_LOW', code: 'ENV_VARIABLE_MISSING' },
      { variable: 'RANGE_HIGH', code: 'ENV_VARIABLE_INVALID' },
    ]);
    expect(error.stack).not.toContain('12abc');
    expect(error.stack.split('\n').find((line) => line.includes(' at '))).toContain('declaring.test.ts');
    expect(validate).not.toHaveBeenCalled();
  });

  test('when validate throws, then it is a validation error without the secret', () => {
    const error = thrownBy(() => RangeSettings.load({ low: 11 }));
    expect(isValidationError(error)).toBe(true);
    expect(error.message).toContain('low is above high for ****');
  });

  test('when validate is async, then it is refused', () => {
    jest.spyOn(RangeSettings.prototype, 'validate').mockResolvedValue(undefined);
    expect(() => RangeSettings.load({ low: 1 })).toThrow('must be synchronous');
  });

  test('when an error is of another kind, then it is no validation error', () => {
    expect([new Error('x'), undefined, { errors: [] }].map(isValidationError)).toEqual([false, false, false]);
  });

  test('when a class fails inside load, then its errors join the others', () => {
    const sources = [values({})];
    const error = thrownBy(() => load(() => [RangeSettings.load(), string('OTHER')], { sources }));
    expect(error.errors.map(({ variable }) => variable)).toEqual(['RANGE_LOW', 'OTHER']);
  });
});

test('when fields are recorded, then each has its type, default and required flag', () => {
  class AppSettings extends BaseSettings {
    @setting(v.number().int().min(1).describe('Workers').default(5)) workers;
    @setting(v.enum(['a', 'b'])) mode;
    @setting(v.array(v.date()).optional()) days;
    @setting(v.object({ a: v.string() })) table;
    @devOnly() @setting.boolean() debug = false;
  }
  expect(check(() => AppSettings.load()).settings).toMatchObject([
    { type: 'integer', default: 5, required: false, description: 'Workers', group: 'APP' },
    { type: 'enum', required: true, rules: { enumValues: ['a', 'b'] } },
    { type: 'dateList', required: false, status: 'unset' },
    { type: 'json', required: true },
    { type: 'boolean', default: false, devOnly: true },
  ]);
});
