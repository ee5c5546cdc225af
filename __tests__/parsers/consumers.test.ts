import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import ConnectionString from 'mongodb-connection-string-url';
import { parse } from 'pg-connection-string';
import { load, pem, urlString, webOriginList } from '../../lib';
import { useEmptyEnvironment } from '../helpers';

const cors = require('cors');

useEmptyEnvironment();

/** Results go through `load`, as a program's do, so they are frozen and masked. */
function loaded(getter, text) {
  process.env.A = text;
  return load(() => ({ value: getter('A') })).value;
}

test.each([
  ['https://shop.example', 'https://shop.example'],
  ['http://localhost:5173', 'http://localhost:5173'],
  ['https://other.example', undefined],
  ['https://shop.example.other.example', undefined],
])('when cors has a webOriginList and %s asks, then it allows %s', (origin, allowed) => {
  const middleware = cors({
    origin: loaded(webOriginList, 'https://Shop.Example:443/, http://localhost:5173'),
  });
  const headers = new Map();
  const response = { setHeader: headers.set.bind(headers), getHeader: headers.get.bind(headers) };
  const next = jest.fn();
  middleware({ method: 'GET', headers: { origin } }, response, next);
  expect(next).toHaveBeenCalled();
  expect(headers.get('Access-Control-Allow-Origin')).toBe(allowed);
});

test.each([
  ['postgres://app:p%23w@db:5433/shop', { host: 'db', port: '5433', password: 'p#w' }],
  ['postgresql://app:pw@/shop?host=/cloudsql/p:r:i', { host: '/cloudsql/p:r:i', password: 'pw' }],
  ['postgresql://app@%2Frun%2FPg/shop', { host: '/run/Pg' }],
])('when pg gets the urlString %s, then it finds its parts', (text, parts) => {
  expect({ ...parse(loaded(urlString, text)) }).toMatchObject({ user: 'app', database: 'shop', ...parts });
});

test("when MongoDB's parser gets a urlString with several hosts, then it finds each", () => {
  const parsed = new ConnectionString(
    loaded(urlString, 'mongodb://app:p%40w@a:1,[::1]:2/shop?replicaSet=rs'),
  );
  expect([parsed.hosts, parsed.password, parsed.searchParams.get('replicaSet')]).toEqual([
    ['a:1', '[::1]:2'],
    'p%40w',
    'rs',
  ]);
});

test.each([
  'mongodb://app:p[w]@a/shop',
  'mongodb://app:p:w@a/shop',
  'mongodb:///shop',
  'mongodb+srv://a,b/shop',
])("when MongoDB's parser would throw on %s, then urlString refuses it first", (text) => {
  expect(() => new ConnectionString(text)).toThrow();
  expect(() => loaded(urlString, text)).toThrow(/invalid/);
});

describe.each([
  ['plain', { type: 'pkcs8' }],
  ['encrypted with headers', { type: 'sec1', cipher: 'aes-128-cbc', passphrase: 'word' }],
])('a private key, %s', (_name, encoding) => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const text = privateKey.export({ format: 'pem', ...encoding } as never).toString();

  test.each(['\n', '\r\n', '\\n', '\n  '])(
    'when its lines end in %j, then crypto takes what pem gives',
    (end) => {
      const key = loaded(pem, text.trim().replaceAll('\n', end));
      expect(createPrivateKey({ key, passphrase: 'word' }).equals(privateKey)).toBe(true);
    },
  );
});
