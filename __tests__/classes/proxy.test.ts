import fs from 'node:fs';
import { inspect } from 'node:util';
import { BaseSettings, createSettingsProxy, setting } from '../../lib/classes';
import * as parser from '../../lib/node/dotenv/parse';
import { projectWith, runNode } from '../helpers';
import { useEmptyProject } from './helpers';

jest.mock('../../lib/node/dotenv/parse', () => {
  const real = jest.requireActual('../../lib/node/dotenv/parse');
  return { ...real, parseDotenv: jest.fn(real.parseDotenv) };
});
useEmptyProject();

class AppSettings extends BaseSettings {
  @setting.string() name = 'initial';
}
const named = (name) => AppSettings.load({ name });
const makeProxy = () => createSettingsProxy({ app: AppSettings, other: () => named('other') });

/** A loader, and the means to settle it. */
function held() {
  const controls = {};
  const promise = new Promise((resolve, reject) => Object.assign(controls, { resolve, reject }));
  return { ...controls, loader: () => promise };
}

test('when the environment changes, then a key follows it', () => {
  const settings = makeProxy();
  expect([settings.app.name, settings.other.name]).toEqual(['initial', 'other']);
  process.env.APP_NAME = 'changed';
  expect(settings.app.name).toBe('changed');
});

test('when a key is read again, then .env is parsed only if it changed', () => {
  const settings = makeProxy();
  fs.writeFileSync('.env', 'APP_NAME=one');
  parser.parseDotenv.mockClear();
  expect([settings.app.name, settings.app.name, settings.other.name]).toEqual(['one', 'one', 'other']);
  expect(parser.parseDotenv).toHaveBeenCalledTimes(1);
  fs.writeFileSync('.env', 'APP_NAME=two');
  expect(settings.app.name).toBe('two');
});

test('when the proxy is awaited, spread or mocked, then it acts as a plain object', async () => {
  const settings = makeProxy();
  expect((await settings) === settings).toBe(true);
  expect({ ...settings }).toEqual({ app: { name: 'initial' }, other: { name: 'other' } });
  const spy = jest.spyOn(settings, 'app', 'get').mockReturnValue({ name: 'mock' });
  expect(settings.app.name).toBe('mock');
  spy.mockRestore();
  expect(settings.app.name).toBe('initial');
  settings.other = { name: 'assigned' };
  expect(settings.other.name).toBe('assigned');
});

test('when $override resolves a key, then it is loaded once and kept, and the others still follow', async () => {
  const settings = makeProxy();
  const loader = jest.fn(async () => named('async'));
  await settings.$ready();
  expect(settings.$initialized()).toBe(false);
  await settings.$override({ other: loader });
  process.env.APP_NAME = 'changed';
  expect(settings.other).toBe(settings.other);
  expect([settings.other.name, settings.app.name, settings.$initialized()]).toEqual([
    'async',
    'changed',
    true,
  ]);
  expect(loader).toHaveBeenCalledTimes(1);
});

test('when a key is still resolving, then reading or printing it names $override()', async () => {
  const settings = makeProxy();
  const { loader, resolve } = held();
  void settings.$override({ app: loader });
  for (const use of [() => settings.app, () => JSON.stringify(settings), () => inspect(settings)]) {
    expect(use).toThrow(/key app .*\$override\(\)/);
  }
  expect(settings.other.name).toBe('other');
  resolve(named('async'));
  await settings.$ready();
  expect(settings.app.name).toBe('async');
});

test('when the proxy is made with async keys, then they throw until a bare $override() resolves them', async () => {
  let calls = 0;
  const settings = createSettingsProxy({
    first: async () => named(`call ${(calls += 1)}`),
    second: () => Promise.resolve(named('second')),
    derived: () => named(`${settings.first.name} ${process.env.SUFFIX}`),
  });
  expect(() => settings.first).toThrow('$override()');
  expect(() => settings.second).toThrow('$override()');
  await settings.$override();
  process.env.SUFFIX = 'live';
  expect([settings.second.name, settings.derived.name]).toEqual(['second', 'call 1 live']);
});

test('when one loader rejects, then none is applied and $ready() rejects, until a new try passes', async () => {
  const settings = makeProxy();
  const failure = new Error('store is down');
  const failing = () => Promise.reject(failure);
  await expect(settings.$override({ app: async () => named('a'), other: failing })).rejects.toBe(failure);
  await expect(settings.$ready()).rejects.toBe(failure);
  expect([settings.app.name, settings.$initialized()]).toEqual(['initial', false]);
  // The key was read above, which warns.
  const printed = jest.spyOn(console, 'warn').mockImplementation();
  await settings.$override({ app: async () => named('b') });
  printed.mockRestore();
  await settings.$ready();
  expect(settings.app.name).toBe('b');
});

test('when two calls overlap, then the later one wins and $ready() waits for both', async () => {
  const settings = makeProxy();
  const slow = held();
  void settings.$override({ app: slow.loader, other: async () => named('earlier') });
  await settings.$override({ app: async () => named('later') });
  slow.resolve(named('earlier'));
  await settings.$ready();
  expect([settings.app.name, settings.other.name]).toEqual(['later', 'earlier']);
});

