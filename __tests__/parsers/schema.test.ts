import { z } from 'zod';
import { custom, json } from '../../lib';
import { everythingIn, thrownBy, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

test('when a schema accepts, then its output is the value', () => {
  process.env = { A: '{"port":"80"}', B: ' 7 ' };
  expect(json('A', { schema: z.object({ port: z.coerce.number() }) })).toEqual({ port: 80 });
  expect(custom('B', { schema: z.coerce.number() })).toBe(7);
});

test('when a schema refuses, then the error has its path and message', () => {
  process.env.A = '{"db":{"ports":[1,"x"]}}';
  const schema = z.object({ db: z.object({ ports: z.array(z.number()) }).optional() });
  expect(() => json('A', { schema })).toThrow(
    'at db.ports.1, Invalid input: expected number, received string',
  );
});

test.each([
  ['a key of a record', z.record(z.string(), z.string())],
  ['an unknown key', z.strictObject({})],
  [
    'its own message',
    z.any().refine(() => false, { error: (issue) => JSON.stringify(issue.input).toUpperCase() }),
  ],
])('when a schema would show %s, then the error holds none of it', (_what, schema) => {
  process.env.A = '{"zq7marker":1}';
  expect(everythingIn(thrownBy(() => json('A', { schema: schema as z.ZodType })))).not.toMatch(/zq7/i);
});

test.each([(text) => text, (text) => text.slice(3, 8), encodeURIComponent, (text) => text.split('-')[0]])(
  'when parse throws a piece of its input, then the message is dropped',
  (piece) => {
    process.env.A = 'zq-ünïcode';
    const parse = (text) => {
      throw new Error(`bad ${piece(text)}`);
    };
    expect(thrownBy(() => custom('A', { parse })).reason).toBe('its parse function refused it');
  },
);

test('when a zod transform throws, then the value is invalid', () => {
  process.env.A = '{zq7';
  const schema = z.string().transform((text) => JSON.parse(text));
  expect(thrownBy(() => custom('A', { schema })).code).toBe('ENV_VARIABLE_INVALID');
});

test('when a schema or parse is asynchronous, then it is a TypeError', () => {
  process.env.A = 'x';
  expect(() => custom('A', { schema: z.string().refine(async () => true) })).toThrow(TypeError);
  expect(() => custom('A', { parse: () => Promise.reject(new Error('x')) })).toThrow(/synchronous/);
});
