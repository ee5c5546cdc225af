import { inspect } from 'node:util';
import { generateKeyPairSync } from 'node:crypto';
import { Writable } from 'node:stream';
import fc from 'fast-check';
import pino from 'pino';
import winston from 'winston';
import * as e from '../../lib';
import { BaseSettings, createSettingsProxy, secret, setting } from '../../lib/classes';
import { everythingIn, projectWith, runNode, SEED } from '../helpers';
import { loadWith, shown } from './load-with';

const { redact } = e;
const SECRET = { secret: true };
const loaded = () =>
  loadWith({ A: 'zq7a', B: 'zq7b', DB: 'postgres://app:zq7c@db/x', BIG: '5' }, () => ({
    a: e.string('A', SECRET),
    db: { b: e.secret('B'), url: e.url('DB'), user: 'app' },
    big: e.bigint('BIG'),
  }));
const REDACTED = { a: '****', db: { b: '****', url: 'postgres://app:****@db/x', user: 'app' }, big: '5' };

function linesTo(lines) {
  return new Writable({
    write(chunk, _encoding, done) {
      lines.push(JSON.parse(chunk));
      done();
    },
  });
}

test('when pino logs it with its own redact on, then both masks apply', () => {
  const lines = [];
  pino({ base: null, timestamp: false, redact: ['db.user'] }, linesTo(lines)).info(redact(loaded()));
  expect(lines).toEqual([{ level: 30, ...REDACTED, db: { ...REDACTED.db, user: '[Redacted]' } }]);
});

test('when winston logs it, then the line has the masks', async () => {
  const lines = [];
  const logger = winston.createLogger({
    transports: new winston.transports.Stream({ stream: linesTo(lines) }),
  });
  logger.info('x', redact(loaded()));
  await new Promise((resolve) => logger.on('finish', resolve).end());
  expect(lines).toEqual([{ level: 'info', message: 'x', ...REDACTED }]);
});

test('when it is cloned, then nothing is lost or refused', () => {
  const copy = redact({ ...loaded(), run() {}, list: [() => 1, Symbol('s')], pattern: /a/i });
  expect(structuredClone(copy)).toEqual({ ...REDACTED, list: [undefined, undefined], pattern: '/a/i' });
  expect([Object.isFrozen(copy.db), Reflect.ownKeys(copy.db)]).toEqual([false, ['b', 'url', 'user']]);
});

test('when a flat result is spread, or one value is taken out, then its secrets are still known', () => {
  const config = loadWith({ WORD: 'app', LONG: 'zq7-long-enough', NAME: 'happy-shop' }, () => {
    const word = e.string('WORD', SECRET);
    e.string('LONG', SECRET);
    return { word, built: `<${word}>`, name: e.string('NAME') };
  });
  expect(redact({ ...config })).toEqual({ word: '****', built: '****', name: 'happy-shop' });
  expect([config.word, 'with zq7-long-enough', 'apple'].map(redact)).toEqual(['****', '****', 'apple']);
});

test('when nothing was marked, then text is hidden by its key or its setting, and no number, boolean or enum is', () => {
  const data = { GITHUB_TOKEN: 'zq7marker', MAX_TOKENS: '4096', AUTH: 'basic', USE_TOKEN: 'yes' };
  const config = loadWith(data, () => ({
    github: `token ${e.string('GITHUB_TOKEN')}`,
    maxTokens: e.integer('MAX_TOKENS'),
    auth: e.stringEnum('AUTH', { enumValues: ['basic', 'none'] }),
    useToken: e.boolean('USE_TOKEN'),
    apiKeys: ['k1', Buffer.from('k2')],
    jwt: { current: 'k3', issuer: 'shop', seconds: 60 },
    headers: new Map([['Authorization', 'k4']]),
  }));
  expect(redact(config)).toEqual({
    github: '****',
    maxTokens: 4096,
    auth: 'basic',
    useToken: true,
    apiKeys: ['****', '****'],
    jwt: { current: '****', issuer: 'shop', seconds: 60 },
    headers: new Map([['Authorization', '****']]),
  });
});

test('when deployed values hold credentials, then each is hidden and the rest is kept', () => {
  const data = {
    URLS: '["jdbc:mysql://app:zq7a@db/shop","sqlserver://db;password=zq7@b;x=y","mongodb://app:zq7c@a:1,b:2/db"]',
    HEADERS: 'Authorization=Basic zq7d,team=shop',
    AUTH_SERVER: 'auth:8080',
    SALT: '0a0b',
    TLS: generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }),
  };
  const config = loadWith(data, () => [
    e.urlStringList('URLS'),
    e.stringMap('HEADERS'),
    e.hostPort('AUTH_SERVER'),
    e.hex('SALT'),
    e.pem('TLS'),
  ]);
  const urls = [
    'jdbc:mysql://app:****@db/shop',
    'sqlserver://db;password=****;x=y',
    'mongodb://app:****@a:1,b:2/db',
  ];
  expect(redact(config)).toEqual([
    urls,
    { Authorization: '****', team: 'shop' },
    { host: 'auth', port: 8080 },
    '****',
    '****',
  ]);
  expect(shown(config[0])).toEqual(urls);
});

test('when one object stands under a plain key and under a credential key, then each is judged by its key', () => {
  const shared = ['k'];
  expect(redact({ list: shared, tokens: shared })).toEqual({ list: ['k'], tokens: ['****'] });
});

