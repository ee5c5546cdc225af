import {
  check,
  explain,
  group,
  integer,
  lazy,
  load,
  secret,
  SettingsError,
  string,
  useSources,
  values,
} from '../../lib';
import { thrownBy, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

test('when it is first called, then it loads, and later calls give the same frozen and masked result', () => {
  const fn = jest.fn(() => ({ n: integer('N'), token: string('TOKEN', { secret: true }) }));
  const config = lazy(fn);
  expect(fn).not.toHaveBeenCalled();
  Object.assign(process.env, { N: '1', TOKEN: 'hunter2-hunter2' });
  const first = config();
  process.env.N = '2';
  expect(config()).toBe(first);
  expect(fn).toHaveBeenCalledTimes(1);
  expect(Object.isFrozen(first)).toBe(true);
  expect(JSON.stringify(first)).toBe('{"n":1,"token":"****"}');
  expect(explain(first)).toHaveLength(2);
});

test('when a load fails, then the next call tries again', () => {
  const config = lazy(() => integer('N'));
  expect(thrownBy(config)).toBeInstanceOf(SettingsError);
  process.env.N = '0';
  expect(config()).toBe(0);
});

test('when its first caller has groups and sources, then the result has none of them', () => {
  Object.assign(process.env, { DB_HOST: 'right', X_DB_HOST: 'wrong' });
  const host = group('DB', () => lazy(() => string('HOST')));
  expect(load(() => group('X', host), { sources: [values({ DB_HOST: 'wrong' })] })).toBe('right');
});

test('when useSources comes between lazy and its call, then those sources answer', () => {
  const config = lazy(() => string('A'));
  const restore = useSources([values({ A: 'a' })]);
  expect(config()).toBe('a');
  restore();
});

test('when a result holds stand-ins, then it is not kept', () => {
  const config = lazy(() => secret('KEY'), { allowMissing: true, onWarning: () => undefined });
  const strict = lazy(() => string('KEY'));
  expect(config().reveal()).toBe('envwise-stand-in');
  expect(check(strict).ok).toBe(false);
  process.env.KEY = 'real';
  expect([config().reveal(), strict()]).toEqual(['real', 'real']);
});

test('when it is misused, then it throws at once', () => {
  expect(() => lazy(() => 1, { source: [] })).toThrow('lazy: unknown option source');
});
