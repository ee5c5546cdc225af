import fs from 'node:fs';
import * as envwise from '../../lib';
import revive from '../fixtures/revive.cjs';
import { everythingIn, thrownBy, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

const ERRORS = {
  missing: envwise.EnvVariableMissingError,
  invalid: envwise.EnvVariableInvalidError,
  misuse: TypeError,
};

const linesOf = (name) =>
  fs.readFileSync(`${__dirname}/../fixtures/${name}.jsonl`, 'utf8').trim().split('\n');

test.each(['getters', 'deployed-values'].flatMap(linesOf))('%s', (line) => {
  const item = JSON.parse(line, revive);
  if (item.value !== null) process.env.CASE = item.value;
  const call = () => envwise[item.getter]('CASE', item.default, item.options);
  if (item.warns !== undefined) {
    const { value, warnings } = envwise.check(call);
    expect(value.reveal?.() ?? value).toBe(item.expect);
    return expect(warnings.map(({ message }) => message)).toEqual(
      item.warns ? [expect.stringMatching(item.warns)] : [],
    );
  }
  if (!item.error) return expect(call()).toEqual(item.expect);
  const error = thrownBy(call);
  expect(error).toBeInstanceOf(ERRORS[item.error]);
  expect(error.message).toContain('CASE');
  expect(error.message).toMatch(new RegExp(item.says ?? '', 'i'));
  if (item.value?.length >= 8) expect(everythingIn(error)).not.toContain(item.value);
});

describe('call forms', () => {
  test('when the second of two arguments is a plain object, then it is the options', () => {
    expect(envwise.string('A', { isOptional: true })).toBeUndefined();
    expect(envwise.integer('A', undefined, { isOptional: true })).toBeUndefined();
  });

  test('when a default is given, then it is returned as it is', () => {
    const list = [' a '];
    expect(envwise.stringList('A', list, { minItems: 3 })).toBe(list);
    expect(envwise.json('A', { a: 1 }, {})).toEqual({ a: 1 });
    expect(envwise.json('A', { a: 1 }, undefined)).toEqual({ a: 1 });
    expect(envwise.json('A', null)).toBeNull();
  });

  test.each([{}, { retries: 1 }])(
    'when json gets %j as second argument, then a TypeError says why',
    (value) => {
      expect(() => envwise.json('A', value)).toThrow(/third argument/);
    },
  );

  test('when hostPort gets a host and a port as second argument, then they are the default', () => {
    expect(envwise.hostPort('A', { host: 'cache', port: 1 })).toEqual({ host: 'cache', port: 1 });
    expect(envwise.hostPort('A', { isOptional: true })).toBeUndefined();
  });

  test('when stringMap has a default, then it needs the third argument', () => {
    expect(envwise.stringMap('A', { a: '1' }, {})).toEqual({ a: '1' });
    expect(() => envwise.stringMap('A', { a: '1' } as never)).toThrow(/third argument/);
  });

  test("when an amount's default is text, then it is read with the getter's options, in lists too", () => {
    expect(envwise.duration('A', '30', { unit: 's' })).toBe(30_000);
    expect(envwise.bytesList('A', ['1kb', 5], { base: 1000 })).toEqual([1000, 5]);
  });

  test('when process.env is replaced, then the next call sees the new one', () => {
    process.env = { A: '1' };
    expect(envwise.integer('A')).toBe(1);
    process.env = { A: '2' };
    expect(envwise.integer('A')).toBe(2);
  });

  test.each(['constructor', '__proto__', 'toString'])(
    'when the name is %s, then it is only a name',
    (name) => {
      expect(envwise.string(name, 'unset')).toBe('unset');
    },
  );

  test('when a secret has a default, then that is wrapped too', () => {
    expect(envwise.secret('A', 'dev').reveal()).toBe('dev');
    expect(envwise.secret('A', { isOptional: true })).toBeUndefined();
  });
});

describe('options', () => {
  test.each([
    ['string', { optional: true }, /unknown option optional.*isOptional/],
    ['string', { minLength: 3, maxLength: 2 }, /minLength is greater than maxLength/],
    ['stringList', { minItems: 3, maxItems: 2 }, /minItems/],
    ['string', { match: '^a' }, /match must be a RegExp/],
    ['string', { isOptional: 'yes' }, /isOptional must be true or false/],
    ['integer', { minValue: '5' }, /minValue must be of the getter's own type/],
    ['duration', { minValue: 'soon' }, /minValue is invalid: expected a duration/],
    ['duration', { minValue: '1m', maxValue: '9s' }, /minValue is greater than maxValue/],
    ['duration', { minValue: '1', unit: 'y' }, /unit must be/],
    ['bytes', { devDefault: 'lots' }, /devDefault is invalid/],
    ['string', { unit: 'x' }, /unit must be/],
    ['integer', { delimiter: 5 }, /delimiter must be/],
    ['integer', { radix: 2 }, /radix must be 8 or 16/],
    ['hexList', { minBytes: 2, maxBytes: 1 }, /minBytes is greater/],
    ['hostPort', { defaultPort: 70_000 }, /defaultPort/],
    ['stringMap', { quote: 'ab' }, /quote must be one character/],
    ['json', { schema: {} }, /Standard Schema/],
    ['date', { maxValue: new Date(NaN) }, /maxValue/],
    ['date', { timeZone: 'CET' }, /timeZone must be utc or local/],
    ['stringList', { delimiter: '"' }, /delimiter and quote/],
    ['stringList', { delimiter: '' }, /delimiter must be/],
    ['stringEnum', { enumValues: [1] }, /enumValues must be strings/],
    ['custom', { description: 'x' }, /parse or schema/],
    ['string', { aliases: 'OLD' }, /aliases must be an array/],
  ])('when %s gets %o, then it is a TypeError even with the variable unset', (getter, options, message) => {
    const error = thrownBy(() => envwise[getter]('A', undefined, options));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(message);
  });

  test("when an option doesn't apply, then it is ignored", () => {
    process.env.A = '5';
    expect(envwise.integer('A', { minLength: 9, delimiter: '"', match: /x/ })).toBe(5);
    expect(envwise.string('A', { minValue: 9, maxValue: 1, minItems: 4 })).toBe('5');
  });

  test('when a deprecated name is used, then it warns once and names the new one', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    process.env.OLD_NAME = 'hidden-value';
    for (let i = 0; i < 2; i++)
      expect(envwise.string('A', { deprecatedAliases: ['OLD_NAME'] })).toBe('hidden-value');
    expect(warn.mock.calls).toEqual([['envwise: OLD_NAME (from environment) is deprecated. Use A.']]);
    warn.mockRestore();
  });
});

describe('errors', () => {
  test('when a list item is bad, then the error has the code, the origin and the index', () => {
    process.env.A = '1,2,x';
    expect(thrownBy(() => envwise.integerList('A'))).toMatchObject({
      name: 'EnvVariableInvalidError',
      code: 'ENV_VARIABLE_INVALID',
      variable: 'A',
      index: 2,
      origin: { source: 'environment', key: 'A' },
    });
  });

  test.each(['DATABSE_URL', 'database_url', 'DATABASE_URL '])(
    'when %j is set, then the hint names it',
    (near) => {
      process.env[near] = 'x';
      expect(() => envwise.url('DATABASE_URL')).toThrow(`${near} is set`);
    },
  );

  test('when only an unrelated name is set, then there is no hint', () => {
    process.env = { HOST: 'x', NODE_1_PORT: '1' };
    expect(thrownBy(() => envwise.port('PORT')).message).toBe('PORT is missing: expected a port number.');
    expect(thrownBy(() => envwise.port('NODE_2_PORT')).hint).toBeUndefined();
  });

  test('when a getter has read the near name, then there is no hint', () => {
    process.env.CART_RATE = '1';
    expect(thrownBy(() => envwise.string('CART_NAME')).hint).toMatch(/CART_RATE/);
    envwise.float('CART_RATE');
    expect(thrownBy(() => envwise.string('CART_NAME')).hint).toBeUndefined();
  });

  test('when the variable is empty, then the missing error says so, with description and example', () => {
    process.env.A = ' ';
    expect(thrownBy(() => envwise.port('A', { description: 'Where to listen', example: 80 })).message).toBe(
      'A is missing: expected a port number. It is set but empty, which counts as unset. About: Where to listen. Example: 80',
    );
  });

  test.each([undefined, { nope: 1 }])(
    "when a getter throws, then the stack starts at the caller's line",
    (options) => {
      const frame = thrownBy(() => envwise.string('A', undefined, options as never)).stack.split('\n')[1];
      expect(frame).toContain('getters.test.ts');
    },
  );

  test('when a second copy of the library is loaded, then instanceof holds across both', () => {
    jest.resetModules();
    const other = require('../../lib');
    const error = thrownBy(() => other.string('A'));
    expect(other.EnvVariableError).not.toBe(envwise.EnvVariableError);
    expect(error).toBeInstanceOf(envwise.EnvVariableMissingError);
    expect(error).toBeInstanceOf(envwise.EnvVariableError);
    expect(error).not.toBeInstanceOf(envwise.EnvVariableInvalidError);
    expect(error).not.toBeInstanceOf(class extends envwise.EnvVariableMissingError {});
    expect(thrownBy(() => envwise.load(() => [other.string('A'), envwise.string('B')])).errors).toHaveLength(
      2,
    );
  });

  test.each(['string', 'stringList', 'json', 'url'])(
    'when a value is past 1 MiB, then %s refuses it',
    (getter) => {
      process.env.A = 'é'.repeat(2 ** 19 + 1);
      expect(() => envwise[getter]('A')).toThrow(/1 MiB/);
    },
  );

  test('when a value is exactly 1 MiB, then it is read', () => {
    process.env.A = 'x'.repeat(2 ** 20);
    expect(envwise.string('A')).toHaveLength(2 ** 20);
  });
});

test.each([
  ['integer', 'min', 'Did you mean minValue?'],
  ['date', 'maximum', 'Did you mean maxValue?'],
  ['string', 'max', 'Did you mean maxLength?'],
  ['hex', 'min', 'Did you mean minBytes?'],
  ['portList', 'min', 'Did you mean minValue or minItems?'],
  ['string', 'choices', 'Did you mean enumValues?'],
  ['string', 'optional', 'Did you mean isOptional?'],
  ['string', 'required', 'Did you mean isOptional?'],
  ['string', 'desc', 'Did you mean description?'],
  ['string', 'pattern', 'Did you mean match?'],
  ['stringList', 'separator', 'Did you mean delimiter?'],
  ['url', 'protocols', 'Did you mean acceptedProtocols?'],
  ['string', 'defaultValue', 'the second argument'],
  ['string', 'env', 'Known: '],
])("when %s gets another library's option %s, then the error says %j", (getter, option, advice) => {
  expect(thrownBy(() => envwise[getter]('A', undefined, { [option]: 1 }))).toMatchObject({
    code: 'UNKNOWN_OPTION',
    message: expect.stringContaining(advice),
  });
});

describe('a TypeScript enum', () => {
  enum Level {
    Warn = 1,
    Error,
  }
  enum Swapped {
    A = 'B',
    B = 'c',
  }

  test.each([
    ['integerEnum', 'Warn', { enumValues: Level }, 1],
    ['enum', 'error', { enumValues: Level, ignoreCase: true }, 2],
    ['integerEnumList', 'Error, 1', { enumValues: Level }, [2, 1]],
    ['stringEnum', 'A', { enumValues: Swapped }, 'B'],
    ['stringEnum', 'B', { enumValues: Swapped }, 'B'],
    ['stringEnum', 'b', { enumValues: Swapped, ignoreCase: true }, 'B'],
  ])('when %s reads %s, then a name counts, after the values', (getter, text, options, wanted) => {
    process.env.A = text;
    expect(envwise[getter]('A', options)).toEqual(wanted);
  });

  test.each([
    ['warn', 'Upper and lower case count'],
    ['constructor', 'one of 1, 2. Or give a name: Warn, Error.'],
  ])('when the text is %s, then the error says %j', (text, words) => {
    process.env.A = text;
    expect(() => envwise.integerEnum('A', { enumValues: Level })).toThrow(words);
  });
});

test.each(
  [
    ['urlString', 'https://shop.example/a|b'],
    ['urlString', 'https://sh|op.example'],
    ['urlString', 'postgres://app:p|w@db/shop'],
    ['urlString', 'sqlite:./a|b.db'],
    ['urlString', 'jdbc:oracle:thin:@db|1'],
    ['urlString', 'sqlserver://db;user=a|b'],
    ['url', 'https://shop.example/a|b'],
    ['webOrigin', 'https://sh|op.example'],
    ['host', 'd|b.example'],
    ['host', '/run/d|b.sock', { allowSocket: true }],
    ['hostPort', 'd|b:80'],
    ['email', 'a|b@shop.example'],
    ['cidr', '10.0.|0.0/8'],
    ['timeZone', 'Europe/|Berlin'],
  ].map(([getter, text, options]) => ({ getter, text: text as string, options })),
)(
  'when $getter reads $text with an invisible character at the bar, then the error names the cause',
  ({ getter, text, options }) => {
    const read = (character) => {
      process.env.A = text.replace('|', character);
      return envwise[getter as string]('A', options);
    };
    expect(read('')).toBeDefined();
    for (const character of '\u200b\u200e\xad\xa0\ufeff\u2060\u202c\u2009\u034f\u3164\x7f\u{e0001}')
      expect(() => read(character)).toThrow('invisible character');
  },
);