test('when there are cycles, errors and a __proto__ key, then each is copied as data', () => {
  const set = new Set<unknown>([new Date(0)]);
  const error = Object.assign(new TypeError('no redis://a:zq7@b', { cause: { password: 'zq7' } }), {
    code: 7,
  });
  const copy = redact({ set: set.add(set), error, own: JSON.parse('{"__proto__":{"token":"zq7"}}') });
  expect([...copy.set]).toEqual([new Date(0), copy.set]);
  expect(copy.error).toStrictEqual({
    name: 'TypeError',
    message: 'no redis://a:****@b',
    stack: expect.stringContaining('redact.test.ts'),
    cause: { password: '****' },
    code: 7,
  });
  expect(JSON.stringify(copy.own)).toBe('{"__proto__":{"token":"****"}}');
});

test('when it is a settings instance, a spread of one or a proxy, then marked and guessed fields are hidden', () => {
  class MailSettings extends BaseSettings {
    @setting.string() host = 'mail';
    @secret() @setting.string() word = 'zq7a';
    @setting.string() apiKey = 'zq7b';
  }
  const mail = { host: 'mail', word: '****', apiKey: '****' };
  for (const one of [new MailSettings(), MailSettings.load(), { ...MailSettings.load() }]) {
    expect(redact(one)).toStrictEqual(mail);
  }
  expect(redact(createSettingsProxy({ mail: MailSettings }))).toStrictEqual({ mail });
});

test('when import and require give two copies, then each takes the results of the other', () => {
  const cwd = projectWith({
    'main.mjs': `import * as one from 'envwise';
      import { createRequire } from 'node:module';
      const two = createRequire(import.meta.url)('envwise');
      for (const [e, other] of [[one, two], [two, one]]) {
        const config = e.load(() => [e.secret('A'), e.string('B', { secret: true }), e.string('C')]);
        console.log(one.load === two.load, ...other.redact(config), ...other.reveal(config));
      }`,
  });
  const { stdout } = runNode(['main.mjs'], { cwd, env: { A: 'a1', B: 'app', C: 'happy' } });
  expect(stdout).toBe('false **** **** happy a1 app happy\n'.repeat(2));
});

test('a planted secret shows in no output of redact', () => {
  const noise = fc.array(fc.constantFrom(...'a1 "\\@:/#%,;&=é\n')).map((parts) => parts.join(''));
  const use = fc.constantFrom(
    (text) => text,
    (text) => `id=${text};`,
    (text) => JSON.stringify({ text }),
    (text) => new URL(`https://a.example/?q=${encodeURIComponent(text)}`),
    (text) => Object.assign(new URL('redis://cache'), { password: encodeURIComponent(text) }),
    (text) => Buffer.from(text),
    (text) => new Error(`bad ${text}`),
    (text) => ({ [text]: 1 }),
    (text) => new e.Secret(text),
  );
  const wrap = fc.constantFrom(
    (item) => [item],
    (item) => ({ item }),
    (item) => new Set([item]),
    (item) => new Map([[item, item]]),
    (item) => new Error('outer', { cause: item }),
    (item) => Object.assign(new (class Holder {})(), { item }),
  );
  const read = fc.constantFrom(
    () => e.string('A', SECRET),
    () => e.secret('A').reveal(),
    () => e.json<string[]>('J', SECRET)[0],
    () => e.string('API_TOKEN'),
  );
  fc.assert(
    fc.property(
      noise,
      noise,
      read,
      use,
      fc.array(wrap, { maxLength: 4 }),
      (before, after, get, make, wraps) => {
        const text = `${before}zq7marker${after}`;
        const config = loadWith({ A: text, API_TOKEN: text, J: JSON.stringify([text]) }, () => ({
          part: [wraps.reduce((item, around) => around(item), make(get()))],
        }));
        const copies = [config, config.part, { ...config }].map((one) => structuredClone(redact(one)));
        expect(everythingIn(copies)).not.toMatch(/zq7|122,\s*113,\s*55/);
      },
    ),
    SEED,
  );
});

test('when a message is built outside the load, then a secret of 8 characters is found in it, but no plain word', () => {
  loadWith({ A: 'Zq9xW7vK', B: 'postgres' }, () => [e.secret('A'), e.secret('B')]);
  expect(redact(new Error('bad Zq9xW7vK for postgres')).message).toBe('bad **** for postgres');
});

test('when a result holds headers or a form, then they keep their fields and lose their secrets', () => {
  const config = loadWith({ A: 'zq7marker' }, () => {
    const fields = { id: e.secret('A').reveal(), team: 'shop' };
    return [new Headers(fields), new URLSearchParams(fields)];
  });
  const hidden = { id: '****', team: 'shop' };
  expect(redact(config)).toEqual([hidden, hidden]);
  expect(config.map((part) => inspect(part)).join()).not.toContain('zq7');
  expect(config[0].get('id')).toBe('zq7marker');
});

test('when a string getter has choices, then its value is no credential by its name', () => {
  const config = loadWith({ AUTH: 'basic' }, () => ({ auth: e.string('AUTH', { enumValues: ['basic'] }) }));
  expect(redact(config)).toEqual({ auth: 'basic' });
});

test('when a header is named, then that shows, but not a token that stands in its place', () => {
  const given = {
    API_KEY_HEADER: 'X-Key',
    AUTH_TOKEN_HEADER: 'Token 9944b09199c62bcf9418',
    STRIPE_SK: 'abc',
  };
  expect(redact(given)).toEqual({
    API_KEY_HEADER: 'X-Key',
    AUTH_TOKEN_HEADER: 'Token ****',
    STRIPE_SK: '****',
  });
});
