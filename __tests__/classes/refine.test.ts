import * as envwise from '../../lib';
import { BaseSettings, pushToEnv, secret, setting, v } from '../../lib/classes';
import { everythingIn, thrownBy } from '../helpers';
import { classWith, useEmptyProject } from './helpers';

useEmptyProject();

class RangeSettings extends BaseSettings {
  @setting.number() @pushToEnv() min = 1;
  @setting(v.number().default(10)) max;

  static refineSchema(schema) {
    return schema.refine(({ min, max }) => min <= max, { path: ['min'], message: "min mustn't pass max" });
  }
}

/** A class whose one field, `value`, is held to this `refineSchema`. */
const refined = (decorator, refineSchema, initial = undefined) =>
  Object.assign(classWith(decorator, initial), { refineSchema });
const issuesOf = (type, values = undefined) => thrownBy(() => type.load(values)).issues;

test('when a rule across fields is broken, then the load fails with its path and message, and pushes nothing', () => {
  const error = thrownBy(() => RangeSettings.load({ min: 11 }));
  expect(error.issues).toEqual([{ path: ['min'], message: "min mustn't pass max" }]);
  expect(error.errors).toMatchObject([{ code: 'VALIDATION_FAILED', variable: 'RANGE_MIN' }]);
  expect(error.message).toContain("RANGE_MIN: min mustn't pass max");
  expect(process.env).toEqual({});
  expect(RangeSettings.load({ min: 10 })).toEqual({ min: 10, max: 10 });
});

test('when a field is bad, then the rules see no stand-in', () => {
  process.env = { RANGE_MIN: '11', RANGE_MAX: 'x' };
  const { errors } = envwise.check(() => RangeSettings.load());
  expect(errors.map(({ code }) => code)).toEqual(['ENV_VARIABLE_INVALID']);
});

test('when a subclass inherits or adds rules, then all hold, and validate() comes after them', () => {
  class SameSettings extends RangeSettings {
    validate() {
      return 'validate ran';
    }
  }
  class EvenSettings extends RangeSettings {
    static refineSchema(schema) {
      return super.refineSchema(schema).refine(({ min }) => min % 2 === 0, 'odd');
    }
  }
  const messages = (type, min) => issuesOf(type, { min }).map(({ message }) => message);
  expect([messages(SameSettings, 11), messages(SameSettings, 1)]).toEqual([
    ["min mustn't pass max"],
    ['validate ran'],
  ]);
  expect(messages(EvenSettings, 11)).toEqual(["min mustn't pass max", 'odd']);
});

test.each([
  ['a transform', setting(v.number().transform((n) => n * 1000)), '2', 2000],
  ['a transform inside', setting(v.object({ n: v.number().transform((n) => n + 1) })), '{"n":1}', { n: 2 }],
  ['an initial value that its schema refuses', setting(v.email()), '', 'none', 'none'],
  ['an optional field', setting(v.string().optional()), '', undefined],
  ['an optional getter', setting(envwise.integer, { isOptional: true }), '', undefined],
  ['a getter', setting(envwise.url), 'https://a.example', new URL('https://a.example')],
  ['a shape', setting.object({ a: v.number() }), '{"a":1,"b":2}', { a: 1, b: 2 }],
])(
  'when a field has %s, then the rules see the loaded value',
  (_what, decorator, text, value, initial = undefined) => {
    process.env.APP_VALUE = text;
    const rule = jest.fn(() => true);
    const type = refined(decorator, (s) => s.extend({ value: s.shape.value }).refine(rule), initial);
    expect(type.load().value).toEqual(value);
    expect(rule.mock.calls).toEqual([[{ value }]]);
  },
);

test('when a check is chained on to a transformed field, then the transform is not applied again', () => {
  const double = setting(v.number().transform((n) => n * 2));
  const type = refined(double, (s) => s.extend({ value: s.shape.value.refine((n) => n < 5) }));
  expect(type.load({ value: 2 }).value).toBe(4);
  expect(issuesOf(type, { value: 3 })).toHaveLength(1);
});

