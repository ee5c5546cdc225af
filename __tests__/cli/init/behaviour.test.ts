// Runs what init writes against the expressions that it was made from.
import * as envwise from '../../../lib';
import { useEmptyEnvironment } from '../../helpers';
import { commandIn } from '../run';

useEmptyEnvironment();

const KEPT = 'treatEmptyAsNotPresent: false';
const OPTIONAL = "string('X', { isOptional: true })";

/** Expressions that `config.X` replaces with no review, and the call that they get. */
const SAME = [
  ['process.env.X', `string('X', { isOptional: true, ${KEPT} })`],
  ["process.env.X || 'a'", "string('X', 'a')"],
  ["process.env.X ?? 'a'", `string('X', 'a', { ${KEPT} })`],
  ["process.env.X ?? ''", "string('X', '')"],
  ['process.env.X || undefined', "string('X', { isOptional: true })"],
  ["process.env.X ? process.env.X : 'a'", "string('X', 'a')"],
  ["process.env.X !== undefined ? process.env.X : 'a'", `string('X', 'a', { ${KEPT} })`],
  ["(({ X = 'a' } = process.env) => X)()", `string('X', 'a', { ${KEPT} })`],
  ["parseInt(process.env.X || '5', 10)", "integer('X', 5)"],
  ["Number.parseInt(process.env.X ?? '5')", "integer('X', 5)"],
  ['process.env.X ? parseInt(process.env.X) : -1', "integer('X', -1)"],
  ['parseInt(process.env.X) || 5', "integer('X', 5) || 5"],
  ["parseInt(process.env.X || '', 10) || 5", "integer('X', 5) || 5"],
  ["parseInt(process.env.X || '5', 10) || 5", "integer('X', 5) || 5"],
  ['Number(process.env.X) || 5', "float('X', 5) || 5"],
  ['+(process.env.X || 0.5)', "float('X', 0.5)"],
  ['parseInt(process.env.X)', "integer('X', { isOptional: true })"],
];

/** Code, the call that it gets, and a part of its review where it needs one. */
const OTHERS = [
  ['if (process.env.X) on()', "string('X', { isOptional: true })"],
  ["process.env.X === '1'", "string('X', { isOptional: true })"],
  ["process.env.X === 'true' || process.env.X === '1'", "string('X', 'false')"],
  ["process.env.X || 'a'; process.env.X === 'b'", "string('X', 'a')"],
  ['parseInt(process.env.X, 16)', `string('X', { isOptional: true, ${KEPT} })`],
  ["export const x = process.env.X || '4'; parseInt(x)", "string('X', '4')"],
  ["var x = x || process.env.X || 'a'; use(x)", "string('X', 'a')"],
  ["const { X = '4' } = process.env; Number.parseInt(X)", "integer('X', 4)"],
  ["process.env.X === 'true'", "boolean('X', false)", "knows only 'true'"],
  ["process.env.X !== 'false'", "boolean('X', true)", "knows only 'false'"],
  ["(process.env.X ?? 'true') === 'true'", "boolean('X', true)", 'knows only'],
  ["(process.env.X || 'yes') === 'true'", "boolean('X', false)", 'knows only'],
  ["process.env.X && process.env.X.toLowerCase() === 'true'", "boolean('X', false)", 'knows only'],
  ['process.env.X || false', "boolean('X', false)", 'refuses other text'],
  ["process.env.X?.split(',') ?? []", "stringList('X', [])", 'trims'],
  ["(process.env.X || 'a,b').split(',')", "stringList('X', ['a', 'b'])", 'trims'],
  ['process.env.X || 5', "integer('X', 5)", 'gets text'],
  ['Number(process.env.X ?? 5)', "float('X', 5)", 'empty text as 0'],
  ['if (process.env.X) use(parseInt(process.env.X))', "integer('X', { isOptional: true })", '0 fails'],
  ['process.env.X || other()', "string('X', { isOptional: true })", 'computed'],
  ["process.env.X || 'a'; process.env.X || 'b'", "string('X', { isOptional: true })", 'every use'],
  ["process.env.X || 'a'; process.env.X ?? 'a'", `string('X', { isOptional: true, ${KEPT} })`, 'every use'],
  ["process.env.X || 'a'; if (process.env.X) on()", "string('X', { isOptional: true })", 'every use'],
  ["process.env.X || false; process.env.X === 'a'", "string('X', { isOptional: true })", 'every use'],
  ["process.env.X = 'b'; process.env.X || 'a'", "string('X', 'a')", 'assigns'],
  ["const get = (key) => process.env[key] || ''; get('X')", "string('X', '')", 'hands the name'],
  ["configService.get('X', 'a')", `string('X', 'a', { ${KEPT} })`],
  ['const x = process.env.X!; function f() { use(x); }', `string('X', { ${KEPT} })`],
  ['process.env.X!', `string('X', { ${KEPT} })`],
  ["configService.getOrThrow('X')", `string('X', { ${KEPT} })`],
  ['if (!other || !process.env.X) throw new Error()', "string('X')"],
  ['const x = process.env.X; if (!x) { log(); process.exit(1); } use(x)', "string('X')"],
  ['if (process.env.X === undefined) throw new Error()', `string('X', { ${KEPT} })`],
  ['assert(process.env.X)', "string('X')"],
  ["for (const key of ['X']) if (!process.env[key]) throw new Error()", "string('X')"],
  ["function need(key) { const v = process.env[key]; if (!v) throw 1; return v; } need('X')", "string('X')"],
  ['if (typeof process.env.X !== "string") throw new Error()', `string('X', { ${KEPT} })`],
  ["['X'].forEach((key) => { if (!process.env[key]) throw 1; })", "string('X')"],
  ['function main() { if (!process.env.X) throw 1; } main().catch(log)', "string('X')"],
  ['(async () => { assert(process.env.X); })()', "string('X')"],
  ['function f() { assert(process.env.X); f(); }', OPTIONAL, 'If it always runs'],
  ['function f() { assert(process.env.X); } if (on) f()', OPTIONAL, 'If it always runs'],
  ["app.get('/', () => { assert(process.env.X); })", OPTIONAL, 'If it always runs'],
  ['const x = process.env.X; export function f() { if (!x) throw 1; }', OPTIONAL, 'If it always runs'],
  ["const all = ['X']; function f() { for (const k of all) assert(process.env[k]); }", OPTIONAL, 'always'],
  ["const f = () => configService.getOrThrow('X')", `string('X', { ${KEPT} })`, 'If it may never run'],
  ['try { assert(process.env.X); } catch { off(); }', OPTIONAL],
  ['let x = process.env.X; if (!x) x = read(); if (!x) throw 1', OPTIONAL],
  ["process.env.X ||= 'a'; assert(process.env.X)", OPTIONAL, 'assigns'],
  ['process.env.X ? parseInt(process.env.X) * 2 : 5', "integer('X', { isOptional: true })", '0 fails'],
  ['if (process.env.X !== undefined) use(+process.env.X)', "float('X', { isOptional: true })"],
  ['function f() { if (!on) return; assert(process.env.X); }', "string('X', { isOptional: true })"],
  ['if (!process.env.X) process.exit(0)', "string('X', { isOptional: true })"],
  ['if (!process.env.X && !other) throw new Error()', "string('X', { isOptional: true })"],
  ['if (isLive) { if (!process.env.X) throw new Error(); }', "string('X', { isOptional: true })"],
  ['if (process.env.X) use(process.env.X!)', "string('X', { isOptional: true })"],
  ["process.env.X! || 'a'", "string('X', 'a')"],
];

