import * as envwise from '../../lib';
import { check, environment, group, json, load, string, values } from '../../lib';
import { configFile, dotenvFile, secretsDir } from '../../lib/node';
import { directoryWith, fileWith } from '../helpers';

const MAKERS = {
  values: (data) => values(data),
  environment: (env) => environment({ env }),
  dotenvFile: (data) =>
    dotenvFile(
      fileWith(
        '.env',
        Object.entries(data)
          .map((pair) => pair.join('='))
          .join('\n'),
      ),
    ),
  configFile: (data) => configFile(fileWith('a.json', JSON.stringify(data))),
  secretsDir: (data) => secretsDir(directoryWith(data)),
};
const PAIRS = Object.keys(MAKERS).flatMap((earlier) => Object.keys(MAKERS).map((later) => [earlier, later]));

describe.each(PAIRS)('%s, then %s', (earlier, later) => {
  test.each(
    [
      ['both are set, then the later wins', { A: 'early' }, { A: 'late' }, 'late'],
      ['only the earlier is set, then it beats the default', { A: 'early' }, {}, 'early'],
      ['the later is empty, then the earlier wins', { A: 'early' }, { A: '' }, 'early'],
      ['the later has an alias, then it beats the main name', { A: 'early' }, { B: 'late' }, 'late'],
      ['one source has both names, then the main name wins', {}, { A: 'main', B: 'alias' }, 'main'],
      ['the main name is empty, then the alias wins', { A: 'early' }, { A: '', B: 'alias' }, 'alias'],
      ['an alias and a deprecated one are set, then the alias wins', {}, { C: 'old', B: 'alias' }, 'alias'],
      ['none is set, then the default stands', {}, {}, 'default'],
      [
        'empty counts, then it beats the earlier',
        { A: 'early' },
        { A: '' },
        '',
        { treatEmptyAsNotPresent: false },
      ],
    ].map(([title, first, second, wanted, options]) => ({ title, first, second, wanted, options })),
  )('when $title', ({ first, second, wanted, options }) => {
    const fn = () =>
      string('A', 'default', { aliases: ['B'], deprecatedAliases: ['C'], ...(options as object) });
    expect(check(fn, { sources: [MAKERS[earlier](first), MAKERS[later](second)] }).value).toBe(wanted);
  });
});

test('when there is a prefix and a group, then the name gets both and an alias neither', () => {
  const sources = [environment({ prefix: 'APP', env: { APP_DB_HOST: 'a', PGUSER: 'b' } })];
  const fn = () => group('DB', () => [string('HOST'), string('USER', { aliases: ['PGUSER'] })]);
  expect(load(fn, { sources })).toEqual(['a', 'b']);
  expect(() => load(() => string('PORT'), { sources })).toThrow('Set APP_PORT.');
});

test("when a source is the user's own, then its origin and problem are used", () => {
  const vault = {
    name: 'vault',
    get: (key) => ({ value: 'x', origin: { source: 'vault', key }, problem: 'it is sealed' }),
  };
  expect(check(() => string('A'), { sources: [vault] }).errors[0].message).toBe(
    'A is invalid (from vault): it is sealed.',
  );
});

describe('values', () => {
  const read = (getter, value, options = {}) =>
    load(() => envwise[getter]('A', undefined, options), { sources: [values({ a: value })] });

  test.each([
    { DB_HOST: 'x' },
    { 'db.host': 'x' },
    { 'db-host': 'x' },
    { dbHost: 'x' },
    { DBHost: 'x' },
    { Db: { HOST: 'x' } },
  ])('when the key is spelled %j, then DB_HOST finds it', (data) =>
    expect(load(() => string('DB_HOST'), { sources: [values(data)] })).toBe('x'),
  );

  test.each([
    ['integer', 5, 5],
    ['boolean', false, false],
    ['boolean', 1, true],
    ['string', true, 'true'],
    ['date', new Date(5), new Date(5)],
    ['url', new URL('https://a.example'), new URL('https://a.example')],
    ['stringList', ['a,b', ' c'], ['a,b', ' c']],
    ['stringList', [], []],
    ['integerList', 5, [5]],
    ['json', { b: [1] }, { b: [1] }],
    ['string', new envwise.Secret('x'), 'x'],
  ])('when %s gets the typed value %p, then it takes it', (getter, value, wanted) => {
    expect(read(getter, value)).toEqual(wanted);
  });

  test.each([
    ['string', 1.1, /quote it/],
    ['integer', 1.5, /whole/],
    ['integer', 2 ** 53, /safe/],
    ['bigint', 2 ** 60, /rounded/],
    ['float', NaN, /number/],
    ['port', 70000, /65535/],
    ['duration', 30, /unit/],
    ['string', ['a'], /not a list/],
    ['string', { b: 1 }, /not a table/],
    ['string', null, /missing/],
  ])('when %s gets the typed value %p, then it refuses', (getter, value, message) => {
    expect(() => read(getter, value)).toThrow(message);
  });

  test('when a later source has a list or a table, then the list replaces and the table merges', () => {
    const sources = [
      values({ l: ['a'], t: { a: 1, b: { c: 1 } } }),
      values({ l: ['b'], t: { b: { d: 2 } } }),
    ];
    expect(load(() => [envwise.stringList('L'), json('T')], { sources })).toEqual([
      ['b'],
      { a: 1, b: { c: 1, d: 2 } },
    ]);
  });

  test('when keys nest without end or are a promise, then it is a TypeError', () => {
    const loop = { loop: {} };
    loop.loop = loop;
    expect(() => values(loop)).toThrow(/100 levels/);
    expect(() => values(Promise.resolve({}))).toThrow(/Await/);
  });

  test('when a key is __proto__, then it is only a name', () => {
    const data = read('json', JSON.parse('{"__proto__":{"polluted":1}}'));
    expect(Object.keys(data)).toEqual(['__proto__']);
    expect(data.polluted).toBeUndefined();
  });
});
