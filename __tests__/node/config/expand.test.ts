import { check, environment, integer, json, string, stringList, values } from '../../../lib';
import { configFile } from '../../../lib/node';
import { everythingIn, fileWith, useEmptyEnvironment } from '../../helpers';

useEmptyEnvironment();

const expanded = (name, text) => configFile(fileWith(name, text), { expand: true });
const read = (fn, ...sources) => check(fn, { sources, unknownKeys: 'ignore' });

test.each([
  ['a.yaml', "a: ${X}/${NO:-y}\nb: ['${X}', '\\${X}']"],
  ['a.toml', "a = '${X}/${NO:-y}'\nb = ['${X}', '\\${X}']"],
  ['a.json', '{"a": "${X}/${NO:-y}", "b": ["${X}", "\\\\${X}"]}'],
  ['a.ini', "a = ${X}/${NO:-y}\nb = ['${X}', '\\${X}']"],
])('when %s has references, then they are replaced in text and in lists', (name, text) => {
  process.env.X = 'x';
  const fn = () => [string('A'), stringList('B')];
  expect(read(fn, expanded(name, text)).value).toEqual(['x/y', ['x', '${X}']]);
  expect(read(fn, configFile(fileWith(name, text))).value[0]).toBe('${X}/${NO:-y}');
});

test('when a reference names a key of the file, then a later source still wins', () => {
  const file = expanded('a.yaml', 'db: {port: 1}\nurl: h:${DB_PORT}');
  expect(read(() => string('URL'), file).value).toBe('h:1');
  expect(read(() => string('URL'), file, values({ DB_PORT: 2 })).value).toBe('h:2');
});

test('when a key refers to its own name, then the other sources answer', () => {
  process.env.PORT = '80';
  const file = expanded('a.yaml', 'port: ${PORT}\ndb:\n  user: ${DB_USER:-me}');
  const fn = () => [integer('PORT'), json('DB')];
  expect(read(fn, file, environment({ prefix: 'APP' })).value).toEqual([80, { user: 'me' }]);
  expect(read(fn, file, values({ DB_USER: 'you' })).value).toEqual([80, { user: 'you' }]);
});

test('when references are unknown or in a circle, then only those settings fail', () => {
  const file = expanded('a.yaml', 'a: ${B}\nb: ${A}\nc: zq7${NO}\nd: {e: "${D}"}\nok: 1');
  const { errors } = read(() => [string('A'), string('C'), json('D'), string('OK')], file);
  expect(errors.map(({ reason }: never) => reason)).toEqual([
    'its references form a cycle: a -> b -> a',
    'it refers to NO, which is not set',
    'it refers to D, which is not set',
  ]);
  expect(everythingIn(errors)).not.toContain('zq7');
});

test('when a module builds on an expanded file, then it gets the replaced values', () => {
  process.env.X = 'x';
  const module = configFile(fileWith('m.cjs', 'module.exports = ({ a }) => ({ b: a + "!" })'));
  expect(read(() => string('B'), expanded('a.yaml', 'a: ${X}'), module).value).toBe('x!');
});

test("when a value holds $NAME, then 'all' replaces it, and true keeps it and names the option", () => {
  process.env.BUILD = '7';
  const file = fileWith('a.yaml', 'tags: [web-$BUILD-eu]');
  const tags = (expand) => read(() => stringList('TAGS'), configFile(file, { expand }));
  expect(tags('all')).toMatchObject({ value: ['web-7-eu'], warnings: [] });
  expect(tags(true)).toMatchObject({
    value: ['web-$BUILD-eu'],
    warnings: [{ message: expect.stringMatching(/a\.yaml:1, key tags: \$BUILD .*expand: 'all'/) }],
  });
});
