import { integer, string } from '../../lib';
import { everythingIn, thrownBy } from '../helpers';
import { loadWith } from './load-with';

const thrownWith = (make) =>
  thrownBy(() =>
    loadWith({ A: 'zq7marker' }, () => {
      throw make(string('A', { secret: true }));
    }),
  );
const errorWith = (fields) => Object.assign(new Error('failed'), fields);

test.each([
  ['a string', (a) => `bad ${a}`],
  ['a plain object', (a) => ({ detail: [a] })],
  ['its cause', (a) => new Error('failed', { cause: new Error('deeper', { cause: a }) })],
  ['a nested field', (a) => errorWith({ request: { headers: new Map([['x', [a]]]) } })],
  ['an error in a field', (a) => errorWith({ tries: { last: new Error('x', { cause: a }) } })],
  ['a key', (a) => errorWith({ counts: { [`for ${a}`]: 1 } })],
  ['a symbol field', (a) => errorWith({ [Symbol('input')]: a })],
  ['a URL', (a) => errorWith({ url: new URL(`https://a.example/${a}`) })],
  ['headers', (a) => errorWith({ headers: new Headers({ 'x-id': a }) })],
  ['a form', (a) => errorWith({ body: new URLSearchParams({ id: a }) })],
  [
    'a multipart form',
    (a) => {
      const body = new FormData();
      body.set('id', a);
      return errorWith({ body });
    },
  ],
  ['bytes', (a) => errorWith({ body: Buffer.from(`x=${a}`) })],
  ['an AggregateError', (a) => new AggregateError([new Error(a)], 'failed')],
  ['a frozen error', (a) => Object.freeze(new Error(a))],
  ['a DOMException', (a) => new DOMException(a)],
])('when the function throws a secret in %s, then it is taken out', (_where, make) => {
  const all = everythingIn(thrownWith(make));
  expect(all).not.toMatch(/zq7|122,\s+113/);
  expect(all).toContain('****');
});

test('when an error is cleaned, then it keeps its class and its other fields, and shared objects are untouched', () => {
  const [options, harmless] = [{ retries: 2, auth: '' }, { retries: 2 }];
  const error = Object.assign(new RangeError('failed'), { options, harmless, cause: {} });
  error.cause = error;
  const thrown = thrownWith((a) => ((options.auth = a), error));
  expect(thrown).toBe(error);
  expect(thrown.options).toEqual({ retries: 2, auth: '****' });
  expect(thrown.harmless).toBe(harmless);
  expect(options.auth).toBe('zq7marker');
});

test('when a secret number is thrown, then the mask is', () => {
  const fn = () => {
    throw integer('N', { secret: true });
  };
  expect(thrownBy(() => loadWith({ N: '4711' }, fn))).toBe('****');
});
