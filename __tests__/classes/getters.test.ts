import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import * as envwise from '../../lib';
import { BaseSettings, createSettingsProxy, pushToEnv, setting } from '../../lib/classes';
import { everythingIn } from '../helpers';
import { read, useEmptyProject } from './helpers';

useEmptyProject();

const { privateKey, publicKey } = generateKeyPairSync('ed25519', {
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
});
const pushing = (decorator) =>
  class AppSettings extends BaseSettings {
    @decorator @pushToEnv() value;
  };

test.each([
  ['urlString', 'mongodb://app:pw@a:1,b:2/db', {}],
  ['urlStringList', '"mongodb://a:1,b:2/db",file:./dev.db', {}],
  ['webOrigin', 'https://Shop.example:443', {}],
  ['webOriginList', 'https://a.example, https://*.b.example', { allowWildcard: true }],
  ['hostPort', '[::1]', { defaultPort: 80 }],
  ['hostPortList', '[::1]:80,k1:9092', {}],
  ['cidr', '10.0.0.0/8', {}],
  ['cidrList', '10.0.0.0/8;::1', { delimiter: ';' }],
  ['stringMap', 'a=1,b=x=y', {}],
  ['stringMap', '{"a b":" 1,2","__proto__":""}', {}],
  ['stringMap', '{}', {}],
  ['hex', '00FF', {}],
  ['hexList', '00ff,10', {}],
  ['pem', publicKey.replaceAll('\n', '\\n'), {}],
  ['timeZone', 'Europe/Brussels', {}],
  ['timeZoneList', 'UTC,Asia/Tokyo', {}],
  ['integer', '644', { radix: 8 }],
  ['integerList', 'ff,10', { radix: 16 }],
])(
  'when a field is read by %s, then it is as the getter gives it, pushed or injected (%#)',
  (name, text, options) => {
    const decorator = setting(envwise[name], options);
    process.env.APP_VALUE = text;
    const value = envwise[name]('APP_VALUE', undefined, options);
    expect(read(decorator, text)).toEqual(value);
    process.env = {};
    expect(pushing(decorator).load({ value }).value).toEqual(value);
    expect(envwise[name]('APP_VALUE', undefined, options)).toEqual(value);
  },
);

test('when a pem field holds a private key, then it is masked without @secret, and a public one is shown', () => {
  class TlsSettings extends BaseSettings {
    @setting(envwise.pem) @pushToEnv() key;
    @setting(envwise.pem) peer = publicKey;
    @setting(envwise.pem) fallback = privateKey;
  }
  process.env.TLS_KEY = privateKey.replaceAll('\n', '\\n');
  const settings = createSettingsProxy({ tls: TlsSettings });
  expect(settings.tls.toJSON()).toEqual({ key: '****', peer: publicKey, fallback: '****' });
  expect(everythingIn([settings, envwise.explain(settings.tls)])).not.toContain(privateKey.split('\n')[1]);
  expect([settings.tls.key, createPrivateKey(process.env.TLS_KEY).type]).toEqual([privateKey, 'private']);
});

test('when a urlString field has a password, then that is masked', () => {
  const loaded = pushing(setting(envwise.urlString)).load({ value: 'postgres://app:hunter2@db/shop' });
  expect(everythingIn(loaded)).not.toContain('hunter2');
  expect(process.env.APP_VALUE).toBe('postgres://app:hunter2@db/shop');
});