const codes = [...SAME, ...OTHERS].map(([code]) => code);
const nameOf = (code) => `V${String(codes.indexOf(code)).padStart(2, '0')}`;
let written;
beforeAll(() => {
  const files = codes.map((code) => [`${nameOf(code)}.ts`, code.replace(/\bX\b/g, nameOf(code))]);
  written = commandIn(Object.fromEntries(files))('init').stdout;
});

function settingOf(code) {
  const entry = new RegExp(`((?: +// Review.*\\n)*) +${nameOf(code)}: (.*?),(?: //.*)?\\n`);
  const [, reviews, call] = entry.exec(written);
  return { reviews, call: call.replace(nameOf(code), 'X') };
}

test.each(SAME)(
  'when the code is %s, then the getter gives the same value or refuses it',
  (code, expected) => {
    const { call, reviews } = settingOf(code);
    expect({ call, reviews }).toEqual({ call: expected, reviews: '' });
    const isNumber = !call.startsWith('string');
    for (const text of [undefined, '', '0', '12', 'false', ' 7 ', '7up']) {
      process.env = text === undefined ? {} : { X: text };
      const before = new Function('process', `return ${code}`)(process);
      const after = () => new Function('envwise', `return envwise.${call}`)(envwise);
      if (isNumber && /[a-z]/.test(text ?? '')) expect(after).toThrow(envwise.EnvVariableInvalidError);
      // The module's first lines say that a getter trims, and counts empty text as unset.
      else if (Number.isNaN(before)) expect([undefined, 5]).toContain(after());
      else expect([text, after()]).toEqual([text, isNumber ? before : before?.trim()]);
    }
  },
);

test.each(OTHERS.map(([code, call, review]) => ({ code, call, review })))(
  'when the code is $code, then it gets $call',
  ({ code, call, review }) => {
    const reviews = review ? expect.stringMatching(`${nameOf(code)}.ts:1 .*${review}`) : '';
    expect(settingOf(code)).toEqual({ call, reviews });
  },
);
