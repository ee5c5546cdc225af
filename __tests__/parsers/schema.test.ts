import { Schema } from 'effect';
import * as v from 'valibot';
import { z } from 'zod';
import { custom, json } from '../../lib';
import { everythingIn, projectWith, runNode, thrownBy, useEmptyEnvironment } from '../helpers';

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

const effect = (schema) => Schema.toStandardSchemaV1(schema);
const reasonOf = (getter, text, options) => {
  process.env.A = text;
  return thrownBy(() => getter('A', options)).reason;
};

test.each([
  ['zod', z.string().startsWith('sk_live_')],
  ['valibot', v.pipe(v.string(), v.startsWith('sk_live_'))],
  ['Effect', effect(Schema.String.check(Schema.isStartingWith('sk_live_')))],
])(
  "when a message of %s shares words with the value but doesn't depend on it, then it is shown",
  (_name, schema) => {
    for (const secret of [false, true]) {
      const reason = reasonOf(custom, 'pk_live_1', { schema, secret });
      expect(reason).toContain('"sk_live_"');
      expect(reason).not.toContain('pk_');
    }
    expect(reasonOf(custom, 'bob@gmail', { schema: z.email() })).toMatch(/Invalid email address$/);
  },
);

test.each([
  ['its start', (text) => `no ${text.slice(0, 3)}`],
  ['the value, known beforehand', () => `no ${process.env.A}`],
  ['the value before what it received', (text) => `no ${text}, received text`],
])("when a secret's message holds %s, then it is dropped", (_what, say) => {
  const schema = z.string().refine(() => false, { error: ({ input }) => say(input) });
  expect(reasonOf(custom, 'zq7marker', { schema, secret: true })).toBe('its schema refused it');
});

test.each([
  [
    'a zod transform',
    z
      .object({ db: z.record(z.string(), z.object({ port: z.number() }).transform(String)) })
      .transform(String),
  ],
  ['a zod union', z.object({ db: z.record(z.string(), z.object({ port: z.number() })) }).and(z.object({}))],
  ['valibot', v.object({ db: v.optional(v.record(v.string(), v.object({ port: v.number() }))) })],
  [
    'Effect',
    effect(
      Schema.Struct({
        db: Schema.Record(Schema.String, Schema.Struct({ port: Schema.Number })),
      }),
    ),
  ],
])("when %s refuses, then the path has the declared keys and none of the input's", (_name, schema) => {
  const reason = reasonOf(json, '{"db":{"zq7":{"port":"zq7"}}}', { schema });
  expect(reason).toContain('at db.*.port');
  expect(reason).not.toContain('zq7');
});

test('when a transform throws a value that mentions a promise, then the value is invalid', () => {
  const schema = z.string().transform((text) => JSON.parse(text));
  expect(reasonOf(custom, 'compromised', { schema })).toBe('its schema refused it');
});

describe('in a process of its own', () => {
  const cwd = projectWith({}, ['zod', 'valibot', 'arktype']);
  const run = (schema, A) => {
    const script = `import { json } from 'envwise'; import { z } from 'zod'; import * as v from 'valibot';
      ${schema.includes('type(') ? "import { type } from 'arktype';" : ''}
      const reject = (value) => Promise.reject(new Error(value)), fail = async (value) => reject(value);
      try { json('A', { schema: ${schema} }); } catch (error) { console.log(error.reason ?? error.name); }`;
    return runNode(['--input-type=module', '-e', script], { cwd, env: { A } });
  };

  test('when ArkType refuses, then the path has the declared keys', () => {
    const schema = "type({ 'db?': type.Record('string', { port: 'number' }) })";
    expect(run(schema, '{"db":{"zq7":{"port":"zq7"}}}').stdout).toMatch(
      /at db\.\*\.port, .*must be a number/,
    );
  });

  test.each([
    'z.string().refine(fail).refine(fail)',
    'z.string().superRefine(fail)',
    'z.string().transform(reject)',
    'v.pipe(v.string(), v.transform(reject))',
    'v.pipeAsync(v.string(), v.checkAsync(reject))',
  ])('when %s rejects, then it is a TypeError, and the process goes on in silence', (schema) => {
    expect(run(schema, '"zq7marker"')).toEqual({ status: 0, stdout: 'TypeError\n', stderr: '' });
  });
});
