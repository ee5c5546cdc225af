import { z } from 'zod';
import { check, custom, json, pem, secret, string, stringEnum } from '../../lib';
import { everythingIn, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

test.each([
  [z.string().min(2).min(1).max(9).regex(/^a/i).optional(), { minLength: 2, maxLength: 9, match: '/^a/i' }],
  [z.coerce.number().min(1).lt(5).default(2).transform(String), { minValue: 1, lessThan: 5 }],
  [z.preprocess(Number, z.int().max(3)), { maxValue: 3 }],
  [z.array(z.string().length(2)).min(1), { minItems: 1, minLength: 2, maxLength: 2 }],
  [z.email().endsWith('.example'), { format: 'email', endsWith: '.example' }],
  [z.enum(['a', 'b']), { enumValues: ['a', 'b'] }],
  [z.object({ a: z.string().min(1) }), {}],
])("when a zod schema has rules, then they are the record's (%#)", (schema, rules) => {
  const options = { schema: schema as z.ZodType };
  expect(
    check(() => [custom('A', options), json('B', options)]).settings.map((record) => record.rules),
  ).toEqual([rules, rules]);
});

test('when a short secret equals a choice, then the rules are whole, but a choice built from a long one is masked', () => {
  process.env.TOKEN = 'zq7marker'.repeat(3);
  const { settings } = check(() => [
    secret('DB_PASSWORD', 'postgres'),
    stringEnum('DRIVER', { enumValues: ['postgres', 'mysql', secret('TOKEN').reveal()], match: /^postgres/ }),
  ]);
  expect(settings.at(-1).rules).toEqual({ enumValues: ['postgres', 'mysql', '****'], match: '/^postgres/' });
});

test('when pem reads a private key or has one as default, then the setting is a secret', () => {
  const block = (label) => `-----BEGIN ${label}-----\nzq7marker\n-----END ${label}-----\n`;
  process.env = { KEY: block('EC PRIVATE KEY'), CERT: block('CERTIFICATE'), BAD: 'x' };
  const { settings } = check(() => [pem('KEY'), pem('CERT'), pem('BAD', block('PRIVATE KEY'))]);
  expect(settings.map((record) => record.secret)).toEqual([true, false, true]);
  expect(everythingIn(check(() => ({ key: pem('KEY') })))).not.toContain('zq7');
});

test.each([
  ['SHOP_NAME', 'SHOP_RATE'],
  ['SHOP_RATE', 'SHOP_NAME'],
])('when a load reads %s and %s, then neither is taken for a slip of the other', (...names) => {
  process.env.SHOP_RATE = '1';
  const { errors } = check(() => names.map((name) => string(name, { description: 'Shown' })));
  expect(errors).toMatchObject([
    { message: 'SHOP_NAME is missing: expected text. About: Shown.', hint: 'About: Shown.' },
  ]);
  expect(everythingIn(errors)).not.toContain('SHOP_RATE');
  expect(check(() => string('SHOP_NAME')).errors[0].message).toContain('SHOP_RATE');
});

test('when a name is read twice and only the second call requires it, then its record is required', () => {
  process.env.A = 'x';
  expect(check(() => [string('A', 'default'), string('A')]).settings).toMatchObject([{ required: true }]);
});
