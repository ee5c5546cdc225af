import fc from 'fast-check';
import * as e from '../../lib';
import { SEED } from '../helpers';
import { loadWith, shown } from './load-with';

const SECRET = { secret: true };
const expectShown = (config, wanted) => expect([shown(config), e.redact(config)]).toEqual([wanted, wanted]);

test('when a secret is short, then what other getters returned is shown, and text built from it is not', () => {
  const data = { A: 'app', NAME: 'happy-shop', L: 'my-app,b', J: '{"x":"apple"}', U: 'https://app.example/' };
  const config = loadWith(data, () => {
    const a = e.string('A', SECRET);
    const others = [e.string('NAME'), e.stringList('L'), e.json('J'), e.url('U'), e.string('D', 'mapping')];
    return { a, others, built: [`x${a}x`, e.string('H', `id ${a}`)] };
  });
  expectShown(config, {
    a: '****',
    others: ['happy-shop', ['my-app', 'b'], { x: 'apple' }, 'https://app.example/', 'mapping'],
    built: ['****', '****'],
  });
});

test('when the function puts a short secret into what a getter returned, then it is masked there', () => {
  const config = loadWith({ A: 'zq7', U: 'https://a.example/', L: 'a' }, () => {
    const [a, site, list] = [e.string('A', SECRET), e.url('U'), e.stringList('L')];
    site.pathname = a;
    list.push(`x${a}`);
    return { site, list };
  });
  expectShown(config, { site: '****', list: ['a', '****'] });
});

test('when a long secret stands in what another getter returned, then that is masked', () => {
  const config = loadWith({ A: 'zq7marker', B: 'xzq7markerx' }, () => [e.secret('A'), e.string('B')]);
  expectShown(config, ['****', '****']);
});

test('when a secret JSON value holds numbers and booleans, then others that equal them are shown', () => {
  const data = { J: '{"v":1,"on":true,"port":5432,"pin":987654}', W: '1', D: 'true', P: '5432' };
  const config = loadWith(data, () => {
    const account = e.json<{ pin: number }>('J', SECRET);
    const others = [e.integer('W'), e.boolean('D'), e.port('P'), 1, true, 'v1'];
    return { account, others, taken: account.pin };
  });
  expectShown(config, { account: '****', others: [1, true, 5432, 1, true, 'v1'], taken: '****' });
});

test('when a short secret equals another setting, then the keys tell them apart, and a doubt is masked', () => {
  const config = loadWith({ CODE: 'app', DB_USER: 'app', N: '1', WORKERS: '1' }, () => ({
    code: e.string('CODE', SECRET),
    user: e.string('DB_USER'),
    n: e.integer('N', SECRET),
    workers: e.integer('WORKERS'),
    doubt: e.string('CODE', SECRET),
  }));
  expectShown(config, { code: '****', user: 'app', n: '****', workers: 1, doubt: '****' });
});

test('when a secret equals a choice or a scheme, then these are shown', () => {
  const config = loadWith({ DB: 'postgres://db/shop' }, () => ({
    password: e.secret('DB_PASSWORD', 'postgres'),
    kind: e.stringEnum('DIALECT', 'postgres', { enumValues: ['postgres', 'mysql'] }),
    db: e.url('DB'),
  }));
  expectShown(config, { password: '****', kind: 'postgres', db: 'postgres://db/shop' });
});

test('when a secret is a word that a key has too, then the key is kept', () => {
  const config = loadWith({ A: 'password' }, () => ({ password: e.string('A', SECRET) }));
  expectShown(config, { password: '****' });
});

test('a result with no secret and no URL password serialises exactly as a plain object does', () => {
  const of = (...choices) => fc.constantFrom(...choices);
  const tail = fc.array(of('a', '1', ':', '@', '/', '?', '&', '=', '#', ',', 'b.org', 'token=', '%40'));
  const address = fc
    .tuple(
      of('https://', 'docker://', 'jdbc:mysql://', 'redis://me@'),
      of('db', 'example.org', '[::1]', 'a:1,b'),
      of('', ':8443'),
      of('/', '?', '#'),
      tail,
    )
    .map((parts) => parts.flat().join(''))
    // This is how a password that starts with digits looks.
    .filter((href) => !/^jdbc:mysql:\/\/[\w.]+:8443[^=]*=*@/.test(href));
  const text = fc.oneof(fc.string(), address, of('password=a', 'Bearer a', 'nginx:1.25@sha256:abc'));
  const data = fc.anything({
    values: [text, fc.double(), fc.boolean(), fc.date(), fc.uint8Array(), fc.float64Array()],
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withNullPrototype: true,
  });
  fc.assert(
    fc.property(address, fc.jsonValue({ maxDepth: 3 }), data, (href, table, own) => {
      let plain;
      const config = loadWith({ TOKEN: href, J: JSON.stringify([table]) }, () => {
        const link = URL.canParse(href) ? new URL(href) : null;
        return (plain = { password: e.string('TOKEN'), link, table: e.json('J'), own });
      });
      expect(JSON.stringify(config)).toBe(JSON.stringify(plain));
    }),
    SEED,
  );
});
