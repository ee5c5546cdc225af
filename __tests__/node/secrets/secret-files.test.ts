import fs from 'node:fs';
import { check, environment, group, json, load, secret, string, useSources, values } from '../../../lib';
import { appSources, dotenvFile, secretFiles, secretsDir } from '../../../lib/node';
import { directoryWith, everythingIn, fileWith, useEmptyEnvironment } from '../../helpers';

useEmptyEnvironment();

test('when NAME_FILE is set, then a secret setting reads that file and another does not', () => {
  process.env.APP_A_FILE = fileWith('a', ' x \n\n');
  const fn = () => [secret('A', { trim: false }).reveal(), string('A', 'plain')];
  expect([...check(fn, { sources: [secretFiles({ prefix: 'APP' })] }).value]).toEqual([' x \n', 'plain']);
});

test.each([
  ['first', () => [secretFiles(), environment()]],
  ['last', () => [environment(), secretFiles()]],
])('when both are set and secretFiles is %s, then it is an error', (_order, sources) => {
  process.env = { A: 'x', A_FILE: fileWith('a', 'y') };
  const restore = useSources(sources());
  expect(() => secret('A')).toThrow('both A and A_FILE are set');
  expect(() => load(() => secret('A'))).toThrow('both A and A_FILE are set');
  restore();
});

test('when NAME_FILE stands in a .env file, then it is found there', () => {
  const sources = [dotenvFile(fileWith('.env', `A_FILE=${fileWith('a', 'y')}`)), secretFiles()];
  const { value, warnings } = check(() => secret('A'), { sources, unknownKeys: 'warn' });
  expect([value.reveal(), warnings]).toEqual(['y', []]);
});

test('when the file is absent, then the error does not show the path', () => {
  process.env.A_FILE = 'zq7marker';
  const { errors } = check(() => secret('A', 'default'), { sources: [secretFiles()] });
  expect(errors[0].message).toMatch(/A_FILE.*does not exist/);
  expect(everythingIn(errors)).not.toContain('zq7');
});

test('when a directory has a file for each setting, then any spelling is found and binary is refused', () => {
  const directory = directoryWith({
    'db-password': 'x\r\n',
    '..data/db-password': 'y',
    keystore: Buffer.of(200, 1),
  });
  const sources = [secretsDir(directory)];
  expect(load(() => string('DB_PASSWORD', { trim: false }), { sources })).toBe('x');
  expect(() => load(() => string('KEYSTORE'), { sources })).toThrow(/not UTF-8/);
});

test('when NAME is set in a source above that of NAME_FILE, then it is an error, and below it the file wins', () => {
  const pointer = values({ A_FILE: fileWith('a', 'file') });
  const read = (...sources) => load(() => secret('A'), { sources: [...sources, secretFiles()] }).reveal();
  expect(() => read(pointer, values({ A: 'direct' }))).toThrow('both A and A_FILE are set');
  expect(read(values({ A: 'direct' }), pointer)).toBe('file');
});

test('when a directory has a dead link, or a binary key that starts like UTF-16, then only that setting fails', () => {
  const directory = directoryWith({ a: 'x', key: Buffer.of(65, 0, 1, 255) });
  fs.symlinkSync('gone', `${directory}/dead`);
  const { errors } = check(() => ['A', 'KEY', 'DEAD'].map((name) => string(name)), {
    sources: [secretsDir(directory)],
  });
  expect(errors.map(({ variable }) => variable)).toEqual(['KEY', 'DEAD']);
});

test('when all is on, then any setting reads its file, and setting both is an error', () => {
  process.env.A_FILE = fileWith('a', 'x\n');
  const sources = [secretFiles({ all: true }), environment()];
  expect(check(() => string('A'), { sources })).toMatchObject({ value: 'x', warnings: [] });
  process.env.A = 'y';
  const restore = useSources(sources);
  expect(() => string('A')).toThrow('both A and A_FILE are set');
  restore();
});

test('when all is off, then NAME_FILE is a warning for a setting that is otherwise unset', () => {
  process.env = { A_FILE: 'zq7', B_FILE: 'zq7', B: 'x', C_FILE: 'zq7', OLD_C: 'x' };
  const fn = () => [string('A', 'default'), string('B'), string('C', { aliases: ['OLD_C'] })];
  const { value, warnings } = check(fn, { sources: [secretFiles(), environment()] });
  expect(value).toEqual(['default', 'x', 'x']);
  expect(warnings).toMatchObject([{ code: 'IGNORED_FILE_VARIABLE', variable: 'A' }]);
  expect(warnings[0].message).toMatch(/A_FILE.*all: true/);
  expect(everythingIn(warnings)).not.toContain('zq7');
});

test.each([false, true])(
  'when all is %s and NAME_FILE is a setting or in a table, then it is no pointer',
  (all) => {
    process.env.LOG_FILE = 'out.log';
    const sources = [values({ t: { file: 'x' } }), environment(), secretFiles({ all })];
    expect(check(() => [string('LOG', 'on'), string('LOG_FILE'), json('T')], { sources })).toMatchObject({
      value: ['on', 'out.log', { file: 'x' }],
      warnings: [],
    });
  },
);

test.each(['SHOP_DB_KEY_FILE', 'SHOP_DB__KEY_FILE', 'DB_KEY_FILE'])(
  'when it has no prefix and another source has, then %s is found',
  (variable) => {
    process.env[variable] = fileWith('a', 'x');
    const sources = [secretFiles(), ...appSources('shop', { nestedDelimiter: '__' })];
    expect(load(() => group('DB', () => secret('KEY')), { sources }).reveal()).toBe('x');
  },
);
