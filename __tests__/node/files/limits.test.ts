import { check, string } from '../../../lib';
import { configFile, dotenvFile } from '../../../lib/node';
import { tomlExcess } from '../../../lib/node/formats/toml-size';
import { fileWith, projectWith, runNode } from '../../helpers';

const times = (count, line, between = '\n') => Array.from({ length: count }, (_, i) => line(i)).join(between);
const ones = (count) => times(count, () => 1, ',');
const read = (name, text) =>
  check(() => string('A'), {
    sources: [(name === '.env' ? dotenvFile : configFile)(fileWith(name, text))],
    unknownKeys: 'ignore',
  });

/** Each gives a file with `a` and so many keys and items in all. */
const OF_SIZE = {
  '.env': (count) => `A=x\n${times(count - 1, (i) => `K${i}=1`)}`,
  'a.json': (count) => `{"a": "x", "v": [${ones(count - 2)}]}`,
  'a.jsonc': (count) => `{"a": "x", /* , */ "v": [${ones(count - 2)},]}`,
  'a.yaml': (count) => `a: x\nv: [${ones(count - 2)},]`,
  'a.toml': (count) => `a = "x" # =\nv = [${ones(count - 2)},]`,
  'a.ini': (count) => `a = x\n${times(count - 1, (i) => `k${i} = 1`)}`,
  'a.gin': (count) => `a = 'x'\nv = [${ones(count - 2)}]`,
  'a.cjs': (count) => `module.exports = { a: 'x', v: [${ones(count - 2)}] }`,
};

test.each(Object.entries(OF_SIZE))(
  'when %s has 100,000 keys and items, then it loads, and with one more it is refused',
  (name, text) => {
    expect(read(name, text(100_000)).value).toBe('x');
    expect(read(name, text(100_001)).errors[0].message).toContain('limit of 100,000 keys and items');
  },
);

test.each([
  ['.env', (key) => `A=x\nbb${key}=1`],
  ['a.json', (key) => `{"a": "x", "b": [{"${key}": 1}]}`],
  ['a.yaml', (key) => `a: x\nb:\n  ${key}: 1`],
  ['a.toml', (key) => `a = "x"\nb.${key} = 1`],
  ['a.ini', (key) => `a = x\n[b]\n${key} = 1`],
  ['a.gin', (key) => `a = 'x'\nb.${key} = 1`],
])('when a path in %s has 1,024 characters, then it loads, and with one more it is refused', (name, text) => {
  expect(read(name, text('k'.repeat(1022))).value).toBe('x');
  expect(read(name, text('k'.repeat(1023))).errors[0].message).toContain('limit of 1,024 characters');
});

test.each([
  ['a.yaml', `x: &x [${ones(1000)}]\n${times(100, (i) => `k${i}: *x`)}`],
  ['a.ini', `[DEFAULT]\n${times(400, (i) => `k${i} = 1`)}\n${times(400, (i) => `[s${i}]`)}`],
  ['a.gin', `M = [${ones(1000)}]\n${times(100, (i) => `k${i} = %M`)}`],
  ['a.cjs', 'let a = {}; for (let i = 0; i < 60; i++) a = { a, b: a }; module.exports = a;'],
])('when a small %s grows past the limit, then it is refused', (name, text) => {
  expect(read(name, text).errors[0].message).toContain('limit of 100,000 keys and items');
});

test.each([
  ['a.b.c = 1\na.b.d = 1.5', 4],
  ['[a.b]\n["a".c]\nx = "=,[" # =', 4],
  ['[[a]]\n[a.b]\n[[a]]\n[a.b]', 5],
  ['a = [\n[1, 2],\n{ b.c = 1, b.d = [] },\n]', 8],
  ['a = """x\n"=\\"""""\nb = \'\\\'\nc = 1979-05-27 07:32:00.5', 3],
])('when TOML is %j, then %i keys and items are counted before it is parsed', (text, count) => {
  const padded = (total) => `pad = [${ones(total - count - 1)}]\n${text}`;
  expect(tomlExcess(padded(100_000))).toBeUndefined();
  expect(tomlExcess(padded(100_001))).toContain('100,000');
});

test.each([
  ['.env', `A=x\n${'a\n'.repeat(250)}`],
  ['a.ini', `a = x\n${'!include b\n'.repeat(250)}`],
  ['a.gin', `a = 'x'\n${times(250, (i) => `k${i} = %M${i}`)}`],
])('when %s has 250 warnings, then 100 are told and the rest counted', (name, text) => {
  const { warnings } = read(name, text);
  expect(warnings).toHaveLength(101);
  expect(warnings[100].message).toMatch(/:102: 150 more/);
});

test.each([
  ['a.yaml', () => `v: [${'1,'.repeat(2 ** 21)}]`, '100,000 keys and items'],
  ['a.yaml', () => '\n'.repeat(2 ** 24), '2,000,000 lines'],
  ['a.yaml', () => `v: |\n${' a\n'.repeat(1_000_001)}`, '1,000,000 lines'],
  ['a.yaml', () => `v: 1\n${' #\n'.repeat(1_000_000)}`, 'loaded'],
  ['a.yaml', () => times(10, (i) => `k${i}: "\\t${'x'.repeat(1_000_000)}"`), 'loaded'],
  ['a.cjs', () => `module.exports = {${times(99_000, (i) => `k${i}: 60 * 1000,`)}}`, 'loaded'],
  ['a.yaml', () => `v: "\\t${'x'.repeat(2 ** 23)}"`, '4 MiB'],
  ['a.toml', () => `v = [${'{},'.repeat(2 ** 22)}]`, '100,000 keys and items'],
  ['a.cjs', () => `exports.v = [${'{},'.repeat(2 ** 22)}]`, '2,000,000 tokens'],
  ['a.ts', () => `exports.v = [${'{},'.repeat(2 ** 18)}]`, '500,000 tokens'],
  ['a.jsonc', () => ' '.repeat(2 ** 24), 'loaded'],
  ['a.ini', () => '\r'.repeat(2 ** 24), 'loaded'],
  ['.env', () => 'a\n'.repeat(2 ** 21), 'loaded'],
])('when a huge %s ($#) is read in a small heap, then the process lives', (name, text, wanted) => {
  const main = `const { check } = require('envwise'), node = require('envwise/node');
    const source = node.${name === '.env' ? 'dotenvFile' : 'configFile'}('${name}');
    console.log(check(() => 1, { sources: [source] }).errors[0]?.message ?? 'loaded');`;
  const cwd = projectWith({ [name]: text(), 'main.js': main }, ['yaml', 'smol-toml']);
  expect(runNode(['--max-old-space-size=256', 'main.js'], { cwd }).stdout).toContain(wanted);
});