test('when a resolved key is resolved again, then it keeps its value meanwhile', async () => {
  const settings = makeProxy();
  await settings.$override({ app: async () => named('old') });
  const done = settings.$override({ app: async () => named('new') });
  expect(settings.app.name).toBe('old');
  await done;
  expect(settings.app.name).toBe('new');
});

test('when keys or loaders are wrong, then they are refused by name', async () => {
  expect(() => createSettingsProxy({ app: named('x') })).toThrow('app must be a settings class');
  expect(() => createSettingsProxy({ then: AppSettings })).toThrow("then can't be a key");
  await expect(makeProxy().$override({ ap: AppSettings })).rejects.toThrow('no key ap');
  await expect(makeProxy().$override({ app: async () => {} })).rejects.toThrow('app gave no instance');
});

describe('$ready() before $override', () => {
  /** Whether a promise has settled once all else that could run has run. */
  const hasSettled = (promise) =>
    Promise.race([promise.then(() => true), new Promise((resolve) => setImmediate(resolve, false))]);

  test.each([
    ['an async function', () => createSettingsProxy({ app: async () => named('own') })],
    [
      'a function that gives a promise',
      () => createSettingsProxy({ app: () => Promise.resolve(named('own')) }),
    ],
    ['still to come', () => createSettingsProxy()],
  ])('when a key is %s, then it waits for one to begin and to end', async (_kind, make) => {
    const settings = make();
    const listeners = process.listenerCount('beforeExit');
    const ready = Promise.all([settings.$ready(), settings.$ready()]);
    expect(await hasSettled(ready)).toBe(false);
    const { loader, resolve } = held();
    void settings.$override({ app: loader });
    expect(await hasSettled(ready)).toBe(false);
    resolve(named('given'));
    await ready;
    expect([settings.app.name, process.listenerCount('beforeExit')]).toEqual(['given', listeners]);
  });

  test('when it had to call a function to learn that it is async, then $override() does not call it again', async () => {
    const loader = jest.fn(() => Promise.resolve(named('own')));
    const settings = createSettingsProxy({ app: loader });
    const ready = settings.$ready();
    void settings.$override();
    await ready;
    expect([settings.app.name, loader.mock.calls.length]).toEqual(['own', 1]);
  });

  test('when the $override that it waited for rejects, then so does it', async () => {
    const settings = createSettingsProxy({ app: () => Promise.reject(new Error('store is down')) });
    const ready = settings.$ready();
    await expect(settings.$override()).rejects.toThrow('store is down');
    await expect(ready).rejects.toThrow('store is down');
  });

  test('when each async key is assigned, then it stops waiting', async () => {
    const settings = createSettingsProxy({ a: async () => named('a'), b: async () => named('b') });
    const ready = settings.$ready();
    settings.a = named('mock');
    expect(await hasSettled(ready)).toBe(false);
    settings.b = named('mock');
    expect(await hasSettled(ready)).toBe(true);
  });

  test('when it has waited for ten seconds, then a warning says for what', () => {
    jest.useFakeTimers();
    const printed = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    const settings = createSettingsProxy();
    void settings.$ready();
    jest.advanceTimersByTime(10_000);
    jest.useRealTimers();
    void settings.$override();
    expect(printed.mock.calls).toEqual([[expect.stringContaining('nothing called $override()')]]);
    printed.mockRestore();
  });

  test('when nothing ever calls $override, then the program says why it ends', () => {
    const program = `require('envwise/classes').createSettingsProxy().$ready().then(() => console.log('up'))`;
    expect(runNode(['-e', program], { cwd: projectWith() })).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('nothing called $override()'),
    });
  });
});

test('when a proxy is made with no argument, then each $override may add keys', async () => {
  const settings = createSettingsProxy();
  await expect(settings.$override({ app: () => Promise.reject(new Error('down')) })).rejects.toThrow('down');
  expect(() => settings.app).toThrow('$override()');
  await settings.$override({ app: AppSettings });
  await settings.$override({ other: async () => named('other') });
  expect(JSON.stringify(settings)).toBe('{"app":{"name":"initial"},"other":{"name":"other"}}');
  await expect(settings.$override({ then: AppSettings })).rejects.toThrow("then can't be a key");
});

describe('a late $override', () => {
  const warningsOf = async (key, use) => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    await use(createSettingsProxy({ [key]: AppSettings, other: AppSettings }));
    return warn.mock.calls.flat();
  };

  test('when it replaces a key that was read, then a warning names the key', async () => {
    const warnings = await warningsOf('late', async (settings) => {
      await settings.$ready();
      expect(settings.late.name).toBe('initial');
      await settings.$override({ late: async () => named('stored'), other: () => named('b') });
      expect(settings.late.name).toBe('stored');
    });
    expect(warnings).toEqual([expect.stringContaining('$override replaced late, which was already read')]);
  });

  test('when only its own loader read the key, then nothing is said', async () => {
    const use = (settings) => settings.$override({ built: async () => named(`${settings.built.name}!`) });
    expect(await warningsOf('built', use)).toEqual([]);
  });
});
