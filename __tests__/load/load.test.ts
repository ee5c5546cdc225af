import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import {
  boolean,
  check,
  environment,
  explain,
  group,
  host,
  integer,
  json,
  load,
  port,
  SettingsError,
  string,
  stringEnum,
  stringList,
  url,
  useSources,
  values,
} from '../../lib';
import { discover } from '../../lib/survey/branches';
import { describeWhen } from '../../lib/survey/conditions';
import { thrownBy, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

const variablesOf = (error) => error.errors.map((item) => item.variable);

test('when several settings are bad, then one error lists them in aligned lines', () => {
  process.env = { PORT: 'x', DB_HOST: 'db:1' };
  const error = thrownBy(() =>
    load(() => [port('PORT'), group('DB', () => [host('HOST'), string('PASSWORD')])]),
  );
  expect(error).toBeInstanceOf(SettingsError);
  expect(error.message.split('\n')).toEqual([
    '3 problems in the settings:',
    '  PORT         invalid  environment  expected a port from 0 to 65535.',
    '  DB_HOST      invalid  environment  expected a host name or IP address. Leave out the port. Or read both with hostPort.',
    '  DB_PASSWORD  missing               expected text.',
  ]);
  expect(error.stack.split('\n')[4]).toContain('load.test.ts');
});

test("when a failed getter's result is used, then the rest still runs", () => {
  const fn = () => [url('A').hostname, stringList('B')[0].length, json('C')['a'].b.map(String), string('D')];
  expect(variablesOf(thrownBy(() => load(fn)))).toEqual(['A', 'B', 'C', 'D']);
});

test('when the function throws after a failure, then the failure is the error', () => {
  const error = thrownBy(() => load(() => JSON.parse(string('A'))));
  expect(variablesOf(error)).toEqual(['A']);
  expect(error.message).toMatch(/may be more/);
});

test('when the function throws by itself, then that passes through and no state is left', () => {
  const own = new Error('own');
  const fail = () =>
    group('X', () => {
      throw own;
    });
  expect(thrownBy(() => load(fail, { sources: [values({ A: 'inner' })] }))).toBe(own);
  expect(thrownBy(() => string('A')).variable).toBe('A');
});

test('when the function is asynchronous, then it is a TypeError, after a failure too', () => {
  expect(() => load(async () => 1)).toThrow(TypeError);
  expect(() => load(async () => string('A'))).toThrow(TypeError);
  expect(() => group('A', async () => 1)).toThrow(TypeError);
});

test('when an option is unknown, then the nearest is named', () => {
  expect(() => load(() => 1, { source: [] } as never)).toThrow(/Did you mean sources/);
  expect(() => load(() => 1, { sources: [{}] as never })).toThrow(/array of sources/);
});

test('when a load succeeds, then its objects and arrays are frozen copies', () => {
  const fallback = ['a'];
  const config = load(() => ({ deep: { list: stringList('A', fallback) } }));
  expect(config).toStrictEqual({ deep: { list: ['a'] } });
  expect([config, config.deep, config.deep.list].every(Object.isFrozen)).toBe(true);
  expect(Object.isFrozen(fallback)).toBe(false);
});

describe('nested loads', () => {
  test('when the inner load has no sources, then it uses those of the outer', () => {
    const config = load(() => load(() => string('A')), { sources: [values({ A: 'outer' })] });
    expect(config).toBe('outer');
  });

  test('when the inner load has sources, then the outer goes on with its own', () => {
    const inner = () => load(() => string('A'), { sources: [values({ A: 'inner' })] });
    expect(load(() => [inner(), string('A')], { sources: [values({ A: 'outer' })] })).toEqual([
      'inner',
      'outer',
    ]);
  });

  test('when the inner load fails, then the outer error has the problems of both', () => {
    const error = thrownBy(() => load(() => [string('A'), load(() => string('B')), string('C')]));
    expect(variablesOf(error)).toEqual(['A', 'B', 'C']);
  });

  test('when an inner failure is handled, then the outer load passes', () => {
    const fn = () => [check(() => string('A')).ok, thrownBy(() => load(() => string('B'))).code];
    expect(load(fn)).toEqual([false, 'SETTINGS_INVALID']);
  });
});

describe('validate', () => {
  test('when a setting failed, then it is not run', () => {
    const validate = jest.fn();
    expect(check(() => string('A'), { validate }).ok).toBe(false);
    expect(validate).not.toHaveBeenCalled();
  });

  test.each([
    [() => 'too few', ['too few']],
    [() => ['one', 'two'], ['one', 'two']],
    [() => false, ['The settings failed validate().']],
    [
      () => {
        throw new Error('thrown');
      },
      ['thrown'],
    ],
    [() => undefined, []],
    [() => true, []],
  ])('when it gives a verdict, then the errors are %#', (validate, messages) => {
    expect(check(() => integer('A', 1), { validate }).errors.map((error) => error.message)).toEqual(messages);
  });
});

describe('records', () => {
  test('when check fails, then it gives each status and no value', () => {
    process.env = { SET: '1', BAD: 'x' };
    const result = check(() => [
      integer('SET'),
      integer('DEFAULT', 1),
      integer('UNSET', { isOptional: true }),
      integer('MISSING'),
      integer('BAD'),
    ]);
    expect(result).toMatchObject({ ok: false, value: undefined });
    expect(result.settings.map((record) => record.status)).toEqual([
      'set',
      'default',
      'unset',
      'missing',
      'invalid',
    ]);
  });

  test('when a result is explained, then a record has the default, the rules and the losers', () => {
    process.env.DB_PORT = '3';
    const sources = [values({ db: { port: 1 } }, 'first'), values({ DB_PORT: '2' }, 'second'), environment()];
    const config = load(
      () => group('DB', () => ({ port: port('PORT', 5, { minValue: 1, description: 'd' }) })),
      { sources },
    );
    expect(explain(config)).toEqual([
      {
        name: 'DB_PORT',
        type: 'port',
        status: 'set',
        default: 5,
        required: false,
        secret: false,
        group: 'DB',
        description: 'd',
        rules: { minValue: 1 },
        origin: { source: 'environment', key: 'DB_PORT' },
        overridden: [
          { source: 'second', key: 'DB_PORT' },
          { source: 'first', key: 'db.port' },
        ],
      },
    ]);
    expect(() => explain({ ...config })).toThrow(TypeError);
  });

  test('when unknownKeys is given, then values that nothing read are reported', () => {
    const sources = [values({ prot: 1 })];
    expect(check(() => port('PORT', 1), { sources }).warnings).toEqual([]);
    expect(() => load(() => port('PORT', 1), { sources, unknownKeys: 'error' })).toThrow(
      /prot\. Did you mean PORT/,
    );
  });
});

test('when useSources is called, then top-level getters and loads use them until restored', () => {
  const restore = useSources([values({ A: 'given' })]);
  expect([string('A'), load(() => string('A'))]).toEqual(['given', 'given']);
  restore();
  expect(string('A', 'restored')).toBe('restored');
});

test('when settings stand behind conditions, then discover names each condition', () => {
  const { settings, complete } = discover(() => [
    boolean('MAIL', false) && [url('SMTP'), boolean('TLS', false) && string('CERT')],
    stringEnum('STORE', 'disk', { enumValues: ['disk', 's3', 'tape'] }) === 's3'
      ? string('BUCKET')
      : string('DIR'),
  ]);
  expect(complete).toBe(true);
  expect(
    Object.fromEntries(settings.map(({ reading, when }) => [reading.setting.name, describeWhen(when)])),
  ).toEqual({
    MAIL: '',
    STORE: '',
    SMTP: 'MAIL is true',
    TLS: 'MAIL is true',
    CERT: 'MAIL is true and TLS is true',
    BUCKET: 'STORE is s3',
    DIR: 'STORE is disk or STORE is tape',
  });
});

test('when very many settings are missing, then all are listed and only the first 50 search for a near name', () => {
  const names = Array.from({ length: 60 }, (_, index) => `WORKERS_${index}`);
  process.env = Object.fromEntries(names.map((name) => [name.toLowerCase(), '1']));
  const { errors } = check(() => names.map((name) => integer(name)));
  expect(errors.map((error) => error.variable)).toEqual(names);
  expect(errors.findLastIndex((error) => error.message.includes('misspelling'))).toBe(49);
});

test('when a SettingsError is printed, then each problem shows once', () => {
  const error = thrownBy(() => load(() => string('ONCE')));
  expect(inspect(error).match(/ONCE +(?:is )?missing/g)).toHaveLength(1);
});

test("when a group's prefix ends in an underscore, then it is not doubled", () => {
  process.env = { DB_HOST: 'x' };
  expect(group('DB_', () => string('HOST', 'default'))).toBe('x');
});

test("when a source's get is async, then that is a TypeError and not an unset value", () => {
  const sources = [{ name: 'remote', get: async () => undefined }] as never;
  expect(() => load(() => string('A', 'default'), { sources })).toThrow(/must be synchronous/);
});

test('when the default is given as an option, then the error says where it goes', () => {
  expect(() => port('A', { default: 1 } as never)).toThrow(/second argument/);
});

test('when a later getter reads the near name, in the same load or an enclosing one, then it is not suggested', () => {
  process.env = { DB_HOSTS: 'a', REGON: 'eu' };
  const missing = () => [string('DB_HOST'), string('REGION')];
  for (const first of [missing, () => load(missing)]) {
    const { errors } = check(() => [first(), string('DB_HOSTS')]);
    expect(errors.map(({ message }) => message)).toEqual([
      'DB_HOST is missing: expected text.',
      'REGION is missing: expected text. REGON is set: is that a misspelling?',
    ]);
  }
});

test.each(
  ['', ' ', undefined, null, 0, true, [], Object.create(null), new Error(), new SettingsError([])].map(
    (x) => [x],
  ),
)('when validate throws %p, then the load fails', (thrown) => {
  const validate = () => {
    throw thrown;
  };
  expect(check(() => 1, { validate }).errors).toMatchObject([{ code: 'VALIDATION_FAILED' }]);
});

test.each(
  [new Error(), runInNewContext('new RangeError("")'), new DOMException(''), [undefined, new Error()]].map(
    (x) => [x],
  ),
)('when validate returns %p, then the load fails', (returned) =>
  expect(check(() => 1, { validate: () => returned }).errors).toMatchObject([
    { code: 'VALIDATION_FAILED', message: 'The settings failed validate().' },
  ]),
);
