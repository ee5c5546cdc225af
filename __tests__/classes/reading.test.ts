import * as valibot from 'valibot';
import { z } from 'zod';
import * as envwise from '../../lib';
import { setting, v } from '../../lib/classes';
import { everythingIn, thrownBy } from '../helpers';
import { classWith, read, useEmptyProject } from './helpers';

useEmptyProject();

const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });
const DAY = new Date('2024-01-31T00:00:00Z');
const SERVER = { host: v.string(), port: v.number().default(80) };
enum Level {
  Low,
  High,
}

test.each([
  ['string', setting.string(), ' a b ', 'a b'],
  ['number', setting.number(), '1.5', 1.5],
  ['boolean', setting.boolean(), 'false', false],
  ['date', setting.date(), '2024-01-31', DAY],
  ['array', setting.array(), 'a, "b,c"', ['a', 'b,c']],
  ['array', setting.array(), '["a", 1.10]', ['a', '1.10']],
  ['object', setting.object(), '{"a":[1]}', { a: [1] }],
  ['object with a shape', setting.object(SERVER), '{"host":"h","x":1}', { host: 'h', port: 80, x: 1 }],
  ['object with a schema', setting.object(v.object(SERVER)), '{"host":"h","x":1}', { host: 'h', port: 80 }],
  ['object with a record', setting.object(v.record(v.string(), v.number())), '{"a":"1"}', { a: 1 }],
  [
    'object with another library',
    setting.object(valibot.object({ a: valibot.number() })),
    '{"a":1}',
    { a: 1 },
  ],
  ['object with a shapeless schema', setting.object(v.object()), '{"a":[1]}', { a: [1] }],
  ['v.object with no shape', setting(v.object().optional()), '{"a":{"b":1}}', { a: { b: 1 } }],
  ['v.object, extended', setting(v.object().extend({ n: v.number() })), '{"n":"1","x":2}', { n: 1, x: 2 }],
  ['v.array with no item', setting(v.array().min(1)), 'a, "b,c"', ['a', 'b,c']],
  ['v.array with no item', setting(v.array()), '[1, {"a":null}]', [1, { a: null }]],
  [
    'shapeless schemas inside another',
    setting(v.object({ list: v.array(), table: v.object() })),
    '{"list":[1],"table":{"a":1}}',
    { list: [1], table: { a: 1 } },
  ],
  ['a getter', setting(envwise.duration), '1m', 60_000],
  ['a getter with options', setting(envwise.portList, { delimiter: ';' }), '1;2', [1, 2]],
  ['the json getter', setting(envwise.json), '[1]', [1]],
  ['v.string', setting(v.string().email()), ' a@example.com ', 'a@example.com'],
  ['v.number', setting(v.number().int().min(1).default(5)), '1_000', 1000],
  ['v.boolean', setting(v.boolean().optional()), 'off', false],
  ['v.date', setting(v.date()), '31 Jan 2024', DAY],
  ['v.bigint', setting(v.bigint()), '9007199254740993', 9007199254740993n],
  ['v.enum', setting(v.enum(['a', 'b'])), 'b', 'b'],
  ['v.enum of numbers', setting(v.enum(Level)), '1', Level.High],
  ['v.enum with a transform', setting(v.enum(['a']).transform((a) => `${a}!`)), 'a', 'a!'],
  ['v.array', setting(v.array(v.number())), '1, 2', [1, 2]],
  ['v.array', setting(v.boolean().array()), '[true, "no"]', [true, false]],
  ['v.array of objects', setting(v.array(z.object({ n: z.number() }))), '[{"n":1}]', [{ n: 1 }]],
  ['v.array of nullables', setting(v.array(v.number().nullable())), '[1, null]', [1, null]],
  ['v.tuple', setting(v.tuple([v.string(), v.number()])), 'a,1', ['a', 1]],
  ['v.object', setting(v.object(SERVER).strict()), '{"host":" h","port":"81"}', { host: ' h', port: 81 }],
  ['v.record', setting(v.record(v.string(), v.boolean())), '{"a":"no"}', { a: false }],
  ['v.union', setting(v.union([v.literal('auto'), v.number()])), '3', 3],
  ['a catch', setting(v.number().catch(7)), 'many', 7],
  ['plain zod', setting(z.number()), '12', 12],
  ['a zod coercion', setting(z.coerce.boolean()), 'false', false],
  [
    'a zod preprocess',
    setting(z.preprocess((text) => text.split(':'), z.array(z.string()))),
    'a:b',
    ['a', 'b'],
  ],
  ['another library', setting(standard((text) => ({ value: text?.length }))), 'abc', 3],
  [
    'a callable schema',
    setting(
      Object.assign(
        () => 0,
        standard((value) => ({ value })),
      ),
    ),
    'abc',
    'abc',
  ],
])('when a field is read by %s, then the text gives its value (%#)', (_how, decorator, text, value) => {
  expect(read(decorator, text)).toEqual(value);
});

