import { check, integer, json, string, stringList, values } from '../../../lib';
import { configFile, secretsDir } from '../../../lib/node';
import { directoryWith, everythingIn, fileWith } from '../../helpers';

const TREE = { a: 'x', env: { HTTP_PROXY: 'zq7', http_proxy: 'zq7' }, units: { m: 60, M: 1 } };
const from = (name, text, fn) => check(fn, { sources: [configFile(fileWith(name, text))] });

describe.each([
  ['values', () => values(TREE)],
  ['a config file', () => configFile(fileWith('a.json', JSON.stringify(TREE)))],
])('%s', (_name, source) => {
  test('when nothing reads a clash, then the other keys and the table around it are read', () => {
    const { value } = check(() => [string('A'), json('UNITS')], { sources: [source()] });
    expect(value).toEqual(['x', { m: 60, M: 1 }]);
  });

  test('when a setting reads a clash, then it alone fails and names both keys', () => {
    const { errors, warnings } = check(() => [string('A'), json('UNITS'), string('ENV_HTTP_PROXY', 'd')], {
      sources: [source()],
      unknownKeys: 'warn',
    });
    expect(errors).toMatchObject([{ code: 'ENV_VARIABLE_INVALID', variable: 'ENV_HTTP_PROXY' }]);
    expect(errors[0].message).toContain('env.HTTP_PROXY and env.http_proxy both name ENV_HTTP_PROXY');
    expect(everythingIn(errors)).not.toContain('zq7');
    expect(warnings).toEqual([]);
  });

  test('when a later source sets the name, then the clash does no harm', () => {
    expect(check(() => integer('UNITS_M'), { sources: [source(), values({ UNITS_M: 2 })] }).value).toBe(2);
  });
});

test.each([
  [{ db: { host: 1 }, dbHost: 2 }, 'DB_HOST', 'db.host and dbHost both name DB_HOST'],
  [{ db: { a: 1 }, DB: { a: 2 } }, 'DB', 'db.a and DB.a both name'],
  [{ PoRt: 1, pOrT: 2 }, 'PORT', 'PoRt and pOrT both name PORT'],
])('when the keys are %j, then reading %s names both', (tree, name, wanted) => {
  expect(check(() => json(name), { sources: [values(tree)] }).errors[0].message).toContain(wanted);
});

test('when two tables have one name and no key in common, then they merge', () => {
  const sources = [values({ db: { a: 1 }, DB: { b: 2 } })];
  expect(check(() => json('DB'), { sources }).value).toEqual({ a: 1, b: 2 });
});

test('when two files of a secretsDir have one name, then only that setting fails', () => {
  const sources = [secretsDir(directoryWith({ a: 'x', 'b-c': '1', b_c: '2' }))];
  const { errors } = check(() => [string('A'), string('B_C')], { sources });
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('b-c and b_c both name B_C'),
  ]);
});

test('when an INI key is repeated, then a list takes its values and a single value is refused', () => {
  const text = 'extension=gd\na=1\nextension="x,y"\nextension=intl\n';
  expect(from('a.ini', text, () => [integer('A'), stringList('EXTENSION')]).value).toEqual([
    1,
    ['gd', 'x,y', 'intl'],
  ]);
  expect(from('a.ini', text, () => string('EXTENSION')).errors).toMatchObject([
    { variable: 'EXTENSION', message: expect.stringContaining('set twice, on lines 1 and 3') },
  ]);
});

test.each([
  ['a.ini', '[t]\na = 1\n[t.a]\nb = 2'],
  ['a.ini', '[t.a]\nb = 2\n[t]\na = 1'],
  ['a.gin', 't.a = 1\nt.a.b = 2'],
  ['a.gin', 't.a.b = 2\nt.a = 1'],
])('when %s is %j, then only what holds the value and the table fails', (name, text) => {
  const { errors } = from(name, text, () => [integer('T_A_B'), integer('T_A'), json('T')]);
  expect(errors.map(({ variable }) => variable)).toEqual(['T_A', 'T']);
  expect(errors[0].message).toContain('both a value and a table');
});