test.each([
  ['a check on a plain field', setting.number(), (s) => s.extend({ value: s.shape.value.min(5) }), 5, 4],
  ['a check on a schema', setting(v.string()), (s) => s.extend({ value: s.shape.value.max(1) }), 'a', 'bb'],
  ['a new schema', setting.string(), (s) => s.extend({ value: v.email() }), 'a@example.com', 'b'],
  ['required()', setting(v.string().optional()), (s) => s.required(), 'a', undefined],
  [
    'a new key inside',
    setting(v.object()),
    (s) => s.extend({ value: s.shape.value.extend({ n: v.number() }) }),
    { n: 1 },
    {},
  ],
])('when the schema gains %s, then that holds', (_what, decorator, refineSchema, good, bad) => {
  const type = refined(decorator, refineSchema);
  expect(type.load({ value: good }).value).toEqual(good);
  expect(issuesOf(type, { value: bad })[0].path[0]).toBe('value');
});

test('when the schema transforms the object, then the instance has the result, and a secret stays masked', () => {
  class AppSettings extends BaseSettings {
    @setting.string() @secret() @pushToEnv() token = 'hunter2';
    static refineSchema = (schema) => schema.transform(({ token }) => ({ token: token.toUpperCase() }));
  }
  const loaded = AppSettings.load();
  expect([loaded.token, process.env.APP_TOKEN]).toEqual(['HUNTER2', 'HUNTER2']);
  expect(JSON.stringify(loaded)).toBe('{"token":"****"}');
});

test.each([
  ['returns nothing', () => undefined, 'lack a return'],
  ['is async', async (schema) => schema, 'must be synchronous'],
  [
    'has an async rule',
    (schema) => schema.refine(() => Promise.reject(new Error('no'))),
    'must be synchronous',
  ],
  ['gives no object', (schema) => schema.transform(() => 1), 'an object of the fields'],
])('when refineSchema %s, then that is refused', (_what, refineSchema, said) => {
  const error = thrownBy(() => refined(setting.string(), refineSchema, 'a').load());
  expect([error.name, error.message]).toEqual(['TypeError', expect.stringContaining(said)]);
});

describe('what a rule says', () => {
  const saying = (decorator, issueOf) =>
    refined(decorator, (schema) =>
      schema.superRefine(({ value }, context) => context.addIssue({ code: 'custom', ...issueOf(value) })),
    );

  test.each([
    [setting.string(), 'qqq-www', (value) => `bad ${value}!`, 'bad ****!'],
    [setting.string(), 'qqqq wwww', (value) => `bad ${encodeURI(value)}`, 'bad ****'],
    [setting.string(), 'a', (value) => `bad value ${value}`, 'bad value ****'],
    [setting.number(), '50', (value) => `${value}ms is too long`, '****ms is too long'],
    [setting.array(), 'qqq,www', (value) => `bad ${value}`, 'bad ****,****'],
    [setting.object(), '{"qqq":"www"}', (value) => JSON.stringify(value), '{"****":"****"}'],
    [setting.date(), '2024-01-31', (value) => `bad ${value.toISOString()}`, 'bad ****'],
    [setting(envwise.secret), 'qqqwww', (value) => `bad ${value.reveal()}`, 'bad ****'],
  ])('when it quotes a value, then that is masked (%#)', (decorator, text, messageOf, shown) => {
    process.env.APP_VALUE = text;
    const error = thrownBy(() => saying(decorator, (value) => ({ message: messageOf(value) })).load());
    expect(error.issues).toEqual([{ path: [], message: shown }]);
    expect(error.message).toBe(`1 problem in the settings:\n  AppSettings: ${shown}`);
  });

  test('when a path holds a key of the value, then that step is a star', () => {
    const type = saying(setting.object(), (value) => ({
      message: 'no',
      path: ['value', ...Object.keys(value), 0],
    }));
    expect(issuesOf(type, { value: { qqq: 1 } })[0].path).toEqual(['value', '*', 0]);
  });

  test('when a rule throws, then that is a problem without the value', () => {
    const type = refined(setting.string(), (schema) => schema.refine(({ value }) => BigInt(value)));
    const error = thrownBy(() => type.load({ value: 'qqq' }));
    expect(error.issues).toHaveLength(1);
    expect(everythingIn([error, error.issues, error.errors])).not.toContain('qqq');
  });

  test('when it is written out in the code, then it is shown whole, less any secret', () => {
    const rules = (schema) => schema.refine(() => false, 'A key is needed in production');
    const message = (decorator) => issuesOf(refined(decorator, rules), { value: 'production' })[0].message;
    expect(message(setting.string())).toBe('A key is needed in production');
    expect(message(setting(envwise.secret))).toBe('A key is needed in ****');
  });
});
