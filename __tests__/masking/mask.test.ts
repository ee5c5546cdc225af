import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  base64,
  check,
  environment,
  explain,
  integer,
  json,
  load,
  secret,
  string,
  stringList,
  url,
  values,
} from '../../lib';
import { everythingIn, SEED, thrownBy } from '../helpers';
import { loadWith, shown } from './load-with';

test('when a result is printed, then secrets, text built from them and URL passwords are masked', () => {
  const config = loadWith({ PW: 'hunter 2', DB: 'postgres://app:plain@db/x', PIN: '4321' }, () => {
    const password = string('PW', { secret: true });
    return {
      open: 'fine',
      pin: integer('PIN', { secret: true }),
      deep: [{ password, dsn: `host=db password=${password}`, encoded: encodeURIComponent(password) }],
      db: url('DB'),
      text: string('DB'),
    };
  });
  const db = 'postgres://app:****@db/x';
  expect(shown(config)).toEqual({
    open: 'fine',
    pin: '****',
    deep: [{ password: '****', dsn: '****', encoded: '****' }],
    db,
    text: db,
  });
  for (const part of [config, config.deep, config.deep[0], config.db]) {
    expect(everythingIn(part)).not.toMatch(/hunter|plain|4321/);
  }
  expect([config.deep[0].password, config.db.password, config.pin]).toEqual(['hunter 2', 'plain', 4321]);
  expect(String(config.db)).toBe('postgres://app:plain@db/x');
});

test('when a secret is an object, a list or bytes, then it is masked by itself too', () => {
  const config = loadWith({ J: '{"k":"zq7marker"}', L: 'zq7a,zq7b', B: 'enE3' }, () => ({
    data: json('J', { secret: true }),
    list: stringList('L', { secret: true }),
    key: base64('B', { secret: true }),
  }));
  expect(Object.values(config).map((value) => inspect(value))).toEqual(['****', '****', '****']);
  expect(config.key).toEqual(Uint8Array.of(122, 113, 55));
});

test('when a secret lies in an instance, a Map or a Buffer, then the result hides it', () => {
  class Pool {
    constructor(readonly password) {}
  }
  const config = loadWith({ A: 'zq7marker' }, () => {
    const text = secret('A').reveal();
    return { pool: new Pool(text), map: new Map([['k', text]]), buffer: Buffer.from(text) };
  });
  expect(shown(config)).toEqual({ pool: { password: '****' }, map: {}, buffer: '****' });
  expect(inspect(config)).not.toContain('zq7');
  expect(config.pool).toBeInstanceOf(Pool);
});

test('when one result is put into another, then it stays masked', () => {
  const first = loadWith({ A: 'zq7marker' }, () => ({ a: string('A', { secret: true }) }));
  expect(shown(load(() => ({ first })))).toEqual({ first: { a: '****' } });
});

test('when a Secret is spread, cloned or joined to text, then it stays masked', () => {
  const { key } = { ...loadWith({ A: 'zq7marker' }, () => ({ key: secret('A') })) };
  expect([`${key}`, JSON.stringify(key), inspect(key)]).toEqual(['****', '"****"', '****']);
  expect(
    inspect([{ ...key }, structuredClone(key), key], { showHidden: true, customInspect: false }),
  ).not.toContain('zq7');
  expect(key.reveal()).toBe('zq7marker');
});

test('when there are many secrets of one length, then each is found', () => {
  const names = Array.from({ length: 100 }, (_, index) => `S${index + 100}`);
  const data = Object.fromEntries(names.map((name) => [name, `zq7-${name}`]));
  const config = loadWith(data, () => [
    'open text here',
    ...names.map((name) => `<${string(name, { secret: true })}>`),
  ]);
  expect(shown(config)).toEqual(['open text here', ...names.map(() => '****')]);
});

test('a marker planted as a secret shows in no output', () => {
  const noise = fc.array(fc.constantFrom(...'a1 "\\@:/#%,é\n')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const text = `${before}zq7marker${after}`;
      const sources = [values({ OLD: text, DB: 'postgres://app@db/x' })];
      const fn = () => {
        const password = string('PW', { secret: true, deprecatedAliases: ['OLD'] });
        const db = url('DB');
        db.password = password;
        const derived = string('DSN', `postgres://app:${password}@db`);
        return {
          password,
          db,
          derived,
          wrapped: secret('X', text),
          list: [[JSON.stringify({ password })]],
          query: `${new URLSearchParams({ password })}`,
        };
      };
      const result = check(fn, { sources });
      const outputs = [
        result,
        explain(result.value),
        ...Object.values(result.value).filter((value) => typeof value === 'object'),
        check(() => [fn(), integer('OLD')], { sources }),
        thrownBy(() =>
          load(fn, { sources, onWarning() {}, validate: (config) => `bad: ${config.password} ${config.db}` }),
        ),
      ];
      expect(outputs.map(everythingIn).join()).not.toContain('zq7');
    }),
    SEED,
  );
});

test('when a class instance or an own toJSON holds a secret, then it is masked by itself too', () => {
  class Client {
    token = string('A', { secret: true });
    name = 'shop';
  }
  const untouched = new Map();
  const config = loadWith({ A: 'zq7marker' }, () => ({
    client: new Client(),
    own: { token: string('A'), toJSON: () => ({ renamed: 'zq7marker' }) },
    untouched,
  }));
  expect(shown(config.client)).toEqual({ token: '****', name: 'shop' });
  expect(shown(config.own)).toEqual({ renamed: '****' });
  for (const part of [config, config.client, config.own]) expect(everythingIn(part)).not.toContain('zq7');
  expect(config.client.token).toBe('zq7marker');
  expect(Reflect.ownKeys(untouched)).toEqual([]);
});

test('when a key has its line breaks put back, or a password is a URL parameter, then it is masked', () => {
  const config = loadWith({ KEY: 'zq7\\nmarker\\n', DB: 'postgres://db/x?password=zq7&ssl=1' }, () => ({
    key: string('KEY', { secret: true }).replaceAll('\\n', '\n'),
    db: url('DB'),
    text: string('DB'),
  }));
  const db = 'postgres://db/x?password=****&ssl=1';
  expect(shown(config)).toEqual({ key: '****', db, text: db });
});

test.each([
  ['a URL built from it', () => new URL(`postgres://app:${string('A', { secret: true })}@db`), undefined],
  ['JSON.parse', () => JSON.parse(string('A', { secret: true })), undefined],
  ['JSON.parse in validate', () => string('A', { secret: true }), JSON.parse],
])("when the user's own code throws over %s, then the error holds no secret", (_title, fn, validate) => {
  const sources = [values({ A: 'zq7#marker-of-some-length-past-a-quote' })];
  expect(everythingIn(thrownBy(() => load(fn, { sources, validate })))).not.toContain('zq7');
});

test('when a load has a thousand secrets, then text that is built from each is masked, and other text is not', () => {
  const names = Array.from({ length: 1000 }, (_, index) => `KEY_${index}`);
  const env = Object.fromEntries(names.map((name) => [name, `zq7marker-${name}`]));
  const read = () => ['plain', ...names.map((name) => `<${string(name, { secret: true })}>`)];
  const printed = JSON.parse(JSON.stringify(load(read, { sources: [environment({ env })] })));
  expect([...new Set(printed)]).toEqual(['plain', '****']);
});