test.each([
  ['number', setting.number(), '12abc'],
  ['boolean', setting.boolean(), 'maybe'],
  ['date', setting.date(), '01/02/2024'],
  ['array', setting.array(), '[qqq, www]'],
  ['object', setting.object(), '["qqq"]'],
  ['object', setting.object(), '{qqq'],
  ['object with a shape', setting.object(SERVER), '{"host":"h","port":"qqq"}'],
  ['object with a schema', setting.object(v.object(SERVER)), '{"host":"h","port":"qqq"}'],
  ['v.object with no shape', setting(v.object()), '["qqq"]'],
  ['v.array with no item', setting(v.array()), '{"qqq":1}'],
  ['v.string', setting(v.string().email()), 'qqq'],
  ['v.number', setting(v.number().default(1)), '12abc'],
  ['v.number', setting(v.number().optional()), '0x1f'],
  ['v.number', setting(v.number().max(5)), '98765432101'],
  ['v.enum', setting(v.enum(['a'])), 'qqq'],
  ['v.array', setting(v.array(v.number())), '1,qqq'],
  ['v.array', setting(v.array(v.string()).min(2)), 'qqq'],
  ['v.object', setting(v.object({}).strict()), '{"qqq":1}'],
  ['a schema that quotes', setting(standard((text) => ({ issues: [{ message: `bad ${text}` }] }))), 'qqq'],
])('when %s gets bad text, then it is invalid and the text is not shown (%#)', (_how, decorator, text) => {
  const { errors } = thrownBy(() => read(decorator, text));
  expect(errors).toMatchObject([{ code: 'ENV_VARIABLE_INVALID', variable: 'APP_VALUE' }]);
  expect(everythingIn(errors)).not.toContain(text.includes('qqq') ? 'qqq' : text);
});

test('when a key of a shape or an item of a list is bad, then the error says which', () => {
  expect(() => read(setting.object(SERVER), '{"port":1}')).toThrow('at host');
  expect(thrownBy(() => read(setting(v.array(v.number())), '1,x')).errors[0].index).toBe(1);
});

test('when a zod schema has bounds, then the record of its field shows them', () => {
  const [{ rules }] = envwise.explain(classWith(setting(v.number().min(1).max(9)), 5).load());
  expect(rules).toMatchObject({ minValue: 1, maxValue: 9 });
});

test('when a schema of JSON transforms, then it does so once', () => {
  expect(read(setting(v.object({ n: v.number().transform((n) => n + 1) })), '{"n":1}')).toEqual({ n: 2 });
});

test('when a schema in a shape rejects, then the field fails without the value', () => {
  const shape = { a: v.string().refine(() => Promise.reject(new Error('qqq'))) };
  expect(everythingIn(thrownBy(() => read(setting.object(shape), '{"a":"qqq"}')))).not.toContain('qqq');
});

test('when a schema is async, then it is refused', () => {
  expect(() => read(setting(v.string().refine(async () => true)), 'a')).toThrow('must be synchronous');
});

test.each([
  [v.string().optional(), undefined],
  [v.number().default(0), 0],
  [v.boolean().default(false).optional(), false],
  [v.string().nullable().default(null), null],
  [v.number().prefault('12'), 12],
  [v.object(SERVER).default({ host: 'h', port: 1 }), { host: 'h', port: 1 }],
  [standard((value) => ({ value: value ?? 'own' })), 'own'],
])('when a field is unset or empty, then its schema answers (%#)', (schema, value) => {
  expect(classWith(setting(schema)).load().value).toEqual(value);
  expect(read(setting(schema), '')).toEqual(value);
});

test.each([
  v.string(),
  v.string().optional().nonoptional(),
  z.coerce.string(),
  z.coerce.boolean(),
  standard((value) => ({ value: Number(value) })),
  standard((value) => ({ value: String(value) })),
  standard((value) => ({ value: value.trim() })),
])(
  'when a schema has no answer for an unset field, then it is missing and nothing is made up (%#)',
  (schema) => {
    const { errors } = thrownBy(() => classWith(setting(schema)).load());
    expect(errors).toMatchObject([{ code: 'ENV_VARIABLE_MISSING' }]);
  },
);

test.each([
  [setting.number(), 0],
  [setting.boolean(), false],
  [setting.date(), DAY],
  [setting.array(), ['a,b', ' c']],
  [setting.array(), []],
  [setting.object(), { camelCase: { a: 1 } }],
  [setting(v.array(v.object({ at: v.date() }))), [{ at: DAY }]],
  [setting(v.enum(Level)), Level.Low],
  [setting(envwise.duration), 1.5],
  [setting(envwise.duration, { unit: 's' }), 5000],
  [setting(envwise.durationList), [0, 250]],
  [setting(envwise.bytes), 1024],
  [setting(envwise.url), new URL('https://example.com/')],
])('when a typed value is injected, then the field has that value (%#)', (decorator, value) => {
  expect(classWith(decorator).load({ value }).value).toEqual(value);
});

test('when an injected value breaks a rule, then it is invalid and its origin is the field', () => {
  const { errors } = thrownBy(() => classWith(setting(v.number().min(1))).load({ value: 0 }));
  expect(errors).toMatchObject([{ origin: { source: 'injected', key: 'value' } }]);
});

describe('v on its own', () => {
  test('when its schemas parse text, then they read it as the getters do, through any chain', () => {
    expect(v.boolean().parse('false')).toBe(false);
    expect(v.number().int().min(1).describe('n').parse('12')).toBe(12);
    expect(v.array(v.number()).min(1).parse('1,2')).toEqual([1, 2]);
    expect(v.object({}).extend({ on: v.boolean() }).parse('{"on":"no"}')).toEqual({ on: false });
    expect(['12abc', '', ' '].map((text) => v.number().safeParse(text).success)).toEqual([
      false,
      false,
      false,
    ]);
  });

  test('when it is used, then its schemas are zod schemas and zod itself is unchanged', () => {
    expect(v.number()).toBeInstanceOf(z.ZodNumber);
    expect(z.toJSONSchema(v.number().min(1))).toMatchObject({ type: 'number', minimum: 1 });
    expect(z.number().safeParse('1').success).toBe(false);
  });
});
