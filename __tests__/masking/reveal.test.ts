import { createSecretKey } from 'node:crypto';
import { inspect } from 'node:util';
import { base64, date, json, reveal, Secret, secret, string, url } from '../../lib';
import { BaseSettings, createSettingsProxy, setting } from '../../lib/classes';
import { projectWith, runNode } from '../helpers';
import { loadWith } from './load-with';

const DATA = { A: 'one', B: 'two', DB: 'postgres://app:pw@db/x', J: '{"__proto__":{"k":[1]}}' };
const loaded = () =>
  loadWith(DATA, () => ({
    a: secret('A'),
    db: { b: string('B', { secret: true }), url: url('DB') },
    data: json('J', { secret: true }),
  }));

test('when a result, a part or a spread is revealed, then it serialises and prints with the real values', () => {
  const config = loaded();
  const db = '{"b":"two","url":"postgres://app:pw@db/x"}';
  for (const whole of [config, { ...config }]) {
    expect(JSON.stringify(reveal(whole))).toBe(`{"a":"one","db":${db},"data":${DATA.J}}`);
  }
  expect(JSON.stringify(reveal(config.db))).toBe(db);
  expect(inspect(reveal(config))).not.toContain('****');
  expect([reveal(config.a), reveal(config.db.url), reveal(1), reveal(null)]).toEqual([
    'one',
    DATA.DB,
    1,
    null,
  ]);
});

test('when the copy is changed, then the result is not', () => {
  const config = loadWith({ D: '2024-01-31', K: 'AQI=' }, () => ({
    deep: { list: [1] },
    day: date('D'),
    key: base64('K', { secret: true }),
    buffer: Buffer.from([1]),
  }));
  const copy = reveal(config);
  copy.deep.list.push(2);
  copy.day.setTime(0);
  copy.key[0] = copy.buffer[0] = 9;
  expect(Reflect.ownKeys(copy.deep)).toEqual(['list']);
  expect(Buffer.isBuffer(copy.buffer)).toBe(true);
  expect([config.deep.list, config.day.getUTCFullYear(), config.key[0], config.buffer[0]]).toEqual([
    [1],
    2024,
    1,
    1,
  ]);
});

test('when there are collections, errors and cycles, then each is copied with its Secrets unwrapped', () => {
  const map = new Map<unknown, unknown>([[new Secret('k'), new Set([new Secret({ deep: new Secret(1) })])]]);
  map.set('self', map);
  const copy = reveal({ map, error: new RangeError('failed', { cause: new Secret('why') }) });
  expect(copy.map.get('k')).toEqual(new Set([{ deep: 1 }]));
  expect(copy.map.get('self')).toBe(copy.map);
  expect(copy.error).toBeInstanceOf(RangeError);
  expect([copy.error.message, copy.error.cause]).toEqual(['failed', 'why']);
});

test('when it holds instances, then each gives its data, and one with private state is kept', () => {
  class Client {
    token = string('A', { secret: true });
  }
  class Money {
    cents = 150;
    toJSON() {
      return '1.50';
    }
  }
  const key = createSecretKey(Buffer.from('k'));
  const copy = reveal(loadWith(DATA, () => ({ client: new Client(), price: new Money(), key })));
  expect(copy).toStrictEqual({ client: { token: 'one' }, price: '1.50', key });
  expect(copy.key).toBe(key);
});

test('when an object has a toJSON of its own, then the copy has that one and not the mask', () => {
  const config = loadWith(DATA, () => ({
    word: string('A', { secret: true }),
    toJSON() {
      return [this.word];
    },
  }));
  expect([config, reveal(config)].map((one) => JSON.stringify(one))).toEqual(['["****"]', '["one"]']);
});

test('when a settings instance or a proxy is revealed, then it is plain data', () => {
  class VaultSettings extends BaseSettings {
    @setting(string, { secret: true }) word = 'one';
    @setting(secret) key = 'two';
  }
  const vault = { word: 'one', key: 'two' };
  expect(reveal(VaultSettings.load())).toStrictEqual(vault);
  expect(reveal(createSettingsProxy({ vault: VaultSettings }))).toStrictEqual({ vault });
});

test.each(['json', 'advanced'])(
  'when it goes to a fork and back as %s, then it is the same',
  (serialization) => {
    const cwd = projectWith({
      'echo.cjs': `process.once('message', (message) => process.send(message, () => process.disconnect()));`,
      'main.cjs': `const e = require('envwise');
      const config = e.load(() => ({ a: e.secret('A'), db: [e.string('B', { secret: true }), e.url('DB')] }));
      const child = require('node:child_process').fork('echo.cjs', { serialization: '${serialization}' });
      child.on('message', (message) => console.log(JSON.stringify(message))).send(e.reveal(config));`,
    });
    expect(JSON.parse(runNode(['main.cjs'], { cwd, env: DATA }).stdout)).toEqual({
      a: 'one',
      db: ['two', DATA.DB],
    });
  },
);
